package org.fpinn.internal.plugins.improvedmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Smoothness;
import org.fpinn.testkit.Estimate;
import org.fpinn.testkit.RecordingStencil;
import org.fpinn.testkit.RoundDomain;
import org.fpinn.testkit.SchemeContract;
import org.junit.jupiter.api.Test;

class ImprovedMonteCarloTest extends SchemeContract {
    private static final ImprovedMonteCarloType TYPE = new ImprovedMonteCarloType();

    ImprovedMonteCarloTest() {
        super(TYPE, defaults(TYPE), 5e-3);
    }

    @Test
    void defaultsAreThePapersTimesTheDomainsRadius() {
        assertThat(TYPE.resolve(defaults(TYPE), context(new RoundDomain(new double[3], 4, 0))))
                .isEqualTo(new ImprovedMonteCarloType.Options(64, 8.0));
    }

    @Test
    void eachNodeHasOneDirection() {
        assertThat(stencil(defaults(TYPE), new SplittableRandom(1)).size()).isEqualTo(1 + 2 * 64);
    }

    /** The fractional Laplacian of order 1 of sqrt(1 - |x|^2) is 2 in three dimensions. */
    @Test
    void aRadiusBelowTheDiameterStillCountsTheLongJumps() {
        var random = new SplittableRandom(1);
        Field u = (x, t) -> Math.sqrt(Math.max(1 - x[0] * x[0] - x[1] * x[1] - x[2] * x[2], 0));
        Estimate.of(
                        300,
                        () -> stencil(new ImprovedMonteCarloType.Options(64, 0.3), random)
                                .apply(u))
                .assertAgrees("the operator", 2, 2, 0);
    }

    private static RecordingStencil stencil(ImprovedMonteCarloType.Options options, RandomGenerator random) {
        var ball = RoundDomain.unitBall(3);
        var stencil = new RecordingStencil(ball, new double[] {0.2, 0.1, -0.3}, 0, random);
        TYPE.create(options, context(ball)).discretize(new Riesz(1), stencil);
        return stencil;
    }

    private static SchemeContext context(Domain domain) {
        return new SchemeContext(
                new Equation(domain, null, List.of()), Smoothness.UNKNOWN, false, OptionalInt.empty(), 1, 0, false);
    }
}
