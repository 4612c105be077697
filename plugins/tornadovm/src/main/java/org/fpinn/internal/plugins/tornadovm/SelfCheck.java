package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.tornadovm.kernels.Sine;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Batch;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.LineProgram;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Symbol;

/**
 * Compares a device with plain Java on a small batch that uses every kernel, with the run's activation. The compiled
 * kernels do not depend on the network, so this tries the very code that a run will use, on a driver that may never have
 * been tried.
 */
final class SelfCheck {
    /** The doubles of memory that the check needs. */
    static final int CAPACITY = 1 << 17;

    private static final NetworkShape SHAPE = new NetworkShape(5, 2, 17, 3, 3);
    private static final double TOLERANCE = 1e-11;

    /**
     * Arguments of the sine, far from 0. A driver that reorders sums spoils their reduction, and one that assumes finite
     * numbers gives a number for the last, which is beyond the limit.
     */
    private static final List<Double> FAR_ARGUMENTS = List.of(1e3, -1e5, Sine.LIMIT, -2 * Sine.LIMIT);

    private SelfCheck() {}

    static void require(Processor processor, DeviceActivation activation) {
        List<double[]> actual = results(processor, activation);
        List<double[]> expected = results(new JavaProcessor(CAPACITY), activation);
        for (int result = 0; result < expected.size(); result++) {
            double scale =
                    Arrays.stream(expected.get(result)).map(Math::abs).max().orElseThrow();
            for (int i = 0; i < expected.get(result).length; i++) {
                if (!agrees(actual.get(result)[i], expected.get(result)[i], scale)) {
                    throw new InvalidOptionException(
                            "device",
                            processor.name() + " failed its self-check: it gave " + actual.get(result)[i]
                                    + " where Java gives " + expected.get(result)[i] + ". " + advice(processor));
                }
            }
        }
    }

    private static String advice(Processor processor) {
        return processor.driver().equals("PTX")
                ? "TornadoVM computes log and exp in single precision on PTX. Set backend.device to the GPU's OpenCL"
                        + " device, which fpinn devices lists if the SDK has OpenCL, or use the cpu backend"
                : "Update its driver, or choose another device or the cpu backend";
    }

    private static boolean agrees(double actual, double expected, double scale) {
        return Double.isNaN(expected) ? Double.isNaN(actual) : Math.abs(actual - expected) <= TOLERANCE * scale;
    }

    private static List<double[]> results(Processor processor, DeviceActivation activation) {
        RandomGenerator random = new SplittableRandom(0);
        double[] parameters = numbers(SHAPE.parameterCount(), random);
        List<Batch.Row> rows = List.of(row(37, 6, random), row(1, 0, random), row(0, 2, random), row(9, 4, random));
        Batch batch = new Rows(rows, 3, numbers(3 * SHAPE.rayInputs(), random));
        double[] values = new double[rows.size()];
        // Closing this backend would close the processor.
        Backend backend = new DeviceBackend(SHAPE, activation, processor);
        Jacobian jacobian = backend.differentiate(batch, parameters, values);
        List<double[]> results = new ArrayList<>(
                List.of(values, jacobian.times(parameters), jacobian.transposeTimes(values), jacobian.gram()));
        results.add(new double[rows.size()]);
        backend.evaluate(lines(rows.size(), batch.vectors(), random), parameters, results.getLast());
        // Without ray inputs, products with the Jacobian take another path.
        var plain = new NetworkShape(0, SHAPE.nodeInputs(), SHAPE.width(), SHAPE.depth(), SHAPE.outputs());
        Batch.Row row = new Row(entries(9, random), entries(2, random), 0, new int[0]);
        results.add(new DeviceBackend(plain, activation, processor)
                .differentiate(new Rows(List.of(row), 0, new double[0]), parameters, new double[1])
                .transposeTimes(values));
        if (activation == DeviceActivation.SIN) {
            FAR_ARGUMENTS.forEach(z -> results.add(sineAndCosine(processor, z)));
        }
        return results;
    }

