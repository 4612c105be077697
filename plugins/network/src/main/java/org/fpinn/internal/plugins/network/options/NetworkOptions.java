package org.fpinn.internal.plugins.network.options;

import org.fpinn.spi.Choice;
import org.fpinn.spi.Option;
import org.fpinn.spi.network.ActivationType;
import org.jspecify.annotations.Nullable;

/** The keys under {@code trial.network}. */
public record NetworkOptions(
        @Option(help = "Units in each hidden layer; chosen from the problem if absent.", atLeast = 1, atMost = 4096)
        @Nullable
        Integer width,

        @Option(help = "Linear layers, the last included; chosen from the problem if absent.", atLeast = 2, atMost = 32)
        @Nullable
        Integer depth,

        @Option(help = "The function that follows each hidden layer.", byDefault = "tanh")
        Choice<ActivationType<?>> activation) {
    public NetworkOptions sized(@Nullable Integer otherWidth, @Nullable Integer otherDepth) {
        return new NetworkOptions(otherWidth, otherDepth, activation);
    }
}
