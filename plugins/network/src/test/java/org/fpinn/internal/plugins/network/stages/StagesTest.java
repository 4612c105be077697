package org.fpinn.internal.plugins.network.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.spi.Budget;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;

/** The decisions between stages, on trainings of one step whose residuals and errors are given. */
class StagesTest {
    private static final double ACCURACY = 1e-6;
    private static final Equations EQUATIONS =
            Equations.of(Fixtures.steady(RoundDomain.unitBall(1), Field.constant(1), Fixtures.jumps(1, 1)));

    private final List<Settings> planned = new ArrayList<>();

    @Test
    void aStageThatMetItsToleranceGoesOnAtTheSameSizeWithALowerOne() {
        Iteration run = run(5e-7, 1e-5, 9e-7);
        assertThat(run.outcome(0)).contains(Outcome.ACCURACY);
        assertThat(planned).extracting(Settings::enlargements).containsExactly(0, 0);
        assertThat(planned.getLast().training().tolerance())
                .as("a tenth of the residual, as the error is ten times too large, and half of that for safety")
                .isCloseTo(2.5e-8, withinPercentage(1e-9));
    }

    @Test
    void stagesThatMissTheirToleranceEnlargeTheNetworkAtMostThreeTimes() {
        Iteration run = run(1e-3, 1e-1, 1e-2, 1e-3, 1e-4);
        assertThat(run.outcome(0)).contains(Outcome.SIZE);
        assertThat(planned).extracting(Settings::enlargement).containsExactly(1.0, 1.5, 2.25, 3.375);
    }

    @Test
    void anEnlargementThatGainsLittleIsTheLast() {
        Iteration run = run(1e-3, 1e-3, 9e-4);
        assertThat(run.outcome(0)).contains(Outcome.STALLED);
        assertThat(run.audit().estimatedError()).isEqualTo(9e-4);
    }

    @Test
    void aStageThatDoesWorseGivesWayToTheBestOne() {
        Iteration run = run(1e-3, 1e-2, 1e-3, 5e-3);
        assertThat(run.outcome(0)).contains(Outcome.STALLED);
        assertThat(run.audit().estimatedError()).isEqualTo(1e-3);
    }

    private Iteration run(double residual, double... errors) {
        var task = new Task(_ -> EQUATIONS, Goal.FORWARD, ACCURACY, 1, new Budget(null, 1));
        Settings given = Fixtures.settings(task, 1);
        TrainingPlan plan =
                StagedPlan.of(task, given.with(given.trial(), given.training().withStages(8)), (_, settings) -> {
                    planned.add(settings);
                    return new ScriptedPlan(
                            task, settings, residual, errors[Math.min(planned.size(), errors.length) - 1]);
                });
        Iteration run = plan.start(Map.of());
        Fixtures.finish(run);
        return run;
    }

    private record ScriptedPlan(Task task, Settings settings, double residual, double error) implements TrainingPlan {
        @Override
        public long memoryBytes() {
            return 0;
        }

        @Override
        public Iteration start(Map<String, Tensor> state) {
            return new ScriptedTraining(residual, state.isEmpty() ? error : Tensor.read(state, "error", 1)[0]);
        }

        @Override
        public Iteration startFrom(Map<String, Tensor> earlier) {
            return start(Map.of());
        }
    }

    private record ScriptedTraining(double residual, double error) implements Iteration {
        @Override
        public double step(double seconds) {
            return residual * residual;
        }

        @Override
        public int steps() {
            return 1;
        }

        @Override
        public double progress(double seconds) {
            return 1;
        }

        @Override
        public Optional<Outcome> outcome(double seconds) {
            return Optional.of(Outcome.STEPS);
        }

        @Override
        public Model model() {
            return Fixtures.untrained(EQUATIONS, 1);
        }

        @Override
        public Quality audit() {
            return new Quality(residual, error, ACCURACY, new Quality.Limit("", ""), List.of(), List.of(), null);
        }

        @Override
        public Map<String, Tensor> state() {
            return Map.of("error", Tensor.vector(error));
        }
    }
}
