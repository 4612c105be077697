package org.fpinn.internal.plugins.network.trial;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToIntFunction;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;

/** One row of a batch: a linear functional of the network, plus a constant. */
final class RowBuffer implements Batch.Row {
    private final EntryBuffer values;
    private final EntryBuffer tangents;
    private final List<double[]> vectors = new ArrayList<>();
    private final IdentityHashMap<double[], Integer> slots = new IdentityHashMap<>(2);
    private int[] slotVectors = new int[0];
    private double constant;
    private final LineList lines = new LineList();
    private double[] point = new double[0];

    RowBuffer(NetworkShape shape) {
        values = new EntryBuffer(shape.nodeInputs(), shape.outputs());
        tangents = new EntryBuffer(shape.nodeInputs(), shape.outputs());
    }

    void clear() {
        values.clear();
        tangents.clear();
        lines.clear();
        vectors.clear();
        slots.clear();
        constant = 0;
    }

    void addConstant(double value) {
        constant += value;
    }

    double constant() {
        return constant;
    }

    /** {@return a vector's slot} The first vector that is passed after {@link #clear} gets slot 0. */
    int slot(double[] vector) {
        Integer slot = slots.get(vector);
        if (slot == null) {
            slot = vectors.size();
            slots.put(vector, slot);
            vectors.add(vector);
        }
        return slot;
    }

    /** Records the index in the batch of each of this row's vectors. */
    void link(ToIntFunction<double[]> indexInBatch) {
        if (slotVectors.length < vectors.size()) {
            slotVectors = new int[2 * vectors.size()];
        }
        for (int i = 0; i < vectors.size(); i++) {
            slotVectors[i] = indexInBatch.applyAsInt(vectors.get(i));
        }
    }

    @Override
    public EntryBuffer values() {
        return values;
    }

    @Override
    public EntryBuffer tangents() {
        return tangents;
    }

    @Override
    public int slotCount() {
        return vectors.size();
    }

    @Override
    public int[] slotVectors() {
        return slotVectors;
    }

    void setPoint(double[] numbers) {
        point = numbers;
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public LineList lines() {
        return lines;
    }
}
