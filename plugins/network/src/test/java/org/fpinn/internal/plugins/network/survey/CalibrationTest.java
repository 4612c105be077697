package org.fpinn.internal.plugins.network.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
    private static final Domain LINE = RoundDomain.unitBall(1);

    /** On (-R, R), c (-Laplacian)^(1/2) u = f has the peak f R / c, and the first eigenvalue is 1.158 c / R. */
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "100, 1, 1", "1, 1e-3, 50", "0.01, 7, 1e200"})
    void theScalesAreThePeakOfTheSolutionAndTheFirstEigenvalue(double radius, double c, double f) {
        Scales scales = scales(
                Fixtures.steady(new RoundDomain(new double[1], radius, 0), Field.constant(f), Fixtures.jumps(c, 1)));
        assertThat(scales.solution()).isCloseTo(f * radius / c, withinPercentage(15));
        assertThat(scales.rate()).isCloseTo(1.158 * c / radius, withinPercentage(15));
    }

    @Test
    void aStrongCubicReactionMakesTheSizeTheCubeRootOfTheSource() {
        Problem problem =
                Fixtures.steady(LINE, Field.constant(1e9), Fixtures.jumps(1, 1), Fixtures.reaction(u -> u * u * u));
        assertThat(scales(problem).solution()).isBetween(500.0, 2000.0);
    }

    @Test
    void constantExteriorDataAreTheSizeOfTheSolution() {
        var equation = new Equation(LINE, null, List.of(Fixtures.jumps(1, 1)));
        assertThat(scales(new Problem(equation, Field.ZERO, Field.ZERO, Field.constant(-40)))
                        .solution())
                .isCloseTo(40, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "5, 3"})
    void theWavenumberOfASineIsMeasuredPerRadius(double radius, double k) {
        Problem problem = Fixtures.steady(
                new RoundDomain(new double[1], radius, 0), (x, _) -> Math.sin(k * x[0]), Fixtures.jumps(1, 1));
        assertThat(scales(problem).wavenumber()).isCloseTo(k * radius, withinPercentage(10));
    }

    private static Scales scales(Problem problem) {
        try (var alone = new Workers(1)) {
            return new Calibration(problem, null, new Streams(1), alone).scales(Fixtures.CHORD, List.of());
        }
    }
}
