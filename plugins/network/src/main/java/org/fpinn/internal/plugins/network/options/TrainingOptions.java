package org.fpinn.internal.plugins.network.options;

import java.util.List;
import org.fpinn.spi.Choice;
import org.fpinn.spi.OptimizerType;
import org.fpinn.spi.Option;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.network.ListenerType;
import org.fpinn.spi.network.LossWeightsType;
import org.fpinn.spi.network.SamplerType;
import org.jspecify.annotations.Nullable;

/** The keys under {@code training}, besides those that every method has. */
public record TrainingOptions(
        @Option(help = "The rule that updates the network's parameters.", byDefault = "gauss-newton")
        Choice<OptimizerType<?>> optimizer,

        @Option(
                help = "The most steps to take; chosen from the problem if this and max-seconds are absent.",
                atLeast = 1,
                atMost = 1e9)
        @Nullable
        Integer steps,

        @Option(help = "Fresh points in each step; chosen from the problem if absent.", atLeast = 1, atMost = 20000)
        @Nullable
        Integer points,

        @Option(
                help =
                        "How many independent estimates of the residuals a step makes. With 1, the noise of the stencils biases the solution.",
                byDefault = "2",
                atLeast = 1,
                atMost = 2)
        int estimates,

        @Option(help = "How collocation points are spread.", byDefault = "mixed")
        Choice<SamplerType<?>> sampling,

        @Option(help = "How the residuals are weighted in the loss.", byDefault = "boundary")
        Choice<LossWeightsType<?>> weights,

        @Option(
                help =
                        "No training point lies nearer to the boundary than this, in radii of the ball around the domain.",
                byDefault = "0",
                atLeast = 0,
                below = 1)
        double margin,

        @Option(
                help =
                        "Training winds down when the relative residual is below this, or stops falling; 0 never does. If absent, it is 0 if steps or unknowns are given; else the accuracy; else 0 with max-seconds, and 1e-5 to 1e-4 by the problem without.",
                atLeast = 0,
                below = 1)
        @Nullable
        Double tolerance,

        @Option(
                help =
                        "Whether the time is cut into windows, each with a network and the steps of its own. If absent, it is where the data oscillate or u grows, unless steps, points or unknowns are given.")
        @Nullable
        Boolean windows,

        @Option(
                help =
                        "The most stages of training towards the accuracy. Each later one chooses its own width, points, steps and options of chord. If absent, it is 8 where accuracy is given and none of those nor unknowns are, and otherwise 1.",
                atLeast = 1,
                atMost = 100)
        @Nullable
        Integer stages,

        @Option(
                help =
                        "Whether a last step solves for the error and takes it off. If absent, it does for a single network, unless steps, points, max-seconds or unknowns are given.")
        @Nullable
        Boolean correction,

        @Option(
                help = "The scheme that measures the residual and the error of the trained network.",
                byDefault = "chord")
        Choice<SchemeType<?>> auditScheme,

        @Option(help = "Extensions that are told of each training step.") @Nullable
        List<Choice<ListenerType<?>>> listeners) {
    /**
     * {@return whether the user gave neither steps nor points, so that planning may choose parts, windows and stages}
     */
    public boolean isOpen() {
        return steps == null && points == null;
    }

    public TrainingOptions withWindows(@Nullable Boolean used) {
        return new TrainingOptions(
                optimizer,
                steps,
                points,
                estimates,
                sampling,
                weights,
                margin,
                tolerance,
                used,
                stages,
                correction,
                auditScheme,
                listeners);
    }

    public TrainingOptions withSteps(@Nullable Integer most) {
        return new TrainingOptions(
                optimizer,
                most,
                points,
                estimates,
                sampling,
                weights,
                margin,
                tolerance,
                windows,
                stages,
                correction,
                auditScheme,
                listeners);
    }

    public TrainingOptions withPoints(@Nullable Integer count) {
        return new TrainingOptions(
                optimizer,
                steps,
                count,
                estimates,
                sampling,
                weights,
                margin,
                tolerance,
                windows,
                stages,
                correction,
                auditScheme,
                listeners);
    }

    public TrainingOptions withTolerance(double residual) {
        return new TrainingOptions(
                optimizer,
                steps,
                points,
                estimates,
                sampling,
                weights,
                margin,
                residual,
                windows,
                stages,
                correction,
                auditScheme,
                listeners);
    }

    public TrainingOptions withCorrection(@Nullable Boolean used) {
        return new TrainingOptions(
                optimizer,
                steps,
                points,
                estimates,
                sampling,
                weights,
                margin,
                tolerance,
                windows,
                stages,
                used,
                auditScheme,
                listeners);
    }

    public TrainingOptions withStages(int most) {
        return new TrainingOptions(
                optimizer,
                steps,
                points,
                estimates,
                sampling,
                weights,
                margin,
                tolerance,
                windows,
                most,
                correction,
                auditScheme,
                listeners);
    }
}
