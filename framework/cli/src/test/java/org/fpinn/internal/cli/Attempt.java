package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.cli.KnownAnswer.Deviation;
import org.fpinn.internal.core.method.Candidate;
import org.fpinn.internal.core.method.TaskSolver;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;

/** One run file on one method. A sweep stands for its first case. */
record Attempt(RunLoader loader, Path file, String method) {
    /** An error estimate is no bound, and the manual allows it to be off by this factor. */
    private static final double ESTIMATE_FACTOR = 3;

    /**
     * What a method may spend, and how near it must come.
     *
     * @param tolerance the largest relative error; a wrong sign of the source gives 2 or more
     * @param mostSteps the number of steps after which the solve is cut short
     * @param settings overrides of the run file
     */
    record Effort(double tolerance, int mostSteps, List<String> settings) {
        /** Serves any method, since it sets none of a method's own keys. */
        static final Effort LOOSE_ACCURACY = toAccuracy(0.01);

        static Effort toAccuracy(double accuracy) {
            return new Effort(ESTIMATE_FACTOR * accuracy, Integer.MAX_VALUE, List.of("accuracy=" + accuracy));
        }

        static Effort network(double tolerance, int steps, int points, int width) {
            return new Effort(
                    tolerance,
                    steps,
                    List.of("training.steps=" + steps, "training.points=" + points, "trial.network.width=" + width));
        }

        Effort with(String setting) {
            List<String> more = new ArrayList<>(settings);
            more.add(setting);
            return new Effort(tolerance, mostSteps, more);
        }

        Effort cutAfter(int steps) {
            return new Effort(tolerance, steps, settings);
        }
    }

    /** Returns an attempt for each registered method that offers to solve a file. */
    static List<Attempt> onEveryMethod(RunLoader loader, Path file) {
        List<Candidate> candidates = firstCase(loader, file, List.of()).candidates();
        assertThat(Candidate.cheapest(candidates)).as("a method for %s", file).isPresent();
        return candidates.stream()
                .filter(candidate -> candidate.refusal().isEmpty())
                .map(candidate -> new Attempt(loader, file, candidate.name()))
                .toList();
    }

    static Run firstCase(RunLoader loader, Path file, List<String> settings) {
        return loader.loadSweep(file, settings).cases().getFirst().run().get();
    }

    String name() {
        return file.getFileName().toString().replace(".yaml", "");
    }

    /** Returns a loose accuracy. In three dimensions splines keep their first mesh, since the second takes far longer. */
    Effort usualEffort() {
        int dimension = load(List.of()).task().problem().domain().dimension();
        return method.equals("splines") && dimension == 3 ? Effort.LOOSE_ACCURACY.cutAfter(1) : Effort.LOOSE_ACCURACY;
    }

    Run load(List<String> settings) {
        List<String> all = new ArrayList<>(settings);
        all.add("method=" + method);
        return firstCase(loader, file, all);
    }

    /** Asserts that the solution is within the tolerance of the known answer, and that any claim to converge is true. */
    void assertSolves(Effort effort) {
        Run run = load(effort.settings());
        KnownAnswer answer = KnownAnswer.of(run, file);
        assertThat(run.plan().method().name()).isEqualTo(method);
        try (TaskSolver solver = run.plan().start(Map.of())) {
            while (solver.outcome(0).isEmpty() && solver.steps() < effort.mostSteps()) {
                assertThat(solver.step(0)).as("the loss").isFinite();
            }
            Deviation deviation = answer.deviationOf(solver);
            assertThat(deviation.error())
                    .as("the relative error of %s", this)
                    .isLessThan(effort.tolerance() + deviation.uncertainty());

            // A solve that ran out of steps had no accuracy to meet, and its audit would cost more than its steps.
            if (solver.outcome(0).orElse(Outcome.STEPS) != Outcome.STEPS) {
                Quality quality = solver.audit();
                if (quality.converged()) {
                    assertThat(deviation.error())
                            .as("the relative error of %s, which claims to have converged", this)
                            .isLessThan(ESTIMATE_FACTOR * quality.accuracy() + deviation.uncertainty());
                }
            }
        }
    }

    @Override
    public String toString() {
        return file.getParent().getFileName() + "/" + name() + " on " + method;
    }
}
