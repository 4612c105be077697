package org.fpinn.internal.plugins.network.cpu;

import java.util.Arrays;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Scratch;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Batch;

/** One set of parameters, arranged for the passes over one batch. */
final class Weights {
    private final ParameterLayout layout;

    /** All parameters except the ray block, in the {@link ParameterLayout}. */
    final double[] packed;

    /** The square layers transposed, at the same offsets. */
    final double[] transposed;

    /** The ray block applied to each of the batch's vectors, with one line for each vector. */
    double[] projections = {};

    Weights(ParameterLayout layout) {
        this.layout = layout;
        packed = new double[layout.length()];
        transposed = new double[layout.length()];
    }

    /** Loads the parameters for a forward pass. */
    void load(double[] parameters, Batch batch, Workers workers) {
        if (parameters.length < layout.shape().parameterCount()) {
            throw new IllegalArgumentException(
                    "the network has " + layout.shape().parameterCount() + " parameters, not " + parameters.length);
        }
        layout.pack(parameters, packed);
        if (layout.shape().rayInputs() > 0) {
            int vectors = batch.vectorCount();
            projections = Scratch.atLeast(projections, (long) vectors * layout.stride());
            int block = Products.blockRows(vectors, 2, workers);
            workers.forEach(
                    Math.ceilDiv(vectors, block),
                    (item, worker) -> project(
                            parameters,
                            batch.vectors(),
                            item * block,
                            Math.min(block, vectors - item * block),
                            workers.scratch(worker)));
        }
    }

    /** Prepares the loaded parameters for a backward pass as well. */
    void transpose() {
        layout.transposeSquareLayers(packed, transposed);
    }

    private void project(double[] parameters, double[] vectors, int first, int count, Scratch scratch) {
        int dimension = layout.shape().rayInputs();
        int width = layout.shape().width();
        int stride = layout.stride();
        double[] block = scratch.operand((long) Products.BLOCK_TERMS * stride);
        Arrays.fill(block, 0, Products.BLOCK_TERMS * stride, 0);
        for (int term = 0; term < dimension; term += Products.BLOCK_TERMS) {
            int terms = Math.min(Products.BLOCK_TERMS, dimension - term);
            for (int k = 0; k < terms; k++) {
                System.arraycopy(parameters, (term + k) * width, block, k * stride, width);
            }
            scratch.product
                    .left(vectors, first * dimension + term, dimension)
                    .right(block, 0, stride)
                    .into(projections, first * stride, stride)
                    .accumulate(term == 0, count, layout.columns(), terms);
        }
    }
}
