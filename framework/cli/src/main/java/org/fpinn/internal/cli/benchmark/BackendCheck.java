package org.fpinn.internal.cli.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Choice;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;

/**
 * How far a backend is from {@code cpu} on the very batches and parameters of a few training steps. Each figure is the
 * greatest difference in a result over the greatest magnitude in it.
 */
public final class BackendCheck {
    private static final double LEAST_TOLERANCE = 1e-10;

    /** How many times cpu's own rounding a difference may be, where a stencil's large weights cancel. */
    private static final double ROUNDING_MARGIN = 20;

    /** A network may start with a layer of zeros, which hides the others until it has moved. */
    private static final int STEPS = 2;

    private double residuals;
    private double gradient;
    private double product;
    private double gram;
    private double rounding;

    private BackendCheck() {}

    /** Trains on {@code cpu}, and puts each question to the other backend too. */
    public static BackendCheck of(TimedRun workload, Registry registry, String backend, int threads) {
        BackendCheck check = new BackendCheck();
        Run other = workload.load(Services.of(registry).loader(), backend, threads);
        PairType pair = check
        .new PairType(
                other.choiceAt(ExtensionPoint.BACKEND),
                workload.load(Services.of(registry).loader(), "cpu", threads).choiceAt(ExtensionPoint.BACKEND));
        Run run = workload.load(Services.of(registry.with(List.of(pair))).loader(), pair.name(), threads);
        try (Iteration training = run.plan().start(Map.of())) {
            for (int step = 0; step < STEPS; step++) {
                training.step(0);
            }
        } catch (InvalidOptionException e) {
            throw other.locate(e);
        }
        return check;
    }

    public double residuals() {
        return residuals;
    }

    /** {@return the difference in {@code J^T y}} */
    public double gradient() {
        return gradient;
    }

    /** {@return the difference in {@code J v}} */
    public double product() {
        return product;
    }

    public double gram() {
        return gram;
    }

    /** {@return the greatest difference that rounding explains} */
    public double tolerance() {
        return Math.max(LEAST_TOLERANCE, ROUNDING_MARGIN * rounding);
    }

    /** {@return whether all are within the tolerance} NaN is not. */
    public boolean agrees() {
        return Math.max(Math.max(residuals, gradient), Math.max(product, gram)) <= tolerance();
    }

    private static double difference(double[] expected, double[] actual, int length) {
        double difference = 0;
        double size = Double.MIN_NORMAL;
        for (int i = 0; i < length; i++) {
            difference = Math.max(difference, Math.abs(actual[i] - expected[i]));
            size = Math.max(size, Math.abs(expected[i]));
        }
        return difference / size;
    }

    /** The pair of backends has no options. */
    private record NoOptions() {}

    private final class PairType implements BackendType<NoOptions> {
        private final Choice<?> other;
        private final Choice<?> cpu;

        PairType(Choice<?> other, Choice<?> cpu) {
            this.cpu = cpu;
            this.other = other;
        }

        @Override
        public String name() {
            return "benchmark-pair";
        }

        @Override
        public String description() {
            return "Runs two backends side by side.";
        }

        @Override
        public Class<NoOptions> options() {
            return NoOptions.class;
        }

        @Override
        public Backend create(NoOptions options, NetworkShape shape, int threads) {
            return new Pair(
                    make((BackendType<?>) other.type(), other.options(), shape, threads),
                    make((BackendType<?>) cpu.type(), cpu.options(), shape, threads));
        }

        private static <O extends Record> Backend make(
                BackendType<O> type, Record options, NetworkShape shape, int threads) {
            return type.create(type.options().cast(options), shape, threads);
        }

        @Override
        public List<String> devices() {
            return ((BackendType<?>) other.type()).devices();
        }
    }

    private final class Pair implements Backend {
        private final Backend other;
        private final Backend cpu;

        Pair(Backend other, Backend cpu) {
            this.other = other;
            this.cpu = cpu;
        }

        @Override
        public String device() {
            return other.device();
        }

        @Override
        public Batch.Form form() {
            return other.form() == Batch.Form.ENTRIES ? Batch.Form.ENTRIES : Batch.Form.BOTH;
        }

        @Override
        public void evaluate(Batch batch, double[] parameters, double[] values) {
            double[] others = new double[batch.size()];
            cpu.evaluate(batch, parameters, values);
            other.evaluate(batch, parameters, others);
            residuals = Math.max(residuals, difference(values, others, batch.size()));
        }

        @Override
        public Jacobian differentiate(Batch batch, double[] parameters, double[] values) {
            int size = batch.size();
            double[] others = new double[size];
            Jacobian expected = cpu.differentiate(batch, parameters, values);
            Jacobian actual = other.differentiate(batch, parameters, others);
            residuals = Math.max(residuals, difference(values, others, size));
            // Moving the parameters by their last bit changes every rounding, and little else.
            cpu.evaluate(
                    batch,
                    Arrays.stream(parameters).map(p -> p * Math.nextUp(1.0)).toArray(),
                    others);
            rounding = Math.max(rounding, difference(values, others, size));
            double[] weights = new Random(0).doubles(size, -1, 1).toArray();
            double[] direction = expected.transposeTimes(weights);
            gradient = Math.max(gradient, difference(direction, actual.transposeTimes(weights), direction.length));
            product = Math.max(product, difference(expected.times(direction), actual.times(direction), size));
            gram = Math.max(gram, difference(expected.gram(), actual.gram(), size * size));
            return expected;
        }

        @Override
        public void close() {
            try (cpu) {
                other.close();
            }
        }
    }
}
