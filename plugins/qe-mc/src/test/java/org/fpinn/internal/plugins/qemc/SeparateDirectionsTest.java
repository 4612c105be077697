package org.fpinn.internal.plugins.qemc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.internal.plugins.qemc.QuadratureEnhancedType.DirectionSampling;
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

class SeparateDirectionsTest extends SchemeContract {
    private static final QuadratureEnhancedType TYPE = new QuadratureEnhancedType();
    private static final Domain BALL = RoundDomain.unitBall(3);

    private static final QuadratureEnhancedType.Options PRINTED =
            new QuadratureEnhancedType.Options(DirectionSampling.SEPARATE, null, null, 8, null, 10, null);

    SeparateDirectionsTest() {
        super(TYPE, PRINTED, 2e-4);
    }

    @Test
    void defaultsAreThePapers() {
        assertThat(PRINTED)
                .isEqualTo(new QuadratureEnhancedType.Options(
                        null,
                        null,
                        64,
                        defaults(TYPE).nearNodes(),
                        64,
                        defaults(TYPE).farNodes(),
                        256));
        assertThat(stencil(new SplittableRandom(1)).size()).isEqualTo(1665);
    }

    /** The paper's near field, which takes the whole sphere's area for a hemisphere's, gives 7.859 here. */
    @Test
    void theNearFieldCountsEachLineOnce() {
        var random = new SplittableRandom(1);
        Field u = (x, t) -> Math.pow(Math.max(1 - x[0] * x[0] - x[1] * x[1] - x[2] * x[2], 0), 1.75);
        Estimate.of(200, () -> stencil(random).apply(u)).assertAgrees("the operator", 4.59453, 4.59453, 1e-4);
    }

    private static RecordingStencil stencil(RandomGenerator random) {
        var context = new SchemeContext(
                new Equation(BALL, null, List.of()), Smoothness.UNKNOWN, false, OptionalInt.empty(), 1, 0, false);
        var stencil = new RecordingStencil(BALL, new double[] {0.2, 0.1, -0.3}, 0, random);
        TYPE.create(PRINTED, context).discretize(new Riesz(1.5), stencil);
        return stencil;
    }
}
