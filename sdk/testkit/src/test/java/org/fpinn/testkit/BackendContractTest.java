package org.fpinn.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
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
    private record Dense(NetworkShape shape, int threads, Fault fault) implements Backend {
        @Override
        public String device() {
            return "dense";
        }

        @Override
        public void evaluate(Batch batch, double[] parameters, double[] values) {
            List<Dual> rows = new NaiveNetwork(shape, parameters, new double[parameters.length]).rows(batch);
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
                            s -> new NaiveNetwork(shape, PlainVectors.along(parameters, s, axis), axis)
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

    private static BackendContract contract(Fault fault) {
        class Type extends Named implements BackendType<Named.None> {
            @Override
            public Backend create(None options, NetworkShape shape, int threads) {
                return new Dense(shape, threads, fault);
            }

            @Override
            public List<String> devices() {
                return List.of("dense");
            }
        }
        return new BackendContract(new Type(), new Named.None()) {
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
    }

    @Test
    void eachFaultIsCaught() {
        Named.assertCaught(contract(Fault.SINGLE_PRECISION)::agreesWithANaiveNetwork, "evaluate");
        Named.assertCaught(contract(Fault.LAST_BIAS)::agreesWithANaiveNetwork, "J v");
        Named.assertCaught(contract(Fault.LOWER_TRIANGLE)::agreesWithANaiveNetwork, "J J^T y");
        Named.assertCaught(contract(Fault.THREADS)::threadsDoNotChangeABit, "deeply equal");
    }
}
