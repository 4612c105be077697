package org.fpinn.internal.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.fpinn.internal.core.Examples;
import org.fpinn.internal.core.FormulaMethod;
import org.fpinn.internal.core.problem.TermSorter;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Spectrum;
import org.fpinn.spi.Term;
import org.junit.jupiter.api.Test;

class TaskSolverTest {
    private static final Term DIFFUSION = Examples.diffusion(1, 1);

    private static PlannedTask plan(Problem problem, Goal goal, double... eigenvalues) {
        var method = new FormulaMethod(
                FormulaMethod.Style.FORWARD_ONLY, new Spectrum(eigenvalues, new double[eigenvalues.length]));
        return new ConfiguredMethod<>(method, new FormulaMethod.Options()).plan(Examples.task(problem, goal));
    }

    private static Quality audit(PlannedTask planned) {
        try (TaskSolver solver = planned.start(Map.of())) {
            while (solver.outcome(0).isEmpty()) {
                solver.step(0);
            }
            return solver.audit();
        }
    }

    @Test
    void aMethodThatIgnoresAnEigenvalueGoalIsNotCalledConverged() {
        Problem problem = Examples.steady(Field.ZERO, Field.ZERO, DIFFUSION);
        Quality ignoring = audit(plan(problem, new Goal.Eigenvalues(2)));
        assertThat(ignoring.converged()).isFalse();
        assertThat(ignoring.doubts())
                .containsExactly("the method formula found 0 of the 2 eigenvalues; choose another method");
        assertThat(audit(plan(problem, new Goal.Eigenvalues(2), 1)).converged()).isFalse();
        assertThat(audit(plan(problem, new Goal.Eigenvalues(2), 1, 3)).converged())
                .isTrue();
    }

    @Test
    void theMethodSeesNoBackgroundAndTheUserGetsItBack() {
        PlannedTask planned = plan(Examples.steady((x, _) -> x[0], Field.constant(300), DIFFUSION), Goal.FORWARD);
        assertThat(planned.plan().task().problem().exterior().isZero()).isTrue();
        try (TaskSolver solver = planned.start(Map.of())) {
            assertThat(solver.model().evaluate(new double[][] {{0.5}}, new double[1]))
                    .containsExactly(300.5);
            PlannedTask other = plan(Examples.steady(Field.ZERO, Field.constant(200), DIFFUSION), Goal.FORWARD);
            assertThatThrownBy(() -> other.start(solver.state())).hasMessageContaining("another constant background");
        }
    }

    @Test
    void aSolutionOutsideTheDomainOfAReactionIsNotCalledConverged() {
        TermSorter sorter = new TermSorter(Examples.LINE, 0);
        sorter.add("root", Coupling.of(Field.constant(1)), new Reaction((u, _, _) -> Math.sqrt(u)), 0);
        Term root = sorter.plain().getFirst();
        assertThat(audit(plan(Examples.steady((x, _) -> x[0] * x[0], Field.ZERO, DIFFUSION, root), Goal.FORWARD))
                        .converged())
                .isTrue();
        assertThat(audit(plan(Examples.steady((x, _) -> x[0], Field.ZERO, DIFFUSION, root), Goal.FORWARD))
                        .doubts())
                .singleElement()
                .asString()
                .contains("beyond where root is defined");
    }
}
