package org.fpinn.internal.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.fpinn.internal.core.Examples;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Summable;
import org.fpinn.spi.Term;
import org.fpinn.spi.Unknown;
import org.junit.jupiter.api.Test;

class SolvabilityTest {
    private static final Term DIFFUSION = Examples.diffusion(1, 1.5);

    private static void assertAccepted(Problem problem, Goal goal) {
        assertThatCode(() -> Solvability.require(Examples.task(problem, goal))).doesNotThrowAnyException();
    }

    private static void assertRefused(Problem problem, Goal goal, String key, String reason) {
        assertThatThrownBy(() -> Solvability.require(Examples.task(problem, goal)))
                .hasMessageContaining(reason)
                .isInstanceOfSatisfying(
                        InvalidOptionException.class,
                        refusal -> assertThat(refusal.key()).isEqualTo(key));
    }

    @Test
    void theHighestOrderDecidesWhetherDiffusionRunsBackward() {
        assertAccepted(Examples.evolving(1, Field.ZERO, DIFFUSION, Examples.diffusion(-9, 1)), Goal.FORWARD);
        assertRefused(
                Examples.evolving(1, Field.ZERO, DIFFUSION, Examples.diffusion(-0.01, 1.6)),
                Goal.FORWARD,
                "equation.terms[1].coefficient",
                "backward in time");
    }

    @Test
    void negativeDiffusionHasASteadySolutionButNoLowestEigenvalue() {
        Problem problem = Examples.steady(Field.ZERO, Field.ZERO, Examples.diffusion(-1, 1));
        assertAccepted(problem, Goal.FORWARD);
        assertRefused(problem, new Goal.Eigenvalues(1), "equation.terms[0].coefficient", "none is the lowest");
    }

    @Test
    void exteriorDataMustGrowMoreSlowlyThanThePowerOfTheOrder() {
        assertAccepted(Examples.steady(Field.ZERO, (x, _) -> Math.pow(Math.abs(x[0]), 1.45), DIFFUSION), Goal.FORWARD);
        assertRefused(
                Examples.steady(Field.ZERO, (x, _) -> Math.pow(Math.abs(x[0]), 1.5), DIFFUSION),
                Goal.FORWARD,
                "equation.exterior",
                "grow too fast");
    }

    @Test
    void aReactionAloneDeterminesOnlyAnEvolution() {
        Term decay = Examples.reaction((u, _, _) -> u);
        assertAccepted(Examples.evolving(1, Field.ZERO, decay), Goal.FORWARD);
        assertRefused(
                Examples.steady(Field.ZERO, Field.ZERO, decay), Goal.FORWARD, "equation.terms", "do not determine u");
    }

    @Test
    void eigenvaluesNeedALinearEquation() {
        assertRefused(
                Examples.steady(Field.ZERO, Field.ZERO, DIFFUSION, Examples.reaction((u, _, _) -> u * u)),
                new Goal.Eigenvalues(1),
                "equation.terms",
                "linear equation");
    }

    @Test
    void eachUnknownNeedsAnObservationWithinTheSolvedTime() {
        Problem problem = Examples.evolving(1, Field.ZERO, DIFFUSION);
        List<Unknown> one = List.of(new Unknown("a", 1, 0, 2));
        assertAccepted(problem, new Goal.Inverse(one, List.of(new Observation(new double[1], 1, 0, 0))));
        assertRefused(problem, new Goal.Inverse(one, List.of()), "observations", "0 observations for 1");
        assertRefused(
                problem,
                new Goal.Inverse(one, List.of(new Observation(new double[1], 1.1, 0, 0))),
                "observations",
                "t = 1.1");
    }

    private record Formula(Field field) implements Summable {
        @Override
        public double value(double[] x, double t) {
            return field.value(x, t);
        }

        @Override
        public Optional<List<Summand>> summands(int mostForms) {
            return Optional.empty();
        }
    }

    private static List<String> slips(Field source, Field exterior) {
        return Slips.dataWithoutEffect(
                Examples.task(Examples.steady(new Formula(source), new Formula(exterior), DIFFUSION), Goal.FORWARD));
    }

    @Test
    void dataThatAreGivenOnlyWhereTheyAreNeverReadGetAWarning() {
        assertThat(slips((x, _) -> x[0] > 2 ? 1 : 0, Field.ZERO))
                .singleElement()
                .asString()
                .startsWith("equation.source is 0");
        assertThat(slips(Field.ZERO, (x, _) -> x[0] == 1 ? 1 : 0))
                .singleElement()
                .asString()
                .contains("on the boundary alone");
        assertThat(slips((x, _) -> x[0] > 0.9 ? 1 : 0, (x, _) -> x[0] >= 1 ? 1 : 0))
                .isEmpty();
    }
}
