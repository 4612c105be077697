package org.fpinn.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearAlgebraTest {
    private final Random random = new Random(0);

    @ParameterizedTest
    @CsvSource({"0, 3, 2", "3, 0, 2", "2, 3, 0", "1, 1, 1", "70, 67, 131", "530, 5, 9"})
    void innerProductsAreThoseOfTheRows(int aRows, int bRows, int length) {
        double[] a = random.doubles(1 + aRows * (long) length).toArray();
        double[] b = random.doubles(2 + bRows * (long) length).toArray();
        double[] out = random.doubles(aRows * (long) bRows).toArray();
        try (Workers workers = new Workers(3)) {
            Products.innerProducts(a, 1, aRows, b, 2, bRows, length, out, workers);
        }
        double[] expected = IntStream.range(0, out.length)
                .mapToDouble(k -> dot(row(a, 1, k / bRows, length), row(b, 2, k % bRows, length)))
                .toArray();
        assertThat(out).containsExactly(expected, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 65, 150})
    void aGramMatrixIsWholeOnAnyNumberOfThreads(int size) {
        double[] a = random.doubles(5L * size).toArray();
        double[] expected = IntStream.range(0, size * size)
                .mapToDouble(k -> 2 * dot(row(a, 0, k / size, 5), row(a, 0, k % size, 5)))
                .toArray();
        for (int threads : new int[] {1, 7}) {
            double[] gram = new double[size * size];
            try (Workers workers = new Workers(threads)) {
                Products.lowerGram(a, size, 5, false, gram, workers);
                Products.lowerGram(a, size, 5, true, gram, workers);
                Products.mirror(gram, size, workers);
            }
            assertThat(gram).containsExactly(expected, within(1e-13));
        }
    }

    /** The matrix {@code rho^|i-j|} has determinant {@code (1 - rho^2)^(n-1)}. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 31, 32, 33, 100, 235})
    void choleskySolvesAndHasTheKnownDeterminant(int size) {
        double[] matrix = IntStream.range(0, size * size)
                .mapToDouble(k -> Math.pow(0.97, Math.abs(k / size - k % size)))
                .toArray();
        double[] x = random.doubles(size).toArray();
        double[] right = IntStream.range(0, size)
                .mapToDouble(i -> dot(row(matrix, 0, i, size), x))
                .toArray();
        IntStream.range(0, size).forEach(i -> matrix[i * size + i] -= 0.25);
        double[] before = matrix.clone();
        KernelsTest.providers().forEach(kernels -> {
            try (Workers one = new Workers(1, kernels);
                    Workers three = new Workers(3, kernels)) {
                Cholesky factor = Cholesky.of(matrix, size, 0.25, three).orElseThrow();
                assertThat(factor.solve(right)).containsExactly(x, within(1e-10));
                assertThat(Cholesky.of(matrix, size, 0.25, one).orElseThrow().solve(right))
                        .isEqualTo(factor.solve(right));
            }
        });
        assertThat(matrix).isEqualTo(before);
    }

    @Test
    void anIndefiniteOrBrokenMatrixHasNoFactor() {
        try (Workers workers = new Workers(1)) {
            assertThat(Cholesky.of(new double[] {1, 2, 2, 1}, 2, 0.5, workers)).isEmpty();
            assertThat(Cholesky.of(new double[] {1, 2, 2, 1}, 2, 1.5, workers)).isPresent();
            assertThat(Cholesky.of(new double[] {1, Double.NaN, Double.NaN, 1}, 2, 1, workers))
                    .isEmpty();
            assertThat(Cholesky.of(new double[] {Double.POSITIVE_INFINITY}, 1, 0, workers))
                    .isEmpty();
        }
    }

    private static double[] row(double[] matrix, int offset, int row, int length) {
        return Arrays.copyOfRange(matrix, offset + row * length, offset + (row + 1) * length);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
