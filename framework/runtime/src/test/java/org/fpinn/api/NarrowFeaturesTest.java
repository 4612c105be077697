package org.fpinn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Features of the data that no sample would meet. Every expected value is a closed form. */
class NarrowFeaturesTest {
    private static final double ACCURACY = 1e-3;

    private static Solver onTheUnitInterval() {
        return new Solver()
                .domain("box", Map.of("dimension", 1, "lower", 0, "upper", 1))
                .set("accuracy", ACCURACY);
    }

    private static Solver inTime(double until) {
        return onTheUnitInterval().set("equation.time", Map.of("type", "first-order", "until", until));
    }

    private static void assertSolved(Solution u, double value, double expected) {
        assertThat(u.warnings()).isEmpty();
        assertThat(u.converged()).isTrue();
        assertThat(value).isCloseTo(expected, withinPercentage(300 * ACCURACY));
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("fpinn.narrowCases", 4));
    }

    /** Far from a symmetric spot of mass m at c, the solution of -u'' = f is m times the Green's function. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aSpotOfAnyWidthAndHeightIsFound(int seed) {
        var random = new SplittableRandom(seed);
        double place = random.nextDouble(0.05, 0.7);
        double width = Math.pow(10, random.nextDouble(-8, -2.5));
        double height = Math.pow(10, random.nextDouble(-12, 12));
        boolean jumps = seed % 2 == 0;
        Solution u = onTheUnitInterval()
                .term("laplacian", Map.of())
                .set("parameters", Map.of("c", place, "w", width, "h", height))
                .set("equation.source", jumps ? "if(abs(x - c) < w, h, 0)" : "h*exp(-((x - c)/w)^2)")
                .solve();
        assertSolved(u, u.value(0.9), height * width * (jumps ? 2 : Math.sqrt(Math.PI)) * place * 0.1);
    }

    /** The mode sin(pi x) decays at the rate k, so a pulse of half-width w at c leaves a known amplitude. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aPulseOfAnyLengthIsFoundInAnyUnitOfTime(int seed) {
        var random = new SplittableRandom(seed);
        double until = Math.pow(10, random.nextDouble(-9, 6));
        double place = until * random.nextDouble(0.05, 0.9);
        double width = until * Math.pow(10, random.nextDouble(-7, -2.5));
        double rate = 1 / until;
        boolean jumps = seed % 2 == 0;
        Solution u = inTime(until)
                .term("laplacian", Map.of("coefficient", rate / Math.PI / Math.PI))
                .set("parameters", Map.of("c", place, "w", width))
                .set("equation.source", (jumps ? "if(abs(t - c) < w, 1, 0)" : "exp(-((t - c)/w)^2)") + "*sin(pi*x)")
                .solve();
        double mass = jumps
                ? 2 * Math.sinh(rate * width) / rate
                : Math.sqrt(Math.PI) * width * Math.exp(Math.pow(rate * width / 2, 2));
        assertSolved(u, u.value(new double[] {0.5}, until), mass * Math.exp(-rate * (until - place)));
    }

    @Test
    void everyPulseOfATrainCounts() {
        Solution u = inTime(50)
                .term("laplacian", Map.of("coefficient", 0.05 / Math.PI / Math.PI))
                .set("equation.source", "if(mod(t, 7) < 1e-3, 1000, 0)*sin(pi*x)")
                .solve();
        double expected = IntStream.range(0, 8)
                .mapToDouble(k -> 1000 * Math.expm1(0.05e-3) / 0.05 * Math.exp(-0.05 * (50 - 7 * k)))
                .sum();
        assertSolved(u, u.value(new double[] {0.5}, 50), expected);
    }

    /** A sink of strength s at c acts as the condition that the slope jumps by s u(c). */
    @Test
    void aThinSinkAbsorbs() {
        Solution u = onTheUnitInterval()
                .term("laplacian", Map.of())
                .term("reaction", Map.of("formula", "if(abs(x - 0.4) < 1e-6, 5e6, 0)*u"))
                .set("equation.source", 1)
                .solve();
        assertSolved(u, u.value(0.4), 0.12 / (1 + 10 * 0.24));
    }

    /** Integrating |x - c|^(-p) twice gives |x - c|^(2 - p) / ((1 - p)(2 - p)). */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.95})
    void anIntegrablePoleIsIntegrated(double p) {
        Solution u = onTheUnitInterval()
                .term("laplacian", Map.of())
                .set("equation.source", "abs(x - 0.37)^(-" + p + ")")
                .solve();
        DoubleUnaryOperator twice = x -> Math.pow(Math.abs(x - 0.37), 2 - p) / (1 - p) / (2 - p);
        assertSolved(u, u.value(0.5), (twice.applyAsDouble(0) + twice.applyAsDouble(1)) / 2 - twice.applyAsDouble(0.5));
    }

    /** Crossing the range takes the time 0.5, and u rises at the rate 1 elsewhere. */
    @Test
    void aNarrowRangeOfUIsNotLeaptOver() {
        Solution u = inTime(2)
                .term("reaction", Map.of("formula", "-if(0.7 < u < 0.7005, 0.001, 1)"))
                .solve();
        assertSolved(u, u.value(new double[] {0.5}, 2), 1.5005);
    }

    @Test
    void aTinySeedIsFollowedAndDoesNotBlowUp() {
        Solution u = inTime(36)
                .term("reaction", Map.of("formula", "-u*(1 - u)"))
                .set("equation.initial", 1e-15)
                .solve();
        assertSolved(u, u.value(new double[] {0.5}, 35), 1 / (1 + 1e15 * Math.exp(-35)));
    }

    @Test
    void aSolutionThatAlmostVanishesReturns() {
        Solution u = inTime(16)
                .term("reaction", Map.of("formula", "(8 - t)*u"))
                .set("equation.initial", 1)
                .solve();
        assertSolved(u, u.value(new double[] {0.5}, 16), 1);
    }

    @Test
    void theNetworkNamesAPulseThatItCannotResolve() {
        Solution u = new Solver()
                .domain("ball", Map.of("dimension", 10))
                .set("equation.time", Map.of("type", "first-order", "until", 1))
                .term("laplacian", Map.of())
                .set("equation.source", "1 + if(0.4 < t < 0.400001, 1e6, 0)")
                .set("training.steps", 2)
                .solve();
        assertThat(u.converged()).isFalse();
        assertThat(u.warnings())
                .anyMatch(text -> text.contains("equation.source has a narrow feature of width 1.0e-06 at t = 0.4"));
    }

    @Test
    void anAnswerOfZeroFromOtherDataHasNotConverged() {
        Solution u = onTheUnitInterval()
                .term("laplacian", Map.of())
                .source((x, _) -> Math.abs(x[0] - 0.3) < 1e-9 ? 1e9 : 0)
                .solve();
        assertThat(u.converged()).isFalse();
        assertThat(u.warnings())
                .anyMatch(text -> text.contains("does not respond at all to equation.source"))
                .anyMatch(text -> text.contains("Java code cannot be inspected"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0*sin(x)", "if(x > 2, 1, 0)"})
    void aSourceThatIsProvedToVanishRaisesNoAlarm(String source) {
        Solution u = onTheUnitInterval()
                .term("laplacian", Map.of())
                .set("equation.source", source)
                .solve();
        assertThat(u.converged()).isTrue();
        assertThat(u.value(0.5)).isZero();
    }
}
