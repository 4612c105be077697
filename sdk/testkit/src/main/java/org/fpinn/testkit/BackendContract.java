package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;
import org.junit.jupiter.api.Test;

/**
 * The laws of a {@link Backend}: on random batches, with tangents and ray inputs, it agrees with a naive network to
 * 1e-10. The shapes are awkward on purpose, so that they end in the middle of a vector or a tile.
 */
public abstract class BackendContract extends ExtensionContract {
    private interface ActivationFactory {
        Backend create(NetworkShape shape, Activation activation, int threads);
    }

    /** {@code log(1 + e^z)}, which is neither odd nor bounded, and is not 0 at 0. No backend knows this object. */
    private record Softplus() implements Activation {
        @Override
        public double value(double z) {
            return Math.max(z, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(z)));
        }

        @Override
        public double slope(double z) {
            return 1 / (1 + StrictMath.exp(-z));
        }

        @Override
        public double curvature(double z) {
            return slope(z) * slope(-z);
        }

        @Override
        public String toString() {
            return "softplus";
        }
    }

    private final BiFunction<NetworkShape, Integer, Backend> factory;
    private final ActivationFactory activationFactory;
    private final RandomGenerator random = new SplittableRandom(1);

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options
     */
    protected <O extends Record> BackendContract(BackendType<O> type, O options) {
        super(type);
        factory = (shape, threads) -> type.create(options, shape, threads);
        activationFactory = (shape, activation, threads) -> type.create(options, shape, activation, threads);
    }

    /** {@return the networks to try} A backend that compiles kernels for each shape may want fewer. */
    protected List<NetworkShape> shapes() {
        return List.of(
                new NetworkShape(0, 1, 1, 2, 1),
                new NetworkShape(0, 3, 13, 4, 5),
                new NetworkShape(37, 2, 33, 3, 17),
                new NetworkShape(11, 0, 8, 2, 2),
                new NetworkShape(5, 1, 64, 4, 16));
    }

    /** {@return the activations that the backend must not refuse} By default, that is tanh alone. */
    @Experimental
    protected List<Activation> requiredActivations() {
        return List.of(Activation.TANH);
    }

    /** Values and the three products of the Jacobian are right, as batches grow and shrink on one backend. */
    @Test
    public void agreesWithANaiveNetwork() {
        for (NetworkShape shape : shapes()) {
            try (Backend backend = factory.apply(shape, 2)) {
                assertAgrees(backend, shape, Activation.TANH, RandomBatch.of(shape, 7, 9, random), parameters(shape));
                assertAgrees(backend, shape, Activation.TANH, RandomBatch.of(shape, 2, 150, random), parameters(shape));
                assertAgrees(backend, shape, Activation.TANH, RandomBatch.of(shape, 35, 3, random), parameters(shape));
                assertAgrees(backend, shape, Activation.TANH, RandomBatch.of(shape, 1, 1, random), parameters(shape));
            }
        }
    }

    /** Units far into saturation, where an exponential overflows, still give the right numbers. */
    @Test
    public void saturatedUnitsStayFinite() {
        NetworkShape shape = shapes().getLast();
        double[] parameters = parameters(shape);
        parameters[shape.biasOffset(0)] = 1000;
        parameters[shape.biasOffset(0) + shape.width() - 1] = -1000;
        try (Backend backend = factory.apply(shape, 1)) {
            assertAgrees(backend, shape, Activation.TANH, RandomBatch.of(shape, 4, 5, random), parameters);
        }
    }

    /** Evaluating another batch at other parameters leaves the last Jacobian as it was. */
    @Test
    public void evaluatingLeavesTheJacobianValid() {
        NetworkShape shape = shapes().getLast();
        Batch batch = RandomBatch.of(shape, 6, 8, random);
        double[] parameters = parameters(shape);
        double[] change = parameters(shape);
        try (Backend backend = factory.apply(shape, 2)) {
            Jacobian jacobian = backend.differentiate(batch, parameters, new double[6]);
            backend.evaluate(RandomBatch.of(shape, 9, 20, random), parameters(shape), new double[9]);
            backend.evaluate(batch, parameters(shape), new double[6]);
            assertJacobian(
                    describe(shape, Activation.TANH),
                    jacobian,
                    change,
                    new NaiveNetwork(shape, Activation.TANH, parameters, change).rows(batch));
        }
    }

    /** Every result has the same bits on one thread and on three. */
    @Test
    public void threadsDoNotChangeABit() {
        NetworkShape shape = shapes().getLast();
        Batch batch = RandomBatch.of(shape, 41, 20, random);
        double[] parameters = parameters(shape);
        assertThat(results(shape, 3, batch, parameters)).isDeepEqualTo(results(shape, 1, batch, parameters));
    }

    /**
     * An activation is either refused with an {@link InvalidOptionException} as the backend is created, or gives the right
     * values and products, with the same bits on one thread and on three. The law tries the sine, an activation of its own
     * and the {@linkplain #requiredActivations() required ones}, which may not be refused.
     */
    @Test
    @Experimental
    public void anActivationIsRefusedOrAgreesWithANaiveNetwork() {
        List<Activation> activations = Stream.concat(
                        Stream.of(Activation.SIN, new Softplus()), requiredActivations().stream())
                .distinct()
                .toList();
        for (Activation activation : activations) {
            for (NetworkShape shape : shapes()) {
                assertRefusesOrAgrees(shape, activation);
            }
        }
    }

    private void assertRefusesOrAgrees(NetworkShape shape, Activation activation) {
        Backend created;
        try {
            created = activationFactory.create(shape, activation, 1);
        } catch (InvalidOptionException refusal) {
            assertThat(requiredActivations())
                    .withFailMessage(
                            "%s is required, but was refused: %s", describe(shape, activation), refusal.getMessage())
                    .doesNotContain(activation);
            return;
        }
        Batch batch = RandomBatch.of(shape, 41, 20, random);
        double[] parameters = parameters(shape);
        double[][] onOneThread;
        try (Backend backend = created) {
            onOneThread = results(backend, batch, parameters);
            assertAgrees(backend, shape, activation, RandomBatch.of(shape, 7, 9, random), parameters);
            assertAgrees(backend, shape, activation, RandomBatch.of(shape, 2, 150, random), parameters(shape));
        }
        try (Backend backend = activationFactory.create(shape, activation, 3)) {
            assertThat(results(backend, batch, parameters))
                    .as("three threads against one for %s", describe(shape, activation))
                    .isDeepEqualTo(onOneThread);
        }
    }

    private static String describe(NetworkShape shape, Activation activation) {
        return shape + " with " + activation;
    }

    private double[][] results(NetworkShape shape, int threads, Batch batch, double[] parameters) {
        try (Backend backend = factory.apply(shape, threads)) {
            return results(backend, batch, parameters);
        }
    }

    private static double[][] results(Backend backend, Batch batch, double[] parameters) {
        double[] values = new double[batch.size()];
        Jacobian jacobian = backend.differentiate(batch, parameters, values);
        return new double[][] {
            values,
            jacobian.times(parameters).clone(),
            jacobian.transposeTimes(values).clone(),
            Arrays.copyOf(jacobian.gram(), values.length * values.length)
        };
    }

    private void assertAgrees(
            Backend backend, NetworkShape shape, Activation activation, Batch batch, double[] parameters) {
        String network = describe(shape, activation);
        double[] change = parameters(shape);
        List<Dual> rows = new NaiveNetwork(shape, activation, parameters, change).rows(batch);
        double[] expected = rows.stream().mapToDouble(Dual::value).toArray();
        double[] values = new double[batch.size()];
        Arrays.fill(values, Double.NaN);
        backend.evaluate(batch, parameters, values);
        assertClose("evaluate", network, values, expected);
        Arrays.fill(values, Double.NaN);
        Jacobian jacobian = backend.differentiate(batch, parameters, values);
        assertClose("the values of differentiate", network, values, expected);
        assertJacobian(network, jacobian, change, rows);
    }

    /** J v is known; then {@code v . J^T y = y . J v} pins the transpose, and {@code J (J^T y)} the Gram matrix. */
    private void assertJacobian(String network, Jacobian jacobian, double[] v, List<Dual> rows) {
        int size = rows.size();
        double[] product = rows.stream().mapToDouble(Dual::rate).toArray();
        assertClose("J v", network, jacobian.times(v), product);

        double[] y = PlainVectors.gaussian(size, random);
        double[] transposed = jacobian.transposeTimes(y).clone();
        assertThat(transposed).as("J^T y for %s", network).hasSameSizeAs(v);
        assertThat(PlainVectors.dot(transposed, v))
                .as("v . J^T y for %s", network)
                .isCloseTo(
                        PlainVectors.dot(y, product),
                        within(1e-10 * PlainVectors.norm(y) * (1 + PlainVectors.norm(product))));

        double[] gram = jacobian.gram().clone();
        double[] gramTimesY = new double[size];
        Arrays.setAll(gramTimesY, i -> PlainVectors.dot(y, Arrays.copyOfRange(gram, i * size, (i + 1) * size)));
        assertClose("J J^T y", network, gramTimesY, jacobian.times(transposed));
    }

    private static void assertClose(String what, String network, double[] actual, double[] expected) {
        assertThat(actual)
                .as("%s for %s", what, network)
                .containsExactly(expected, within(1e-10 * (1 + PlainVectors.norm(expected))));
    }

    private double[] parameters(NetworkShape shape) {
        double[] parameters = PlainVectors.gaussian(shape.parameterCount(), random);
        for (int layer = 0; layer < shape.depth(); layer++) {
            for (int i = shape.weightOffset(layer); i < shape.biasOffset(layer); i++) {
                parameters[i] /= Math.sqrt(shape.fanIn(layer));
            }
        }
        return parameters;
    }
}
