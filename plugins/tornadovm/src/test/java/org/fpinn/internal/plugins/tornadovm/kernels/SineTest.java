package org.fpinn.internal.plugins.tornadovm.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SineTest {
    /** The reduction, the series and the reference each err by about one unit in the last place. */
    private static final double MOST_ULPS = 3;

    @Test
    void sineAndCosineAreRightToAFewUnitsInTheLastPlaceAtEverySize() {
        var random = new SplittableRandom(3);
        assertAccurate(random.doubles(100_000, -10, 10));
        assertAccurate(random.doubles(100_000, -Sine.LIMIT, Sine.LIMIT));
        assertAccurate(random.doubles(100_000, -300, 6).map(exponent -> Math.pow(10, exponent)));
        assertAccurate(DoubleStream.of(0, Double.MIN_VALUE, Sine.LIMIT, -Sine.LIMIT));
    }

    @Test
    void noDigitsAreLostNextToAnyZeroOrBetweenQuadrants() {
        assertAccurate(IntStream.rangeClosed(1, (int) (Sine.LIMIT / (Math.PI / 4)))
                .mapToDouble(k -> k * (Math.PI / 4))
                .flatMap(z -> DoubleStream.of(Math.nextDown(z), z, -Math.nextUp(z))));
    }

    @Test
    void beyondTheLimitThereIsNoNumber() {
        for (double z : new double[] {Math.nextUp(Sine.LIMIT), 1e10, 1e300, Double.POSITIVE_INFINITY, Double.NaN}) {
            assertThat(DoubleStream.of(Sine.sin(z), Sine.sin(-z), Sine.cos(z), Sine.cos(-z)))
                    .as("at %s", z)
                    .allMatch(value -> value.isNaN());
        }
    }

    private static void assertAccurate(DoubleStream arguments) {
        assertThat(arguments
                        .filter(z ->
                                !isClose(Sine.sin(z), StrictMath.sin(z)) || !isClose(Sine.cos(z), StrictMath.cos(z)))
                        .findFirst())
                .as("an argument with a larger error")
                .isEmpty();
    }

    private static boolean isClose(double actual, double expected) {
        return Math.abs(actual - expected) <= MOST_ULPS * Math.ulp(expected);
    }
}
