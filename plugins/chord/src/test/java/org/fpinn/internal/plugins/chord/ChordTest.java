package org.fpinn.internal.plugins.chord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.Term;
import org.fpinn.testkit.Estimate;
import org.fpinn.testkit.RecordingStencil;
import org.fpinn.testkit.RoundDomain;
import org.fpinn.testkit.SchemeContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChordTest extends SchemeContract {
    private static final ChordType TYPE = new ChordType();

    ChordTest() {
        super(TYPE, defaults(TYPE), 1e-3);
    }

    /** The closed form is that of Dyda for (1 - |x|^2)^(1 + a/2) x_d. */
    @ParameterizedTest
    @CsvSource({"1, 0.2", "2, 1", "3, 1.5", "10, 1.9", "100, 0.7"})
    void oneEstimateIsExactForARadialFactorTimesAnAffineOne(int d, double a) {
        var random = new SplittableRandom(d);
        for (int n = 0; n < 10; n++) {
            double[] x = inside(d, random);
            Field u = (y, t) -> Math.pow(1 - square(y), 1 + a / 2) * y[d - 1];
            double expected = Math.pow(2, a)
                    * Gamma.gamma(a / 2 + 2)
                    * Math.exp(Gamma.logGamma((a + d) / 2 + 1) - Gamma.logGamma(d / 2.0 + 1))
                    * (1 - (1 + a / (d + 2)) * square(x))
                    * x[d - 1];
            double[] axis = new double[d];
            axis[d - 1] = 1;
            List<double[]> axes = d > 2 ? List.of(axis) : null;
            assertThat(estimate(x, a, new Smoothness(a / 2, true), axes, random).apply(u))
                    .isCloseTo(expected, within(1e-9));
            assertThat(estimate(x, a, new Smoothness(a / 2, false), axes, random)
                            .apply(u))
                    .isCloseTo(expected, within(2e-4 * Math.pow(d, a / 2)));
        }
    }

    /** For a harmonic polynomial V of degree 4, the operator takes (1 - |x|^2)^(a/2) V to a multiple of V (Dyda). */
    @ParameterizedTest
    @CsvSource({"4, 2", "10, 2", "5, 3", "100, 3"})
    void dataThatWaveAlongSeveralAxesGetARuleThatIsExactForQuartics(int d, int rank) {
        var random = new SplittableRandom(d);
        List<double[]> axes = firstAxes(d, rank);
        Field harmonic = rank == 2
                ? (y, t) -> Math.pow(y[0] * y[0] - y[1] * y[1], 2) - 4 * Math.pow(y[0] * y[1], 2)
                : (y, t) -> y[0] * y[1] * (6 * y[2] * y[2] - y[0] * y[0] - y[1] * y[1]);
        double factor =
                2 * Gamma.gamma(1.5) * Math.exp(Gamma.logGamma((d + 1) / 2.0 + 4) - Gamma.logGamma(d / 2.0 + 4));
        var scheme = TYPE.create(
                new ChordType.Options(null, null, 4, null), context(d, 1, new Smoothness(0.5, true), axes, 0.3));
        for (int n = 0; n < 5; n++) {
            double[] x = inside(d, random);
            var stencil = new RecordingStencil(RoundDomain.unitBall(d), x, 0, random, axes);
            scheme.discretize(new Riesz(1), stencil);
            assertThat(stencil.apply((y, t) -> Math.sqrt(1 - square(y)) * harmonic.value(y, t)))
                    .isCloseTo(factor * harmonic.value(x, 0), within(1e-10));
        }
    }

    /** The operator on (1 - |x|^2)^(a/2) is constant, while its parts grow like the distance to the power -a/2. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 1.9})
    void panelsStayAccurateNextToTheBoundary(double a) {
        var random = new SplittableRandom(3);
        double expected = Math.pow(2, a) * Math.pow(Gamma.gamma(a / 2 + 1), 2);
        for (double distance = 0.3; distance > 1e-6; distance /= 7) {
            double value = estimate(new double[] {0, 1 - distance}, a, new Smoothness(a / 2, false), null, random)
                    .apply((y, t) -> Math.pow(1 - square(y), a / 2));
            assertThat(value).isCloseTo(expected, within(3e-5 * expected * Math.pow(distance, -a / 2)));
        }
    }

    /** The mean square of a direction's cosine with any axis is 1/d, and the mean fourth power 3/(d (d+2)). */
    @ParameterizedTest
    @CsvSource({"3, 1", "5, 2", "6, 3", "1000, 5"})
    void symmetricDirectionsHaveTheMomentsOfTheSphere(int d, int rank) {
        var random = new SplittableRandom(rank);
        List<double[]> axes = firstAxes(d, rank);
        double[] x = inside(d, random);
        var directions =
                new LineChoice(context(d, 1, Smoothness.UNKNOWN, axes, 0), new Resolution(4, 4, 3, 2 * rank + 2));
        for (int power : new int[] {2, 4}) {
            double expected = power == 2 ? 1.0 / d : 3.0 / (d * (d + 2));
            Estimate.of(200, () -> {
                        double[] sum = new double[1];
                        directions.forEach(
                                new Riesz(1),
                                new RecordingStencil(RoundDomain.unitBall(d), x, 0, random, axes),
                                (ray, share) -> sum[0] += share * Math.pow(ray.direction()[0], power));
                        return sum[0];
                    })
                    .assertAgrees("the moment " + power, expected, expected, 1e-9);
        }
    }

    private static RecordingStencil estimate(
            double[] x, double a, Smoothness smoothness, List<double[]> axes, RandomGenerator random) {
        Domain ball = RoundDomain.unitBall(x.length);
        var stencil = axes == null
                ? new RecordingStencil(ball, x, 0, random)
                : new RecordingStencil(ball, x, 0, random, axes);
        TYPE.create(defaults(TYPE), context(x.length, a, smoothness, axes, 0)).discretize(new Riesz(a), stencil);
        return stencil;
    }

    private static List<double[]> firstAxes(int d, int rank) {
        return IntStream.range(0, rank)
                .mapToObj(k ->
                        IntStream.range(0, d).mapToDouble(i -> i == k ? 1 : 0).toArray())
                .toList();
    }

    private static SchemeContext context(
            int d, double a, Smoothness smoothness, List<double[]> axes, double axialWavenumber) {
        var equation = new Equation(
                RoundDomain.unitBall(d),
                null,
                List.of(new Term("jumps", Field.constant(1), JumpOperator.of(new Riesz(a)))));
        return new SchemeContext(
                equation,
                smoothness,
                false,
                axes == null ? OptionalInt.empty() : OptionalInt.of(axes.size()),
                1,
                axialWavenumber,
                false);
    }

    private static double[] inside(int d, RandomGenerator random) {
        double[] x = random.doubles(d, -1, 1).toArray();
        double scale = random.nextDouble(0.95) / Math.sqrt(square(x));
        return Arrays.stream(x).map(value -> scale * value).toArray();
    }

    private static double square(double[] x) {
        return Arrays.stream(x).map(value -> value * value).sum();
    }
}
