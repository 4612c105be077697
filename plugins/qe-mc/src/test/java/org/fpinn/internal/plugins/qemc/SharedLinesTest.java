package org.fpinn.internal.plugins.qemc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Smoothness;
import org.fpinn.testkit.RecordingStencil;
import org.fpinn.testkit.RoundDomain;
import org.fpinn.testkit.SchemeContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedLinesTest extends SchemeContract {
    private static final QuadratureEnhancedType TYPE = new QuadratureEnhancedType();

    SharedLinesTest() {
        super(TYPE, defaults(TYPE), 2e-4);
    }

    /** Getoor's function has a constant operator. Each single estimate is held to it, so this bounds the noise too. */
    @ParameterizedTest
    @CsvSource({"1, 1.5", "2, 1.9", "3, 0.2", "100, 1.5", "100, 1"})
    void everyEstimateHoldsUpToTheBoundary(int d, double a) {
        Domain ball = RoundDomain.unitBall(d);
        Field u = (x, t) -> Math.pow(Math.max(ball.boundary(Position.of(ball, x)), 0), a / 2);
        double exact = Math.pow(2, a) * Gamma.gamma(1 + a / 2) * Gamma.gamma((d + a) / 2) / Gamma.gamma(d / 2.0);
        for (double depth = 0.9; depth > 5e-6; depth /= 3) {
            assertThat(estimate(ball, a, depth, false, u) / exact)
                    .as("depth %s", depth)
                    .isCloseTo(1, within(1e-3));
        }
    }

    /** An affine function is harmonic above order 1, and the terms that must cancel grow like depth^(1-a). */
    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "2, 0.5", "50, 0"})
    void exteriorDataCancelUpToTheBoundary(int d, double hole) {
        Domain domain = new RoundDomain(new double[d], 1, hole);
        for (double depth = 0.3; depth > 1e-5; depth /= 3) {
            assertThat(estimate(domain, 1.5, depth, true, (x, t) -> 1 + 3 * x[0]))
                    .as("depth %s", depth)
                    .isCloseTo(0, within(1e-3));
        }
    }

    private static double estimate(Domain domain, double a, double depth, boolean exteriorData, Field u) {
        var context = new SchemeContext(
                new Equation(domain, null, List.of()),
                Smoothness.UNKNOWN,
                exteriorData,
                OptionalInt.empty(),
                1,
                0,
                false);
        double[] x = new double[domain.dimension()];
        x[0] = 1 - depth;
        var stencil = new RecordingStencil(domain, x, 0, new SplittableRandom(Double.hashCode(depth)));
        TYPE.create(defaults(TYPE), context).discretize(new Riesz(a), stencil);
        return stencil.apply(u);
    }
}
