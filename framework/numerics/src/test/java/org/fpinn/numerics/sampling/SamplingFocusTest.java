package org.fpinn.numerics.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Operator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;

class SamplingFocusTest {
    private static final Field ONE = Field.constant(1);
    private static final Field SLOW = (x, t) -> t * t;
    private static final Operator JUMPS = JumpOperator.of(new Riesz(1));

    @Test
    void aSourceThatStartsSlowlyGetsFewEarlyTimes() {
        assertThat(earlyShare(SLOW, Field.ZERO, Field.ZERO, JUMPS)).isEqualTo(0.05);
    }

    @Test
    void anythingThatMovesTheSolutionAtTheStartKeepsThem() {
        Field pulse = (x, t) -> t * t + (t > 1e-5 && t < 1e-4 ? 1 : 0);

        assertThat(earlyShare(ONE, Field.ZERO, Field.ZERO, JUMPS)).isEqualTo(0.4);
        assertThat(earlyShare(pulse, Field.ZERO, Field.ZERO, JUMPS)).isEqualTo(0.4);
        assertThat(earlyShare(SLOW, ONE, Field.ZERO, JUMPS)).isEqualTo(0.4);
        assertThat(earlyShare(SLOW, Field.ZERO, ONE, JUMPS)).isEqualTo(0.4);
        assertThat(earlyShare(SLOW, Field.ZERO, Field.ZERO, new Reaction((u, x, t) -> -u)))
                .isEqualTo(0.4);
    }

    @Test
    void aSourceThatTheProbesMissKeepsThem() {
        assertThat(earlyShare((x, t) -> 0, Field.ZERO, Field.ZERO, JUMPS)).isEqualTo(0.4);
    }

    /** The clock is half way up at t = 1e-4. */
    private static double earlyShare(Field source, Field initial, Field exterior, Operator operator) {
        var equation = new Equation(RoundDomain.unitBall(3), null, List.of(new Term("term", ONE, operator)));

        return SamplingFocus.earlyShare(
                new Problem(equation, source, initial, exterior), new TimeFactor(0.5, 0, 1, 100), new Streams(0));
    }
}
