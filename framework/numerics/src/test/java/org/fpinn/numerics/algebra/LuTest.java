package org.fpinn.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LuTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 96, 97, 431})
    void aSystemWithAZeroDiagonalIsSolvedToTheSameBitsOnAnyThreads(int size) {
        Random random = new Random(size);
        double[] matrix = random.doubles((long) size * size, -1, 1).toArray();
        double[] x = random.doubles(size).toArray();
        double[] right = new double[size];
        for (int i = 0; i < size; i++) {
            matrix[i * size + i] *= size == 1 ? 1 : 0;
            for (int j = 0; j < size; j++) {
                right[i] += matrix[i * size + j] * x[j];
            }
        }
        assertThat(solve(matrix, right, 1)).containsExactly(x, within(1e-9)).isEqualTo(solve(matrix, right, 3));
    }

    @Test
    void aSingularMatrixIsReported() {
        Lu lu = new Lu(3, new Workers(1));
        Arrays.fill(lu.entries(), 1);
        assertThat(lu.factorize()).isFalse();
    }

    private static double[] solve(double[] matrix, double[] right, int threads) {
        try (var workers = new Workers(threads)) {
            Lu lu = new Lu(right.length, workers);
            for (int i = 0; i < right.length; i++) {
                System.arraycopy(matrix, i * right.length, lu.entries(), i * lu.stride(), right.length);
            }
            assertThat(lu.factorize()).isTrue();
            double[] x = right.clone();
            lu.solve(x);
            return x;
        }
    }
}
