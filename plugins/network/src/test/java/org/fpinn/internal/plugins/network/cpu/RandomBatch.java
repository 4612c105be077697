package org.fpinn.internal.plugins.network.cpu;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;

/** A batch of random numbers, whose arrays end in NaN to catch a read past their contents. */
record RandomBatch(List<RandomRow> rows, int vectorCount, double[] vectors) implements Batch {
    record RandomRow(Entries values, Entries tangents, int slotCount, int[] slotVectors) implements Row {}

    record RandomEntries(
            int count, double[] inputs, double[] weights, double[] originScales, int[] slots, double[] slotScales)
            implements Entries {}

    /** Row i has {@code values[i]} plain entries, {@code pairs[i]} pairs, its own vectors and then the shared ones. */
    static RandomBatch of(NetworkShape shape, int[] values, int[] pairs, int own, int shared, Random random) {
        int slots = shape.rayInputs() == 0 ? 0 : own + shared;
        int vectors = slots == 0 ? 0 : shared + own * values.length;
        List<RandomRow> rows = IntStream.range(0, values.length)
                .mapToObj(i -> new RandomRow(
                        entries(shape, values[i], slots, random),
                        entries(shape, 2 * pairs[i], slots, random),
                        slots,
                        IntStream.range(0, slots)
                                .map(s -> s < own ? shared + own * i + s : s - own)
                                .toArray()))
                .toList();
        return new RandomBatch(rows, vectors, numbers(vectors * shape.rayInputs(), random));
    }

    private static Entries entries(NetworkShape shape, int count, int slots, Random random) {
        return new RandomEntries(
                count,
                numbers(count * shape.nodeInputs(), random),
                numbers(count * shape.outputs(), random),
                numbers(count, random),
                random.ints(count, 0, Math.max(1, slots)).toArray(),
                numbers(count, random));
    }

    private static double[] numbers(int count, Random random) {
        return IntStream.range(0, count + 3)
                .mapToDouble(i -> i < count ? random.nextDouble(-1, 1) : Double.NaN)
                .toArray();
    }

    static double[] parameters(NetworkShape shape, Random random) {
        double size = 1.5 / Math.sqrt(Math.max(shape.width(), shape.fanIn(0)));
        return random.doubles(shape.parameterCount(), -size, size).toArray();
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public Row row(int index) {
        return rows.get(index);
    }
}
