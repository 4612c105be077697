package org.fpinn.internal.plugins.network.options;

import org.fpinn.spi.BackendType;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Option;
import org.fpinn.spi.SchemeType;

/** The network's keys, which stand at the top level of a run file. */
public record RunOptions(
        @Option(help = "The rule that discretizes jump operators.", byDefault = "chord")
        Choice<SchemeType<?>> scheme,

        @Option(help = "The trial function.", byDefault = "{}")
        TrialOptions trial,

        @Option(help = "The training.", byDefault = "{}") TrainingOptions training,

        @Option(help = "The hardware that runs the network.", byDefault = "cpu")
        Choice<BackendType<?>> backend) {}
