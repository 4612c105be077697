package org.fpinn.internal.plugins.network.cpu;

import java.util.Arrays;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Scratch;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Jacobian;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian of a batch. Its rows are stored in the {@link ParameterLayout}, except for the ray block (the first
 * layer's weights on the ray inputs), which is stored as {@link SlotLines}.
 *
 * <p>If there are too many rows to store, each product recomputes them, one window of rows at a time and with the same
 * bits. So a first-order optimizer's memory does not grow with points times parameters. The Gram matrix does need all
 * rows at once.
 */
final class CpuJacobian implements Jacobian {
    /** Parameters in one worker's share of {@code J^T y}: few enough for the first-level cache. */
    private static final int STRIP = 1024;

    private static final int ROWS_AN_ITEM = 16;

    private final ParameterLayout layout;
    private final Workers workers;
    private final Pass[] passes;
    private final Weights weights;
    private final Weights packedDirection;
    private final SlotLines slots;
    private final RayGram rayGram;
    private final int length;
    private final double[] packedGradient;
    private int windowRows;
    private @Nullable Batch batch;
    private boolean stored;
    private double[] rows = {};
    private double[] unusedValues = {};
    private double[] gram = {};
    private boolean gramIsCurrent;

    CpuJacobian(ParameterLayout layout, Workers workers, Pass[] passes, int mostStored) {
        this.layout = layout;
        this.workers = workers;
        this.passes = passes;
        length = layout.length();
        windowRows = Math.max(workers.count(), mostStored / length);
        weights = new Weights(layout);
        packedDirection = new Weights(layout);
        slots = new SlotLines(layout, workers.kernels());
        rayGram = new RayGram(layout, slots, workers);
        packedGradient = new double[length];
    }

    /** Makes this the Jacobian of another batch, and writes the values of that batch's rows. */
    void reset(Batch next, double[] parameters, double[] values) {
        batch = next;
        gramIsCurrent = false;
        weights.load(parameters, next, workers);
        weights.transpose();
        slots.arrange(next);
        stored = next.size() <= windowRows;
        if (stored) {
            computeRows(0, next.size(), values);
        } else {
            workers.forEach(next.size(), (row, worker) -> passes[worker].evaluate(next, row, row + 1, weights, values));
        }
    }

    private Batch batch() {
        if (batch == null) {
            throw new IllegalStateException("no batch has been differentiated");
        }
        return batch;
    }

    private void computeRows(int first, int count, double[] values) {
        rows = Scratch.atLeast(rows, (long) count * length);
        workers.forEach(
                count,
                (row, worker) ->
                        passes[worker].differentiate(batch(), first + row, weights, values, rows, row * length, slots));
    }

    /** Brings the window of rows that starts at {@code first} into memory, and returns the number of rows in it. */
    private int window(int first) {
        int count = Math.min(windowRows, batch().size() - first);
        if (!stored) {
            unusedValues = Scratch.atLeast(unusedValues, batch().size());
            computeRows(first, count, unusedValues);
        }
        return count;
    }

    @Override
    public double[] times(double[] direction) {
        packedDirection.load(direction, batch(), workers);
        double[] result = new double[batch().size()];
        int done = 0;
        while (done < result.length) {
            int first = done;
            int count = window(first);
            workers.forEach(Math.ceilDiv(count, ROWS_AN_ITEM), (item, _) -> {
                for (int row = item * ROWS_AN_ITEM; row < Math.min(count, (item + 1) * ROWS_AN_ITEM); row++) {
                    result[first + row] = workers.kernels().dot(rows, row * length, packedDirection.packed, 0, length)
                            + slots.dot(first + row, packedDirection.projections, 0);
                }
            });
            done += count;
        }
        return result;
    }

    @Override
    public double[] transposeTimes(double[] rowWeights) {
        Arrays.fill(packedGradient, 0);
        int done = 0;
        while (done < batch().size()) {
            int first = done;
            int count = window(first);
            workers.forEach(Math.ceilDiv(length, STRIP), (strip, _) -> {
                int from = strip * STRIP;
                int size = Math.min(STRIP, length - from);
                for (int row = 0; row < count; row++) {
                    workers.kernels()
                            .addScaled(rowWeights[first + row], rows, row * length + from, packedGradient, from, size);
                }
            });
            done += count;
        }
        double[] gradient = new double[layout.shape().parameterCount()];
        layout.unpack(packedGradient, gradient);
        if (layout.shape().rayInputs() > 0) {
            slots.transposeTimes(batch(), rowWeights, gradient, workers);
        }
        return gradient;
    }

    @Override
    public double[] gram() {
        if (gramIsCurrent) {
            return gram;
        }
        int size = batch().size();
        // An optimizer that asks for the Gram matrix once will ask at every step, so from now on all rows are kept.
        windowRows = Integer.MAX_VALUE;
        window(0);
        stored = true;
        if (gram.length != (long) size * size) {
            gram = Scratch.atLeast(new double[0], (long) size * size);
        }
        Products.lowerGram(rows, size, length, false, gram, workers);
        if (layout.shape().rayInputs() > 0) {
            rayGram.addTo(batch(), gram);
        }
        Products.mirror(gram, size, workers);
        gramIsCurrent = true;
        return gram;
    }
}
