package org.fpinn.internal.core.problem;

import org.fpinn.spi.Option;

/** The keys under {@code trial}, but for {@code features}. */
public record TrialOptions(
        @Option(help = "The multilayer perceptron.", byDefault = "{}")
        NetworkOptions network,

        @Option(help = "Whether data, time and the first weights are scaled to the problem.", byDefault = "true")
        boolean scaling,

        @Option(
                help =
                        "Whether a problem on a ball whose data vary along few axes is solved in those axes and the radius.",
                byDefault = "true")
        boolean symmetry) {}
