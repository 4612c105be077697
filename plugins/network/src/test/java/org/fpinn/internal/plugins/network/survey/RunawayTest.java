package org.fpinn.internal.plugins.network.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunawayTest {
    private static final Domain LINE = RoundDomain.unitBall(1);

    /** With negligible jumps, u' = u^2 blows up at 1 / u(0). */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 100})
    void aSquareBlowsUpAtTheReciprocalOfTheInitialValue(double initial) {
        assertThat(time(1e-9, u -> -u * u, 0, initial, 3)).isCloseTo(1 / initial, withinPercentage(5));
    }

    /** The solution of u' = 1 + u^2 from 0 is tan t. */
    @Test
    void theTangentBlowsUpAtHalfPi() {
        assertThat(time(1e-9, u -> -u * u, 1, 0, 3)).isCloseTo(Math.PI / 2, withinPercentage(5));
    }

    @Test
    void aBlowUpAfterTheFinalTimeIsNotReported() {
        assertThat(time(1e-9, u -> -u * u, 0, 2, 0.4)).isInfinite();
    }

    @Test
    void exponentialGrowthIsNoBlowUp() {
        assertThat(time(1e-9, u -> -10 * u, 0, 1, 3)).isInfinite();
    }

    @Test
    void strongJumpsPreventTheBlowUp() {
        assertThat(time(10, u -> -u * u, 0, 2, 3)).isInfinite();
    }

    @Test
    void bratusProblemHasASolutionOnlyForASmallParameter() {
        assertThat(Runaway.time(bratu(0.1), Fixtures.CHORD)).isInfinite();
        assertThat(Runaway.time(bratu(2), Fixtures.CHORD)).isZero();
    }

    private static Problem bratu(double lambda) {
        return Fixtures.steady(LINE, Field.ZERO, Fixtures.jumps(1, 1), Fixtures.reaction(u -> -lambda * Math.exp(u)));
    }

    private static double time(
            double jumps, DoubleUnaryOperator reaction, double source, double initial, double until) {
        var equation = new Equation(
                LINE, Fixtures.caputo(1, until), List.of(Fixtures.jumps(jumps, 1), Fixtures.reaction(reaction)));
        return Runaway.time(
                new Problem(equation, Field.constant(source), Field.constant(initial), Field.ZERO), Fixtures.CHORD);
    }
}
