package org.fpinn.internal.plugins.network.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowLengthTest {
    private static final Domain DISK = RoundDomain.unitBall(2);

    @Test
    void aWindowHoldsOnePeriodOfTheSource() {
        assertThat(firstWindow(1, (_, t) -> Math.sin(5 * t), u -> u)).isCloseTo(2 * Math.PI / 5, withinPercentage(1));
    }

    /** The solution of D^gamma u = 4 u grows like exp(4^(1/gamma) t). */
    @ParameterizedTest
    @CsvSource({"1, 0.5", "0.5, 0.125"})
    void aWindowEndsWhenUHasGrownByESquared(double gamma, double length) {
        assertThat(firstWindow(gamma, Field.ZERO, u -> -4 * u)).isCloseTo(length, withinPercentage(0.01));
    }

    @Test
    void monotoneDataAndDecayNeedNoWindows() {
        assertThat(firstWindow(1, (_, t) -> t * t, u -> 4 * u)).isInfinite();
    }

    private static double firstWindow(double gamma, Field source, DoubleUnaryOperator reaction) {
        var equation = new Equation(
                DISK, Fixtures.caputo(gamma, 10), List.of(Fixtures.jumps(1, 1), Fixtures.reaction(reaction)));
        return new WindowLength(new Problem(equation, source, Field.ZERO, Field.ZERO), Embedding.plain(DISK))
                .after(new FinishedWindows(List.of()));
    }
}
