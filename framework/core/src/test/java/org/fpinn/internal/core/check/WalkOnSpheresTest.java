package org.fpinn.internal.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.core.Examples;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkOnSpheresTest {
    private static WalkOnSpheres.Mean walk(Problem problem, double... x) {
        return new WalkOnSpheres(problem).at(x, OptionalInt.of(10_000), new SplittableRandom(1));
    }

    private static void assertNear(WalkOnSpheres.Mean mean, double exact) {
        assertThat(mean.standardError()).isBetween(1e-4 * exact, 0.02 * exact);
        assertThat(mean.value()).isCloseTo(exact, within(4 * mean.standardError()));
    }

    /** By Getoor, the time is {@code (1 - |x|^2)^(a/2) Gamma(d/2) / (2^a Gamma(1 + a/2) Gamma((d + a)/2))}. */
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 0.5", "5, 1.5"})
    void aSourceEqualToTheCoefficientGivesTheMeanExitTimeOfTheBall(int d, double a) {
        double[] x = new double[d];
        x[0] = 0.6;
        Equation equation = new Equation(RoundDomain.unitBall(d), null, List.of(Examples.diffusion(3, a)));
        assertNear(
                walk(new Problem(equation, Field.constant(3), Field.ZERO, Field.ZERO), x),
                Math.pow(0.64, a / 2)
                        * Gamma.gamma(d / 2.0)
                        / (Math.pow(2, a) * Gamma.gamma(1 + a / 2) * Gamma.gamma((d + a) / 2)));
    }

    @Test
    void theHalfLaplacianOfXTimesTheSemicircleIsTwoX() {
        assertNear(walk(Examples.steady((x, _) -> 2 * x[0], Field.ZERO, Examples.diffusion(1, 1)), 0.6), 0.6 * 0.8);
    }

    @Test
    void theCauchyProcessLeavesAnIntervalToTheRightByTheArcsineLaw() {
        assertNear(
                walk(Examples.steady(Field.ZERO, (x, _) -> x[0] > 0 ? 1 : 0, Examples.diffusion(1, 1)), 0.5),
                0.5 + Math.asin(0.5) / Math.PI);
    }

    @Test
    void timeMixedOrdersAndReactionsAreRefused() {
        Term half = Examples.diffusion(1, 1);
        assertThatThrownBy(() -> walk(Examples.evolving(1, Field.ZERO, half), 0))
                .hasMessageContaining("depends on time");
        assertThatThrownBy(() -> walk(Examples.steady(Field.ZERO, Field.ZERO, half, Examples.diffusion(1, 0.5)), 0))
                .hasMessageContaining("orders [1.0, 0.5]");
        assertThatThrownBy(
                        () -> walk(Examples.steady(Field.ZERO, Field.ZERO, half, Examples.reaction((u, _, _) -> u)), 0))
                .hasMessageContaining("reaction is not the fractional Laplacian");
    }
}
