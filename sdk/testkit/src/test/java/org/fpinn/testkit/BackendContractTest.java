package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;
import org.junit.jupiter.api.Test;

class BackendContractTest {
    private enum Fault {
        NONE,
        SINGLE_PRECISION,
        LAST_BIAS,
        LOWER_TRIANGLE,
        THREADS
    }

    /** A dense Jacobian from differences of values, one parameter at a time, which checks the kit's own tangents. */
    private record Dense(NetworkShape shape, Activation activation, int threads, Fault fault) implements Backend {
        @Override
        public String device() {
            return "dense";
        }

        @Override
        public void evaluate(Batch batch, double[] parameters, double[] values) {
            List<Dual> rows =
                    new NaiveNetwork(shape, activation, parameters, new double[parameters.length]).rows(batch);
            Arrays.setAll(values, i -> switch (fault) {
                case SINGLE_PRECISION -> (float) rows.get(i).value();
                case THREADS -> rows.get(i).value() * (1 + threads * 1e-15);
                default -> rows.get(i).value();
            });
        }

        @Override
        public Jacobian differentiate(Batch batch, double[] parameters, double[] values) {
            evaluate(batch, parameters, values);
            var matrix = MatrixUtils.createRealMatrix(batch.size(), parameters.length);
            for (int j = 0; j < parameters.length - (fault == Fault.LAST_BIAS ? 1 : 0); j++) {
                double[] axis = PlainVectors.axis(parameters.length, j);
                for (int i = 0; i < batch.size(); i++) {
                    var row = new RandomBatch(
                            List.of((RandomBatch.RandomRow) batch.row(i)), batch.vectorCount(), batch.vectors());
                    DoubleUnaryOperator value =
                            s -> new NaiveNetwork(shape, activation, PlainVectors.along(parameters, s, axis), axis)
                                    .rows(row)
                                    .getFirst()
                                    .value();
                    matrix.setEntry(i, j, RecordingStencil.slope(value, 0, 3e-4));
                }
            }
            Jacobian whole = new LinearBatch(matrix, parameters, values);
            return fault == Fault.LOWER_TRIANGLE ? new HalfGram(whole) : whole;
        }

        @Override
        public void close() {}
    }

    private record HalfGram(Jacobian whole) implements Jacobian {
        @Override
        public double[] times(double[] direction) {
            return whole.times(direction);
        }

        @Override
        public double[] transposeTimes(double[] weights) {
            return whole.transposeTimes(weights);
        }

        @Override
        public double[] gram() {
            double[] gram = whole.gram();
            gram[1] = 0;
            return gram;
        }
    }

    /** A backend that knows nothing of activations, so the SPI refuses all but tanh for it. */
    private static class TanhOnly extends Named implements BackendType<Named.None> {
        final Fault fault;

        TanhOnly(Fault fault) {
            this.fault = fault;
        }

        @Override
        public Backend create(None options, NetworkShape shape, int threads) {
            return new Dense(shape, Activation.TANH, threads, fault);
        }

        @Override
        public List<String> devices() {
            return List.of("dense");
        }
    }

    /** A backend that accepts every activation, and runs the one that a function gives for it. */
    private static final class Accepting extends TanhOnly {
        private final UnaryOperator<Activation> used;

        Accepting(Fault fault, UnaryOperator<Activation> used) {
            super(fault);
            this.used = used;
        }

        @Override
        public Backend create(None options, NetworkShape shape, Activation activation, int threads) {
            return new Dense(shape, used.apply(activation), threads, fault);
        }
    }

    private static BackendContract contract(Fault fault) {
        return contract(new TanhOnly(fault));
    }

    private static BackendContract contract(TanhOnly type, Activation... alsoRequired) {
        return new BackendContract(type, new Named.None()) {
            @Override
            protected List<Activation> requiredActivations() {
                return Stream.concat(super.requiredActivations().stream(), Stream.of(alsoRequired))
                        .toList();
            }

            @Override
            protected List<NetworkShape> shapes() {
                return List.of(new NetworkShape(2, 1, 2, 3, 2));
            }
        };
    }

    @Test
    void aSoundBackendPasses() {
        BackendContract contract = contract(Fault.NONE);
        contract.agreesWithANaiveNetwork();
        contract.saturatedUnitsStayFinite();
        contract.evaluatingLeavesTheJacobianValid();
        contract.threadsDoNotChangeABit();
        contract.anActivationIsRefusedOrAgreesWithANaiveNetwork();
    }

    @Test
    void aBackendThatServesEveryActivationPassesWithThreeOfThem() {
        List<Activation> asked = new ArrayList<>();
        var type = new Accepting(Fault.NONE, activation -> {
            asked.add(activation);
            return activation;
        });
        contract(type, Activation.SIN).anActivationIsRefusedOrAgreesWithANaiveNetwork();
        assertThat(asked.stream().distinct().map(String::valueOf)).containsExactlyInAnyOrder("tanh", "sin", "softplus");
    }

    @Test
    void aBackendThatIgnoresTheActivationIsCaught() {
        assertActivationLawFails(new Accepting(Fault.NONE, _ -> Activation.TANH), "with sin");
        assertActivationLawFails(
                new Accepting(Fault.NONE, asked -> Activation.SIN.equals(asked) ? asked : Activation.TANH),
                "with softplus");
    }

    @Test
    void eachFaultIsCaughtWithAnotherActivationToo() {
        assertActivationLawFails(new Accepting(Fault.LAST_BIAS, asked -> asked), "J v");
        assertActivationLawFails(new Accepting(Fault.LOWER_TRIANGLE, asked -> asked), "J J^T y");
        assertActivationLawFails(new Accepting(Fault.THREADS, asked -> asked), "three threads against one");
    }

    @Test
    void aRequiredActivationMayNotBeRefused() {
        Named.assertCaught(
                contract(new TanhOnly(Fault.NONE), Activation.SIN)::anActivationIsRefusedOrAgreesWithANaiveNetwork,
                "with sin is required, but was refused");
    }

    private static void assertActivationLawFails(TanhOnly type, String reason) {
        Named.assertCaught(contract(type)::anActivationIsRefusedOrAgreesWithANaiveNetwork, reason);
    }

    @Test
    void eachFaultIsCaught() {
        Named.assertCaught(contract(Fault.SINGLE_PRECISION)::agreesWithANaiveNetwork, "evaluate");
        Named.assertCaught(contract(Fault.LAST_BIAS)::agreesWithANaiveNetwork, "J v");
        Named.assertCaught(contract(Fault.LOWER_TRIANGLE)::agreesWithANaiveNetwork, "J J^T y");
        Named.assertCaught(contract(Fault.THREADS)::threadsDoNotChangeABit, "deeply equal");
    }
}
