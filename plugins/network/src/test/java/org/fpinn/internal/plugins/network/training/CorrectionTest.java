package org.fpinn.internal.plugins.network.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Model;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Task;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The half Laplacian on (-1, 1) maps sqrt(1 - x^2) U_n to (n + 1) U_n, for the Chebyshev polynomials U_n. */
class CorrectionTest {
    private static final Task TASK = Fixtures.task(
            Equations.of(
                    Fixtures.steady(RoundDomain.unitBall(1), (x, _) -> 1 + 4 * chebyshev(x[0]), Fixtures.jumps(1, 1))),
            Goal.FORWARD);
    private static final double[][] GRID = IntStream.range(0, 200)
            .mapToObj(i -> new double[] {(i + 0.5) / 100 - 1})
            .toArray(double[][]::new);
    private static final double[] TIMES = new double[GRID.length];
    private static final double[] EXACT = Arrays.stream(GRID)
            .mapToDouble(x -> Math.sqrt(1 - x[0] * x[0]) * (1 + chebyshev(x[0])))
            .toArray();

    @ParameterizedTest
    @ValueSource(ints = {5, 20})
    void theEstimatedErrorOfAShortRunIsItsTrueError(int steps) {
        try (Training training = plan(steps).start(Map.of())) {
            Fixtures.finish(training);
            double[] errors = errors(training.model());
            double[] sizes = Arrays.stream(errors).map(Math::abs).toArray();
            Quality quality = training.audit();
            assertThat(Vectors.norm(Vectors.minus(quality.errors().at(GRID, TIMES), sizes)))
                    .as("the error from place to place")
                    .isLessThan(0.05 * Vectors.norm(errors));
            double mean = Arrays.stream(EXACT).average().orElseThrow();
            double variation =
                    Vectors.norm(Arrays.stream(EXACT).map(u -> u - mean).toArray());
            assertThat(quality.estimatedError()).isCloseTo(Vectors.norm(errors) / variation, withinPercentage(10));
        }
    }

    @Test
    void theCorrectionGainsAtLeastTwoDigits() {
        try (Training training = plan(20).corrected().start(Map.of())) {
            Fixtures.finish(training);
            NetworkModel corrected = training.model();
            assertThat(Vectors.norm(errors(corrected))).isLessThan(1e-2 * Vectors.norm(errors(corrected.trained())));
        }
    }

    private static double chebyshev(double x) {
        return 8 * x * x * x - 4 * x;
    }

    private static NetworkPlan plan(int steps) {
        return NetworkPlanner.plan(TASK, Fixtures.settings(TASK, steps));
    }

    private static double[] errors(Model model) {
        return Vectors.minus(model.evaluate(GRID, TIMES), EXACT);
    }
}
