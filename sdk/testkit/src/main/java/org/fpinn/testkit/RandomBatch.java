package org.fpinn.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;

/** Random rows of uneven sizes, some empty. Its arrays are longer than their contents, and the excess is poison. */
record RandomBatch(List<RandomRow> rows, int vectorCount, double[] vectors) implements Batch {
    private static final int EXCESS = 3;

    record RandomRow(Entries values, Entries tangents, int slotCount, int[] slotVectors) implements Batch.Row {}

    record RandomEntries(
            int count, double[] inputs, double[] weights, double[] originScales, int[] slots, double[] slotScales)
            implements Batch.Entries {}

    static RandomBatch of(NetworkShape shape, int size, int mostEntries, RandomGenerator random) {
        int vectorCount = shape.rayInputs() == 0 ? 0 : size + 9;
        List<RandomRow> rows = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            int slotCount = vectorCount == 0 ? 0 : random.nextInt(1, 12);
            int values = row == 0 ? mostEntries : row % 5 == 2 ? 0 : random.nextInt(mostEntries);
            int pairs = row % 3 == 1 ? 0 : row == 2 ? 0 : random.nextInt(1, 2 + mostEntries / 4);
            rows.add(new RandomRow(
                    entries(shape, values, slotCount, random),
                    entries(shape, 2 * pairs, slotCount, random),
                    slotCount,
                    indices(slotCount, vectorCount, random)));
        }
        return new RandomBatch(rows, vectorCount, numbers(vectorCount * shape.rayInputs(), random));
    }

    private static Entries entries(NetworkShape shape, int count, int slotCount, RandomGenerator random) {
        int onRays = slotCount == 0 ? 0 : count;
        return new RandomEntries(
                count,
                numbers(count * shape.nodeInputs(), random),
                numbers(count * shape.outputs(), random),
                numbers(onRays, random),
                indices(onRays, slotCount, random),
                numbers(onRays, random));
    }

    private static double[] numbers(int count, RandomGenerator random) {
        double[] numbers = PlainVectors.gaussian(count + EXCESS, random);
        Arrays.fill(numbers, count, numbers.length, Double.NaN);
        return numbers;
    }

    private static int[] indices(int count, int bound, RandomGenerator random) {
        int[] indices = new int[count + EXCESS];
        Arrays.setAll(indices, i -> i < count ? random.nextInt(bound) : -1);
        return indices;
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
