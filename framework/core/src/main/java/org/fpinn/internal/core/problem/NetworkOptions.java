package org.fpinn.internal.core.problem;

import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;

/** The keys under {@code trial.network}. */
public record NetworkOptions(
        @Option(help = "Units in each hidden layer; chosen from the problem if absent.", atLeast = 1, atMost = 4096)
        @Nullable
        Integer width,

        @Option(help = "Linear layers, the last included; chosen from the problem if absent.", atLeast = 2, atMost = 32)
        @Nullable
        Integer depth) {}
