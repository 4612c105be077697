package org.fpinn.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelsTest {
    private final Random random = new Random(0);

    static Stream<Kernels> providers() {
        return Stream.of(new VectorKernels(), new ScalarKernels("this is a test"));
    }

    private double[] numbers(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    @ParameterizedTest
    @MethodSource("providers")
    void aProductOfAnyShapeChangesItsBlockAndNothingElse(Kernels kernels) {
        for (int trial = 0; trial < 288; trial++) {
            int rows = trial / 18;
            int columns = 8 * (1 + trial % 9);
            int terms = random.nextInt(7);
            boolean transposed = trial % 2 == 0;
            double[] a = numbers(180);
            double[] b = numbers(600);
            double[] c = numbers(1200);
            double[] expected = c.clone();
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    for (int k = 0; k < terms; k++) {
                        expected[3 + 75 * i + j] += a[1 + (transposed ? 11 * k + i : 11 * i + k)] * b[2 + 77 * k + j];
                    }
                }
            }
            Product product = new Product(kernels).right(b, 2, 77).into(c, 3, 75);
            (transposed ? product.leftTransposed(a, 1, 11) : product.left(a, 1, 11)).add(rows, columns, terms);
            assertThat(c).containsExactly(expected, within(1e-14));
        }
    }

    /** Wide products take another path on AVX2, by the layout of A and in blocks of rows. */
    @Test
    void aWideProductHasTheBitsOfItsTermsAddedInOrder() {
        for (int trial = 0; trial < 36; trial++) {
            int rows = 1 + random.nextInt(trial % 4 == 0 ? 300 : 30);
            int columns = 8 * random.nextInt(8, 11);
            int terms = random.nextInt(14, 140);
            int stride = trial % 3 == 0 ? 136 : 301;
            boolean transposed = trial % 3 == 1;
            double[] a = numbers(301 * 301);
            double[] b = numbers(140 * 83);
            double[] c = numbers(301 * 85);
            double[] expected = c.clone();
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    for (int k = 0; k < terms; k++) {
                        double left = a[1 + (transposed ? stride * k + i : stride * i + k)];
                        expected[3 + 85 * i + j] = Math.fma(left, b[2 + 83 * k + j], expected[3 + 85 * i + j]);
                    }
                }
            }
            Product product = new Product(new VectorKernels()).right(b, 2, 83).into(c, 3, 85);
            (transposed ? product.leftTransposed(a, 1, stride) : product.left(a, 1, stride)).add(rows, columns, terms);
            assertThat(c).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @MethodSource("providers")
    void dotAndAddScaledHoldAtEveryLength(Kernels kernels) {
        for (int length = 0; length < 70; length++) {
            double[] a = numbers(length + 1);
            double[] b = numbers(length + 4);
            double[] expected = b.clone();
            double dot = 0;
            for (int i = 0; i < length; i++) {
                dot += a[1 + i] * b[3 + i];
                expected[3 + i] += 0.3 * a[1 + i];
            }
            assertThat(kernels.dot(a, 1, b, 3, length)).isCloseTo(dot, within(1e-14));
            kernels.addScaled(0.3, a, 1, b, 3, length);
            assertThat(b).containsExactly(expected, within(1e-15));
        }
    }

    @Test
    void tanhIsWithinFourUnitsInTheLastPlaceAtEveryScale() {
        double[] x = IntStream.range(0, 40_000)
                .mapToDouble(
                        i -> random.nextDouble(-1, 1) * (i % 4 == 0 ? Math.pow(10, random.nextInt(-300, 300)) : i % 23))
                .toArray();
        double[] y = x.clone();
        new VectorKernels().tanh(y, y.length);
        double worst = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(y[i] - StrictMath.tanh(x[i])) / Math.ulp(StrictMath.tanh(x[i])))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThanOrEqualTo(4);
    }

    @ParameterizedTest
    @MethodSource("providers")
    void tanhSaturatesAndKeepsNotANumber(Kernels kernels) {
        double[] x = {
            Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 710, -710, Double.MAX_VALUE, -25
        };
        kernels.tanh(x, x.length);
        assertThat(x).containsExactly(Double.NaN, 1, -1, 0, 1, -1, 1, -1);
    }

    @ParameterizedTest
    @MethodSource("providers")
    void sineAndCosineMatchStrictMathAtEveryScale(Kernels kernels) {
        for (double scale : new double[] {1e-300, 1e-8, 2, 100, 1e6, 1e9, 2e9, 1e17, Double.MAX_VALUE}) {
            assertSineAndCosine(
                    kernels, Arrays.stream(numbers(1024)).map(x -> scale * x).toArray());
        }
    }

    /** The reduction by multiples of pi cancels at even multiples of pi/2, and rounds a tie at odd ones. */
    @ParameterizedTest
    @MethodSource("providers")
    void sineAndCosineMatchStrictMathBesideMultiplesOfHalfPi(Kernels kernels) {
        for (double first : new double[] {-128, 1e5, 6e8}) {
            assertSineAndCosine(
                    kernels,
                    IntStream.range(0, 256)
                            .mapToDouble(k -> (first + k) * Math.PI / 2)
                            .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)))
                            .toArray());
        }
    }

    @ParameterizedTest
    @MethodSource("providers")
    void aHugeOrUndefinedArgumentOfTheSineSpoilsNoOtherLane(Kernels kernels) {
        for (double odd : new double[] {
            Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1e300, Double.MIN_VALUE, 0
        }) {
            for (int lane = 0; lane < Kernels.PADDING; lane++) {
                double[] x = numbers(2 * Kernels.PADDING);
                x[lane] = odd;
                assertSineAndCosine(kernels, x);
            }
        }
    }

    /** Also checks that nothing is written beyond the given length. */
    private static void assertSineAndCosine(Kernels kernels, double[] x) {
        double[] sines = Arrays.copyOf(x, x.length + 1);
        double[] cosines = new double[sines.length];
        sines[x.length] = 7;
        kernels.sineAndCosine(sines, cosines, x.length);
        for (int i = 0; i < x.length; i++) {
            assertThat(sines[i]).as("sin %s", x[i]).isCloseTo(StrictMath.sin(x[i]), within(5e-16));
            assertThat(cosines[i]).as("cos %s", x[i]).isCloseTo(StrictMath.cos(x[i]), within(5e-16));
        }
        assertThat(sines[x.length]).isEqualTo(7);
        assertThat(cosines[x.length]).isZero();
    }

    @Test
    void compilationChangesNoBit() {
        Kernels kernels = new VectorKernels();
        double[] x = numbers(72);
        double[] first = {};
        for (int round = 0; round < 100_000; round++) {
            double[] y = Arrays.copyOf(x, 73);
            kernels.tanh(y, 72);
            kernels.addScaled(0.7, x, 0, y, 1, 70);
            y[72] = kernels.dot(x, 0, y, 0, 61);
            if (round == 0) {
                first = y;
            } else if (round % 1000 == 0) {
                assertThat(y).isEqualTo(first);
            }
        }
    }

    @Test
    void aFallbackNamesTheFlagThatCuresIt() {
        assertThat(obstacle(true, Map.of("UseAVX", "2", "TieredCompilation", "true", "TieredStopAtLevel", "4")))
                .isEmpty();
        assertThat(obstacle(false, Map.of()).orElseThrow()).contains("--add-modules=jdk.incubator.vector");
        assertThat(obstacle(true, Map.of("TieredCompilation", "true", "TieredStopAtLevel", "1"))
                        .orElseThrow())
                .contains("-XX:TieredStopAtLevel");
        assertThat(obstacle(true, Map.of("UseFMA", "false")).orElseThrow()).contains("-XX:-UseFMA");
    }

    private static Optional<String> obstacle(boolean module, Map<String, String> flags) {
        return KernelChoice.obstacle(module, name -> flags.getOrDefault(name, ""));
    }
}
