package org.fpinn.numerics.algebra;

import java.util.Optional;
import org.fpinn.spi.Linearization;

/**
 * The factorization {@code A = U^T U} of a positive definite matrix, for U upper triangular.
 *
 * <p>U is computed one band of rows at a time. Rows that are not yet factorized hold {@code -A}, so that every update
 * is an addition.
 */
public final class Cholesky implements Linearization.Factorization {
    private static final int BAND = 32;
    private static final int STRIP = 96;

    private final Kernels kernels;
    private final int size;
    private final int stride;
    private final double[] upper;

    private Cholesky(int size, Kernels kernels) {
        this.kernels = kernels;
        this.size = size;
        // An odd number of cache lines spreads a column over all the cache's sets.
        stride = Kernels.padded(size) | Kernels.PADDING;
        upper = Scratch.atLeast(new double[0], (long) size * stride);
    }

    /**
     * {@return the factorization of {@code matrix + shift I}, or nothing if that sum is not finite and positive
     * definite} The matrix is symmetric and row-major, and is left as it is.
     */
    public static Optional<Cholesky> of(double[] matrix, int size, double shift, Workers workers) {
        Cholesky factor = new Cholesky(size, workers.kernels());
        workers.forEach(Math.ceilDiv(size, BAND), (band, _) -> factor.load(matrix, shift, band * BAND));
        for (int first = 0; first < size; first += BAND) {
            if (!factor.factorizeBand(first, workers)) {
                return Optional.empty();
            }
        }
        return Optional.of(factor);
    }

    private void load(double[] matrix, double shift, int first) {
        for (int i = first; i < Math.min(size, first + BAND); i++) {
            kernels.addScaled(-1, matrix, i * size + first, upper, i * stride + first, size - first);
            upper[i * stride + i] -= shift;
        }
    }

    private boolean factorizeBand(int first, Workers workers) {
        int end = Math.min(size, first + BAND);
        addRows(workers.scratch(0).product, 0, first, end, first, end - first);
        for (int i = first; i < end; i++) {
            double pivot = -upper[i * stride + i];
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                return false;
            }
            upper[i * stride + i] = Math.sqrt(pivot);
            finishRow(i, end, i + 1, end - i - 1);
        }
        workers.forEach(Math.ceilDiv(size - end, STRIP), (strip, worker) -> {
            int column = end + strip * STRIP;
            solveStrip(workers.scratch(worker).product, first, column, Math.min(STRIP, size - column));
        });
        return true;
    }

    /** Computes some columns of a whole band of U, to the right of the band's finished diagonal block. */
    private void solveStrip(Product product, int first, int column, int columns) {
        addRows(product, 0, first, first + BAND, column, columns);
        for (int group = first; group < first + BAND; group += 4) {
            addRows(product, first, group, group + 4, column, columns);
            for (int i = group; i < group + 4; i++) {
                finishRow(i, group + 4, column, columns);
            }
        }
    }

    /**
     * Adds the contribution of the finished rows {@code [from, first)} to some columns of the rows
     * {@code [first, end)}.
     */
    private void addRows(Product product, int from, int first, int end, int column, int columns) {
        for (int term = from; term < first; term += Products.BLOCK_TERMS / 2) {
            product.leftTransposed(upper, term * stride + first, stride)
                    .right(upper, term * stride + column, stride)
                    .into(upper, first * stride + column, stride)
                    .add(end - first, Kernels.padded(columns), Math.min(Products.BLOCK_TERMS / 2, first - term));
        }
    }

    /**
     * Divides some columns of a row by its diagonal entry, and updates those columns in the later rows before
     * {@code end}.
     */
    private void finishRow(int row, int end, int column, int columns) {
        int start = row * stride + column;
        double scale = -1 / upper[row * stride + row];
        for (int j = start; j < start + columns; j++) {
            upper[j] *= scale;
        }
        for (int i = row + 1; i < end; i++) {
            kernels.addScaled(upper[row * stride + i], upper, start, upper, i * stride + column, columns);
        }
    }

    @Override
    public double[] solve(double[] rightSide) {
        if (rightSide.length != size) {
            throw new IllegalArgumentException("the right side has " + rightSide.length + " numbers, not " + size);
        }
        double[] x = rightSide.clone();
        for (int i = 0; i < size; i++) {
            x[i] /= upper[i * stride + i];
            kernels.addScaled(-x[i], upper, i * stride + i + 1, x, i + 1, size - i - 1);
        }
        for (int i = size - 1; i >= 0; i--) {
            x[i] = (x[i] - kernels.dot(upper, i * stride + i + 1, x, i + 1, size - i - 1)) / upper[i * stride + i];
        }
        return x;
    }
}
