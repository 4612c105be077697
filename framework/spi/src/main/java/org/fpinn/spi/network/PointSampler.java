package org.fpinn.spi.network;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.Tensor;

/** Places the collocation points of each training step. A sampler is immutable: one that adapts returns its successor. */
@Experimental
@FunctionalInterface
public interface PointSampler {
    /**
     * {@return the rule that places the points of one batch}
     *
     * @param random a stream for what the whole batch shares, such as the shift of a lattice
     * @param count the number of points in the batch
     */
    Placement batch(RandomGenerator random, int count);

    /** {@return whether the sampler overrides {@link #after}} If not, a batch can be built while a GPU works on the last. */
    default boolean adapts() {
        return false;
    }

    /**
     * {@return the sampler for the next step} The mean product of the two estimates is the squared residual without the
     * noise of the stencils. The network calls this only if the sampler {@link #adapts}.
     *
     * @param points this step's points, which are valid only during this call
     * @param residuals an estimate of the weighted residual at each point
     * @param others a second estimate, which is independent of the first if {@code training.estimates} is 2
     * @param random a stream for this step
     */
    default PointSampler after(
            List<? extends CollocationPoint> points, double[] residuals, double[] others, RandomGenerator random) {
        return this;
    }

    /**
     * {@return whether the sampler itself puts some points exactly at {@link SamplerContext#start()}} A later window in
     * time takes its initial values from such points. By default the network moves every fifth point to that time.
     */
    default boolean coversWindowStart() {
        return false;
    }

    /** {@return all that the sampler has learned, as named tensors for a checkpoint} */
    default Map<String, Tensor> state() {
        return Map.of();
    }

    /** Places the points of one batch. It is called from several threads at once. */
    @Experimental
    @FunctionalInterface
    interface Placement {
        /**
         * Moves one point to a place inside the domain, and to a time after the start and not after the final time.
         *
         * @param index the point's index in the batch
         * @param point the point to move
         * @param random this point's own stream; any other source of randomness makes a run unrepeatable
         */
        void place(int index, CollocationPoint point, RandomGenerator random);
    }
}
