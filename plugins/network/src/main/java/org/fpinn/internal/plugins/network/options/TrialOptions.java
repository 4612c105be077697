package org.fpinn.internal.plugins.network.options;

import java.util.List;
import org.fpinn.spi.Choice;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;

/** The keys under {@code trial}. */
public record TrialOptions(
        @Option(
                help =
                        "Known functions that shape the trial function. Those that do not apply to the problem are dropped.",
                byDefault = "[boundary-powers, corners, initial-layer, data]")
        List<Choice<FeaturesType<?>>> features,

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
    public TrialOptions with(NetworkOptions sized, @Nullable Boolean splits) {
        return new TrialOptions(features, sized, scaling, symmetry, splits, background);
    }

    TrialOptions with(List<Choice<FeaturesType<?>>> chosen) {
        return new TrialOptions(List.copyOf(chosen), network, scaling, symmetry, split, background);
    }
}
