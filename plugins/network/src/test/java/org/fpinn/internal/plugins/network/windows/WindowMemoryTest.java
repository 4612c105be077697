package org.fpinn.internal.plugins.network.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.testkit.RecordingStencil;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two halves of the Caputo derivative in a later window, against the derivative of a power of t. */
class WindowMemoryTest {
    private static final Domain LINE = RoundDomain.unitBall(1);

    /** The history up to T is the share I(T/t; p, 1 - gamma) of the derivative, for the incomplete beta function I. */
    @ParameterizedTest
    @CsvSource({"0.5, 2, 1.7", "0.5, 0.5, 1.201", "0.3, 0.3, 1.5", "0.8, 3, 1.21", "0.8, 0.8, 2"})
    void finishedWindowsGiveTheHistoryOfTheDerivativeOfAPower(double gamma, double p, double t) {
        double expected = derivative(gamma, p, t) * Beta.regularizedBeta(1.2 / t, p, 1 - gamma);
        assertThat(memory(gamma, p, t)).isCloseTo(expected, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 2, 1.7", "0.3, 0.3, 1.5", "0.8, 3, 1.21", "1, 3, 1.7"})
    void theHistoryAndTheWindowsOwnRuleSumToTheWholeDerivative(double gamma, double p, double t) {
        var stencil = new RecordingStencil(LINE, new double[1], t, new SplittableRandom(1));
        WindowDerivative.within(power(gamma, p), 1.2, 2)
                .first()
                .equation()
                .time()
                .emit(stencil);
        assertThat(memory(gamma, p, t) + stencil.apply((_, s) -> Math.pow(s, p)))
                .isCloseTo(derivative(gamma, p, t), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1})
    void atTheStartOfAWindowThePastIsTheLastValue(double gamma) {
        assertThat(memory(gamma, 2, 1.2)).isCloseTo(1.44, within(1e-14));
    }

    private static double derivative(double gamma, double p, double t) {
        return Gamma.gamma(p + 1) / Gamma.gamma(p + 1 - gamma) * Math.pow(t, p - gamma);
    }

    private static Equations power(double gamma, double p) {
        var equation = new Equation(LINE, Fixtures.caputo(gamma, 2), List.of(Fixtures.jumps(1, 1)));
        return Equations.of(new Problem(equation, Field.ZERO, Field.ZERO, (_, t) -> Math.pow(t, p)));
    }

    /** Outside the domain a model is exactly its exterior data, so the windows hold t^p there without any training. */
    private static double memory(double gamma, double p, double t) {
        var finished = new FinishedWindows(List.of());
        for (double end : new double[] {0.5, 1.2}) {
            finished =
                    finished.plus(Fixtures.untrained(WindowDerivative.within(power(gamma, p), finished.end(), end), 1));
        }
        var outside = new SamplePoint(Embedding.plain(LINE));
        outside.moveTo(new double[] {2}, t);
        return finished.at(List.of(outside))[0];
    }
}
