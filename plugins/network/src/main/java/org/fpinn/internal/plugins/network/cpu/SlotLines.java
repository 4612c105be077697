package org.fpinn.internal.plugins.network.cpu;

import java.util.Arrays;
import org.fpinn.numerics.algebra.Kernels;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Scratch;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Batch;

/**
 * The Jacobian's ray block (the derivatives with respect to the first layer's weights on the ray inputs), in factored
 * form. Row i's block is the sum over its slots s of {@code v(i,s) S(i,s)^T}. Here v is the slot's vector, and S is a
 * line of derivatives with respect to the first layer's pre-activations. Only the lines S are stored here.
 */
final class SlotLines {
    private final ParameterLayout layout;
    private final Kernels kernels;
    private final int stride;
    private int[] starts = {0};
    private int[] vectors = {};
    private double[] sums = {};

    /** The lines of all slots, row after row. */
    double[] lines = {};

    SlotLines(ParameterLayout layout, Kernels kernels) {
        this.layout = layout;
        this.kernels = kernels;
        stride = layout.stride();
    }

    /** Makes room for a batch's slots. */
    void arrange(Batch batch) {
        int rows = batch.size();
        if (starts.length <= rows) {
            starts = new int[rows + 1];
        }
        if (layout.shape().rayInputs() == 0) {
            return;
        }
        for (int row = 0; row < rows; row++) {
            starts[row + 1] = Math.addExact(starts[row], batch.row(row).slotCount());
        }
        lines = Scratch.atLeast(lines, (long) starts[rows] * stride);
        if (vectors.length < starts[rows]) {
            vectors = new int[lines.length / stride];
        }
        for (int row = 0; row < rows; row++) {
            System.arraycopy(batch.row(row).slotVectors(), 0, vectors, starts[row], count(row));
        }
    }

    /** {@return the total number of slots in the rows before this one} */
    int start(int row) {
        return starts[row];
    }

    int count(int row) {
        return starts[row + 1] - starts[row];
    }

    /** {@return the index in the batch of a slot's vector} Slots are counted over all rows. */
    int vector(int slot) {
        return vectors[slot];
    }

    void clear(int row) {
        Arrays.fill(lines, starts[row] * stride, starts[row + 1] * stride, 0);
    }

    /**
     * {@return the sum, over a row's slots, of the dot product of the slot's line with the table's line for the slot's
     * vector}
     */
    double dot(int row, double[] table, int offset) {
        double sum = 0;
        int end = starts[row + 1];
        int slot = starts[row];
        while (slot < end) {
            // Slots with consecutive vectors are contiguous in both arrays, so one dot product covers them.
            int run = 1;
            while (slot + run < end && vectors[slot + run] == vectors[slot] + run) {
                run++;
            }
            sum += kernels.dot(lines, slot * stride, table, offset + vectors[slot] * stride, run * stride);
            slot += run;
        }
        return sum;
    }

    /** Sets the ray block of {@code J^T y}. */
    void transposeTimes(Batch batch, double[] weights, double[] gradient, Workers workers) {
        int vectorCount = batch.vectorCount();
        sums = Scratch.atLeast(sums, (long) vectorCount * stride);
        Arrays.fill(sums, 0, vectorCount * stride, 0);
        for (int row = 0; row < batch.size(); row++) {
            for (int slot = starts[row]; slot < starts[row + 1]; slot++) {
                kernels.addScaled(weights[row], lines, slot * stride, sums, vectors[slot] * stride, layout.columns());
            }
        }
        int dimension = layout.shape().rayInputs();
        int block = Math.min(256, Products.blockRows(dimension, 1, workers));
        workers.forEach(
                Math.ceilDiv(dimension, block),
                (item, worker) -> expand(
                        batch,
                        item * block,
                        Math.min(block, dimension - item * block),
                        gradient,
                        workers.scratch(worker)));
    }

    /**
     * Computes some rows of the gradient's ray block, which is the sum over the batch's vectors of the outer product of
     * the vector with its line in {@code sums}.
     */
    private void expand(Batch batch, int first, int count, double[] gradient, Scratch scratch) {
        int dimension = layout.shape().rayInputs();
        int width = layout.shape().width();
        int blockTerms = Products.BLOCK_TERMS / 2;
        double[] block = scratch.result((long) count * stride);
        // Copying the vectors out reads memory sequentially. If they were read in place, each term would touch another
        // page.
        int partStride = Kernels.padded(count) | Kernels.PADDING;
        double[] parts = scratch.operand((long) blockTerms * partStride);
        for (int term = 0; term == 0 || term < batch.vectorCount(); term += blockTerms) {
            int terms = Math.min(blockTerms, batch.vectorCount() - term);
            for (int k = 0; k < terms; k++) {
                System.arraycopy(batch.vectors(), (term + k) * dimension + first, parts, k * partStride, count);
            }
            scratch.product
                    .leftTransposed(parts, 0, partStride)
                    .right(sums, term * stride, stride)
                    .into(block, 0, stride)
                    .accumulate(term == 0, count, layout.columns(), terms);
        }
        for (int i = 0; i < count; i++) {
            System.arraycopy(block, i * stride, gradient, (first + i) * width, width);
        }
    }
}
