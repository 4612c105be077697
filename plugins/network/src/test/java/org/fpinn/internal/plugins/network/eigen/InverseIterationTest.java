package org.fpinn.internal.plugins.network.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;

class InverseIterationTest {
    /** The eigenvalues of the half Laplacian on (-1, 1), by Kulczycki, Kwasnicki, Malecki and Stos. */
    private static final double FIRST = 1.1577738837;

    private static final double SECOND = 2.7547547422;

    @Test
    void findsTheTwoLowestEigenpairsOfTheHalfLaplacianOnAnInterval() {
        Model model = solve(2, Fixtures.jumps(1, 1));
        assertThat(model.spectrum().of(0)).isCloseTo(FIRST, within(1e-4));
        assertThat(model.spectrum().of(1)).isCloseTo(SECOND, within(1e-3));
        assertThat(Fixtures.value(model.field(0), 0, 0))
                .as("the first function's peak")
                .isCloseTo(1, within(1e-2));
        double right = Fixtures.value(model.field(1), 0, 0.5);
        assertThat(Math.abs(right)).isGreaterThan(0.9);
        assertThat(Fixtures.value(model.field(1), 0, -0.5))
                .as("the second function is odd")
                .isCloseTo(-right, within(1e-2));
        assertThat(model.field(1).residuals(new double[][] {{0.5}}, new double[1])[0])
                .isCloseTo(0, within(1e-2));
    }

    @Test
    void aConstantPotentialShiftsTheEigenvalueEvenBelowZero() {
        Model model = solve(1, Fixtures.jumps(1, 1), Fixtures.reaction(u -> -3 * u));
        assertThat(model.spectrum().of(0)).isCloseTo(FIRST - 3, within(1e-3));
    }

    private static Model solve(int count, Term... terms) {
        Problem problem = Fixtures.steady(RoundDomain.unitBall(1), Field.ZERO, terms);
        var equations = new Equations(IntStream.range(0, count)
                .mapToObj(k -> new FieldEquation("u" + k, "equation", problem, List.of(), Field.ZERO, null))
                .toList());
        Task task = EigenShift.addedTo(Fixtures.task(equations, new Goal.Eigenvalues(count)));
        try (Iteration iteration =
                EigenPlan.of(task, Fixtures.settings(task, 100)).start(Map.of())) {
            Fixtures.finish(iteration);
            return iteration.model();
        }
    }
}