    /** The value and the slope of a network with one unit, whose bias is z. No rounding comes before the sine. */
    private static double[] sineAndCosine(Processor processor, double z) {
        var origin = new Entries(1, new double[1], new double[] {1}, new double[0], new int[0], new double[0]);
        Batch.Row row = new Row(origin, entries(0, new SplittableRandom(0)), 0, new int[0]);
        double[] value = new double[1];
        Jacobian jacobian = new DeviceBackend(new NetworkShape(0, 1, 1, 2, 1), DeviceActivation.SIN, processor)
                .differentiate(new Rows(List.of(row), 0, new double[0]), new double[] {0, z, 1, 0}, value);
        return new double[] {value[0], jacobian.times(new double[] {0, 1, 0, 0})[0]};
    }

    /** Rows of a tangent line and a plain one, with a program that has every operation. */
    private static Batch lines(int rows, double[] vectors, RandomGenerator random) {
        Symbol place =
                Symbol.DISTANCE.times(Symbol.leaf(Symbol.Kind.OF_LINE, 0)).plus(Symbol.leaf(Symbol.Kind.OF_POINT, 0));
        Symbol positive =
                place.times(place).plus(Symbol.leaf(Symbol.Kind.OF_NODE, 0).exp());
        var program = new LineProgram(
                1,
                1,
                1,
                List.of(place, positive.log()),
                List.of(positive.pow(0.7), place.expm1(), place.over(positive)),
                List.of(place, Symbol.DISTANCE.times(0.5)));
        Entries none = entries(0, random);
        return new Rows(
                Stream.<Batch.Row>generate(() -> new Row(
                                none,
                                none,
                                2,
                                new int[] {0, 2},
                                numbers(1, random),
                                List.of(line(true, random), line(false, random))))
                        .limit(rows)
                        .toList(),
                3,
                vectors,
                Optional.of(program));
    }

    private static Line line(boolean isTangent, RandomGenerator random) {
        int count = 5;
        return new Line(
                count,
                isTangent,
                1,
                numbers(1, random),
                numbers(count, random),
                random.nextDouble(),
                random.nextDouble(),
                numbers(count, random),
                numbers(2 * count, random));
    }

    private static Batch.Row row(int values, int tangents, RandomGenerator random) {
        return new Row(
                entries(values, random),
                entries(tangents, random),
                2,
                random.ints(2, 0, 3).toArray());
    }

    private static Entries entries(int count, RandomGenerator random) {
        return new Entries(
                count,
                numbers(count * SHAPE.nodeInputs(), random),
                numbers(count * SHAPE.outputs(), random),
                numbers(count, random),
                random.ints(count, 0, 2).toArray(),
                numbers(count, random));
    }

    private static double[] numbers(int count, RandomGenerator random) {
        return random.doubles(count, -1, 1).toArray();
    }

    record Rows(List<Batch.Row> rows, int vectorCount, double[] vectors, Optional<LineProgram> program)
            implements Batch {
        Rows(List<Batch.Row> rows, int vectorCount, double[] vectors) {
            this(rows, vectorCount, vectors, Optional.empty());
        }

        @Override
        public int size() {
            return rows.size();
        }

        @Override
        public Batch.Row row(int index) {
            return rows.get(index);
        }
    }

    record Row(
            Batch.Entries values,
            Batch.Entries tangents,
            int slotCount,
            int[] slotVectors,
            double[] point,
            List<Line> lines)
            implements Batch.Row {
        Row(Batch.Entries values, Batch.Entries tangents, int slotCount, int[] slotVectors) {
            this(values, tangents, slotCount, slotVectors, new double[0], List.of());
        }
    }

    record Line(
            int count,
            boolean isTangent,
            int slot,
            double[] numbers,
            double[] rule,
            double shift,
            double scale,
            double[] weights,
            double[] nodeNumbers)
            implements Batch.Line {}

    record Entries(
            int count, double[] inputs, double[] weights, double[] originScales, int[] slots, double[] slotScales)
            implements Batch.Entries {}
}
