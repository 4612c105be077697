package org.fpinn.internal.core.problem;

import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;

/** The keys under {@code trial}, but for {@code features}. */
public record TrialOptions(
        @Option(
                help =
                        "The trial space. If absent, it is splines where they serve, unless a key of the network is set.")
        @Nullable
        Space space,

        @Option(help = "The multilayer perceptron.", byDefault = "{}")
        NetworkOptions network,

        @Option(help = "Whether data, time and the first weights are scaled to the problem.", byDefault = "true")
        boolean scaling,

        @Option(
                help =
                        "Whether a problem on a ball whose data vary along few axes is solved in those axes and the radius.",
                byDefault = "true")
        boolean symmetry,

        @Option(
                help =
                        "Whether a linear problem on a ball is solved term by term of its data. If absent, it is where that serves and the whole has no symmetry, unless training.steps, training.points or unknowns are given.")
        @Nullable
        Boolean split,

        @Option(
                help =
                        "Whether a constant background is taken out of the data before the network sees them. If absent it is, unless trial.scaling is false or the file is of format 1.")
        @Nullable
        Boolean background) {
    public TrialOptions with(@Nullable Space chosen, NetworkOptions sized, @Nullable Boolean splits) {
        return new TrialOptions(chosen, sized, scaling, symmetry, splits, background);
    }
}
