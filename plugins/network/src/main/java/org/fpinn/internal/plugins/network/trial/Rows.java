package org.fpinn.internal.plugins.network.trial;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Batch;
import org.fpinn.spi.LineProgram;
import org.fpinn.spi.NetworkShape;
import org.jspecify.annotations.Nullable;

/** A reusable batch, whose rows also have constants. */
public final class Rows implements Batch {
    private final NetworkShape shape;
    private final List<RowBuffer> rows = new ArrayList<>();
    private final List<double[]> distinct = new ArrayList<>();
    private double[] vectors = new double[0];
    private int size;
    private final Batch.Form form;
    private @Nullable TrialSketch sketch;
    private long version;

    public Rows(NetworkShape shape) {
        this(shape, Batch.Form.ENTRIES);
    }

    public Rows(NetworkShape shape, Batch.Form form) {
        this.shape = shape;
        this.form = form;
    }

    @Nullable
    TrialSketch sketch() {
        return sketch;
    }

    Batch.Form form() {
        return form;
    }

    @Override
    public Optional<LineProgram> program() {
        return Optional.ofNullable(sketch).map(TrialSketch::program);
    }

    @Override
    public OptionalLong version() {
        return OptionalLong.of(version);
    }

    /** Starts a new batch. Its rows are written as lines if a sketch is given. */
    void begin(int rowCount, @Nullable TrialSketch ofLines) {
        sketch = ofLines;
        version++;
        size = rowCount;
        while (rows.size() < rowCount) {
            rows.add(new RowBuffer(shape));
        }
    }

    /** Collects the distinct vectors that the rows refer to. */
    void seal(Workers workers) {
        int dimension = shape.rayInputs();
        distinct.clear();
        if (dimension == 0) {
            return;
        }
        IdentityHashMap<double[], Integer> indices = new IdentityHashMap<>();
        for (int i = 0; i < size; i++) {
            rows.get(i)
                    .link(vector -> indices.computeIfAbsent(vector, absent -> {
                        distinct.add(absent);
                        return distinct.size() - 1;
                    }));
        }
        if (vectors.length < (long) distinct.size() * dimension) {
            vectors = new double[Math.multiplyExact(distinct.size(), dimension)];
        }
        workers.forEach(
                distinct.size(),
                (index, worker) -> System.arraycopy(distinct.get(index), 0, vectors, index * dimension, dimension));
    }

    /** {@return the rows' values, constants included} */
    public double[] evaluate(Backend backend, double[] parameters) {
        double[] values = new double[size];
        backend.evaluate(this, parameters, values);
        addConstants(values);
        return values;
    }

    public void addConstants(double[] values) {
        for (int i = 0; i < size; i++) {
            values[i] += rows.get(i).constant();
        }
    }

    /** {@return how many times the network runs for a row, on average} */
    public double meanEntries() {
        return rows.subList(0, size).stream()
                .mapToInt(row -> row.values().count() + row.tangents().count())
                .average()
                .orElse(0);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public RowBuffer row(int index) {
        return rows.get(index);
    }

    @Override
    public int vectorCount() {
        return distinct.size();
    }

    @Override
    public double[] vectors() {
        return vectors;
    }
}
