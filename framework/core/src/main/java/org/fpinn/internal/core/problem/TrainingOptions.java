package org.fpinn.internal.core.problem;

import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;

/** The keys under {@code training}, but for {@code optimizer}. */
public record TrainingOptions(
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
                        "A budget of training time. Schedules follow the clock, so such a run does not repeat bit for bit.",
                above = 0)
        @Nullable
        Double maxSeconds,

        @Option(
                help =
                        "How many independent estimates of the residuals a step makes. With 1, the noise of the stencils biases the solution.",
                byDefault = "2",
                atLeast = 1,
                atMost = 2)
        int estimates,

        @Option(help = "How points are spread.", byDefault = "mixed")
        Sampling sampling,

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
                help = "Processor threads, which do not change the result; all cores if absent.",
                atLeast = 1,
                atMost = 4096)
        @Nullable
        Integer threads) {
    /** {@return whether the solver may choose a way of solving that a count of steps or points would not fit} */
    public boolean isOpen() {
        return steps == null && points == null;
    }

    public TrainingOptions withWindows(@Nullable Boolean used) {
        return new TrainingOptions(
                steps, points, maxSeconds, estimates, sampling, margin, tolerance, used, stages, correction, threads);
    }

    public TrainingOptions withLimits(@Nullable Integer mostSteps, @Nullable Double mostSeconds) {
        return new TrainingOptions(
                mostSteps,
                points,
                mostSeconds,
                estimates,
                sampling,
                margin,
                tolerance,
                windows,
                stages,
                correction,
                threads);
    }

    public TrainingOptions withPoints(@Nullable Integer count) {
        return new TrainingOptions(
                steps, count, maxSeconds, estimates, sampling, margin, tolerance, windows, stages, correction, threads);
    }

    public TrainingOptions withTolerance(double residual) {
        return new TrainingOptions(
                steps, points, maxSeconds, estimates, sampling, margin, residual, windows, stages, correction, threads);
    }

    public TrainingOptions withCorrection(@Nullable Boolean used) {
        return new TrainingOptions(
                steps, points, maxSeconds, estimates, sampling, margin, tolerance, windows, stages, used, threads);
    }

    public TrainingOptions withStages(int most) {
        return new TrainingOptions(
                steps, points, maxSeconds, estimates, sampling, margin, tolerance, windows, most, correction, threads);
    }
}
