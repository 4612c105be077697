package org.fpinn.internal.plugins.network.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.numerics.algebra.Kernels;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CpuBackendTest {
    private static final int ALL = Integer.MAX_VALUE;
    private static final int[] VALUES = {3, 0, 1, 0, 131, 119, 5, 1, 20};
    private static final int[] PAIRS = {2, 0, 0, 1, 0, 3, 70, 0, 1};

    record Case(NetworkShape shape, int own, int shared, Kernels kernels) {
        Backend backend(int threads, int mostStored) {
            return new CpuBackend(shape, Activation.TANH, new Workers(threads, kernels), mostStored);
        }

        RandomBatch batch(Random random) {
            return RandomBatch.of(shape, VALUES, PAIRS, own, shared, random);
        }
    }

    static Stream<Case> cases() {
        return Stream.of(Kernels.best(), Kernels.scalar())
                .flatMap(kernels -> Stream.of(
                        new Case(new NetworkShape(0, 1, 1, 2, 1), 0, 0, kernels),
                        new Case(new NetworkShape(0, 3, 21, 4, 9), 0, 0, kernels),
                        new Case(new NetworkShape(0, 5, 40, 3, 2), 0, 0, kernels),
                        new Case(new NetworkShape(141, 0, 13, 3, 3), 1, 4, kernels),
                        new Case(new NetworkShape(300, 2, 7, 3, 2), 12, 0, kernels),
                        new Case(new NetworkShape(19, 1, 128, 2, 17), 2, 1, kernels),
                        new Case(new NetworkShape(19, 1, 125, 2, 1), 40, 1, kernels)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void valuesAreThoseOfThePlainNetworkAndSlopesItsDifferences(Case c) {
        Random random = new Random(1);
        try (Backend backend = c.backend(2, ALL)) {
            // The second round finds the buffers used.
            for (int round = 0; round < 2; round++) {
                Batch batch = c.batch(random);
                NaiveNetwork naive = new NaiveNetwork(c.shape, batch);
                double[] parameters = RandomBatch.parameters(c.shape, random);
                double[] direction = RandomBatch.parameters(c.shape, random);
                double[] values = new double[batch.size()];
                Jacobian jacobian = backend.differentiate(batch, parameters, values);
                assertThat(values).containsExactly(naive.values(parameters), within(1e-12));
                backend.evaluate(batch, direction, values);
                assertThat(values).containsExactly(naive.values(direction), within(1e-12));
                assertThat(jacobian.times(direction))
                        .containsExactly(naive.slopes(parameters, direction), within(1e-8));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void transposeAndGramBelongToTheSameMatrix(Case c) {
        Random random = new Random(2);
        try (Backend backend = c.backend(2, ALL)) {
            for (int[] values : List.of(VALUES, new int[] {0, 2, 0, 0, 9})) {
                Batch batch = RandomBatch.of(c.shape, values, PAIRS, c.own, c.shared, random);
                int size = batch.size();
                Jacobian jacobian =
                        backend.differentiate(batch, RandomBatch.parameters(c.shape, random), new double[size]);
                double[][] rows = IntStream.range(0, size)
                        .mapToObj(i -> jacobian.transposeTimes(IntStream.range(0, size)
                                .mapToDouble(j -> i == j ? 1 : 0)
                                .toArray()))
                        .toArray(double[][]::new);
                double[] direction = RandomBatch.parameters(c.shape, random);
                assertThat(jacobian.times(direction))
                        .containsExactly(
                                Arrays.stream(rows)
                                        .mapToDouble(row -> dot(row, direction))
                                        .toArray(),
                                within(1e-11));
                assertThat(jacobian.gram())
                        .containsExactly(
                                IntStream.range(0, size * size)
                                        .mapToDouble(k -> dot(rows[k / size], rows[k % size]))
                                        .toArray(),
                                within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void bitsDependNeitherOnThreadsNorOnHowManyRowsAreStored(Case c) {
        double[][] expected = everything(c, 1, ALL);
        assertThat(expected[0]).isEqualTo(expected[1]);
        assertThat(everything(c, 5, ALL)).isDeepEqualTo(expected);
        assertThat(everything(c, 2, 1)).isDeepEqualTo(expected);
    }

    @Test
    void aRowHasTheSameBitsAloneAsAmongHundreds() {
        NetworkShape shape = new NetworkShape(9, 2, 24, 3, 4);
        Random random = new Random(4);
        RandomBatch batch = RandomBatch.of(
                shape, random.ints(700, 0, 3).toArray(), random.ints(700, 0, 2).toArray(), 1, 0, random);
        double[] parameters = RandomBatch.parameters(shape, random);
        double[] together = new double[batch.size()];
        double[] alone = new double[1];
        try (Backend backend = new CpuBackend(shape, Activation.TANH, 3)) {
            backend.evaluate(batch, parameters, together);
            assertThat(together).containsExactly(new NaiveNetwork(shape, batch).values(parameters), within(1e-13));
            for (int i = 0; i < batch.size(); i += 41) {
                backend.evaluate(
                        new RandomBatch(batch.rows().subList(i, i + 1), batch.vectorCount(), batch.vectors()),
                        parameters,
                        alone);
                assertThat(alone[0]).isEqualTo(together[i]);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void notANumberReachesTheValuesAndLeavesNoTraceInTheNextCall(Case c) {
        Random random = new Random(3);
        Batch batch = c.batch(random);
        double[] parameters = RandomBatch.parameters(c.shape, random);
        double[] broken = parameters.clone();
        broken[0] = Double.NaN;
        double[] values = new double[batch.size()];
        try (Backend backend = c.backend(1, ALL)) {
            double[] gram =
                    backend.differentiate(batch, parameters, values).gram().clone();
            assertThat(backend.differentiate(batch, broken, values).gram()[0]).isNaN();
            assertThat(values[0]).isNaN();
            assertThat(backend.differentiate(batch, parameters, values).gram()).isEqualTo(gram);
            assertThat(Arrays.stream(values).allMatch(Double::isFinite)).isTrue();
        }
    }

    private static double[][] everything(Case c, int threads, int mostStored) {
        Random random = new Random(3);
        Batch batch = c.batch(random);
        double[] parameters = RandomBatch.parameters(c.shape, random);
        double[] evaluated = new double[batch.size()];
        double[] values = new double[batch.size()];
        try (Backend backend = c.backend(threads, mostStored)) {
            Jacobian jacobian = backend.differentiate(batch, parameters, values);
            backend.evaluate(batch, parameters, evaluated);
            return new double[][] {
                evaluated, values, jacobian.transposeTimes(values), jacobian.times(parameters), jacobian.gram()
            };
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
