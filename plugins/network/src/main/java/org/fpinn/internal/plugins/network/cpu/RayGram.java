package org.fpinn.internal.plugins.network.cpu;

import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Scratch;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Batch;

/**
 * The ray block's contribution to the Gram matrix {@code J J^T}. For rows i and j, that is the sum over their slots s
 * and t of {@code (v(i,s).v(j,t)) (S(i,s).S(j,t))}, in the notation of {@link SlotLines}.
 *
 * <p>The sum is normally computed from the Gram matrix of the batch's vectors. If the rows have so many vectors of
 * their own that this would cost more, the ray block is formed explicitly instead, a few coordinates at a time.
 */
final class RayGram {
    /** The most vectors whose Gram matrix is formed: 200 MB. */
    private static final int MOST_VECTORS = 5000;

    /** How many elements of each row of the ray block are formed explicitly at a time. */
    private static final int SLAB_LENGTH = 2048;

    private final ParameterLayout layout;
    private final SlotLines slots;
    private final Workers workers;
    private double[] buffer = {};

    RayGram(ParameterLayout layout, SlotLines slots, Workers workers) {
        this.layout = layout;
        this.slots = slots;
        this.workers = workers;
    }

    /** Adds the ray block's contribution to the lower triangle of a Gram matrix. */
    void addTo(Batch batch, double[] gram) {
        double rows = batch.size();
        double vectors = batch.vectorCount();
        double allSlots = slots.start(batch.size());
        double dimension = layout.shape().rayInputs();
        // Both costs count multiply-adds, weighted by how much slower each kind of loop is than a large matrix product.
        double factored = vectors * vectors * dimension / 2
                + layout.columns() * (vectors * (allSlots + 4 * rows) + 3 * rows * allSlots);
        double writtenOut = dimension * layout.columns() * (rows * rows / 2 + allSlots + 16 * rows);
        if (vectors <= MOST_VECTORS && factored < writtenOut) {
            addFactored(batch, gram);
        } else {
            addWrittenOut(batch, gram);
        }
    }

    private void addFactored(Batch batch, double[] gram) {
        int rows = batch.size();
        int vectors = batch.vectorCount();
        buffer = Scratch.atLeast(buffer, (long) vectors * vectors);
        Products.lowerGram(batch.vectors(), vectors, layout.shape().rayInputs(), false, buffer, workers);
        Products.mirror(buffer, vectors, workers);
        workers.forEach(rows, (item, worker) -> {
            int row = rows - 1 - item;
            double[] projections = projections(row, vectors, workers.scratch(worker));
            for (int other = 0; other <= row; other++) {
                gram[row * rows + other] += slots.dot(other, projections, 0);
            }
        });
    }

    /**
     * {@return a row's ray block applied to each vector that this row or an earlier one uses} The result has one line
     * for each vector.
     */
    private double[] projections(int row, int vectors, Scratch scratch) {
        int used = 0;
        for (int slot = 0; slot < slots.start(row + 1); slot++) {
            used = Math.max(used, slots.vector(slot) + 1);
        }
        double[] projections = scratch.result((long) used * layout.stride());
        combineLines(row, buffer, vectors, 0, used, projections, 0, scratch);
        return projections;
    }

    private void addWrittenOut(Batch batch, double[] gram) {
        int dimension = layout.shape().rayInputs();
        int slab = Math.ceilDiv(dimension, Math.ceilDiv(dimension, Math.ceilDiv(SLAB_LENGTH, layout.stride())));
        buffer = Scratch.atLeast(buffer, (long) batch.size() * slab * layout.stride());
        for (int coordinate = 0; coordinate < dimension; coordinate += slab) {
            int first = coordinate;
            int count = Math.min(slab, dimension - first);
            int length = count * layout.stride();
            workers.forEach(
                    batch.size(),
                    (row, worker) -> combineLines(
                            row,
                            batch.vectors(),
                            dimension,
                            first,
                            count,
                            buffer,
                            row * length,
                            workers.scratch(worker)));
            Products.lowerGram(buffer, batch.size(), length, true, gram, workers);
        }
    }

    /**
     * Sets line k of the output, for each k below {@code count}, to the sum over a row's slots of
     * {@code table[vector][first + k] S}.
     */
    private void combineLines(
            int row, double[] table, int tableStride, int first, int count, double[] out, int offset, Scratch scratch) {
        int stride = layout.stride();
        int terms = slots.count(row);
        double[] factors = scratch.operand((long) terms * count);
        for (int slot = 0; slot < terms; slot++) {
            int vector = slots.vector(slots.start(row) + slot);
            System.arraycopy(table, vector * tableStride + first, factors, slot * count, count);
        }
        // The product covers whole strides, so that the zeros at the end of each line overwrite old contents of the
        // buffer.
        scratch.product
                .leftTransposed(factors, 0, count)
                .right(slots.lines, slots.start(row) * stride, stride)
                .into(out, offset, stride)
                .set(count, stride, terms);
    }
}
