package org.fpinn.internal.plugins.network.extensions;

import org.fpinn.internal.plugins.network.trial.BoundaryWeight;
import org.fpinn.spi.network.LossWeights;
import org.fpinn.spi.network.LossWeightsType;

/** The bundled weights of the loss. */
public final class BundledWeights {
    private BundledWeights() {}

    /** {@code weights: boundary}. */
    public static final class NearBoundary extends OptionlessExtension
            implements LossWeightsType<OptionlessExtension.None> {
        public NearBoundary() {
            super(
                    "boundary",
                    "Lowers the weight towards the boundary, where the residual of a singular trial function is unbounded."
                            + " The weight is 1 if the trial function is a power of the distance times a smooth function, or if trial.scaling is false.");
        }

        @Override
        public LossWeights create(None options, Context context) {
            if (!context.isScaled() || context.smoothness().smoothQuotient()) {
                return (_, _, _) -> 1;
            }
            var weight = new BoundaryWeight(context.problem(), context.order(), context.smoothness());
            return (x, t, _) -> weight.at(x, t);
        }
    }

    /** {@code weights: uniform}. */
    public static final class Uniform extends OptionlessExtension implements LossWeightsType<OptionlessExtension.None> {
        public Uniform() {
            super("uniform", "Gives every residual the weight 1.");
        }

        @Override
        public LossWeights create(None options, Context context) {
            return (_, _, _) -> 1;
        }
    }
}
