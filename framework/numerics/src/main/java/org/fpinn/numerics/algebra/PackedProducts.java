package org.fpinn.numerics.algebra;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fpinn.numerics.algebra.VectorKernels.LANES;
import static org.fpinn.numerics.algebra.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * Wide matrix products in the 16 registers of AVX2, for an A whose row stride is a compile-time constant. Not
 * thread-safe.
 *
 * <p>A tile of five rows does only ten multiply-adds per term, so address arithmetic limits its speed. A constant
 * stride needs no such arithmetic, so an A with another layout is first copied. Copying B as well was measured to be
 * slower.
 */
final class PackedProducts {
    static final int TILE_ROWS = 5;
    private static final int STRIP = 2 * LANES;
    private static final int BLOCK_ROWS = 26 * TILE_ROWS;

    /** An odd number of cache lines spreads a tile's rows over the cache's sets. */
    private static final int STRIDE = Products.BLOCK_TERMS + Kernels.PADDING;

    /** Shows the JIT that an index is not negative, so that it folds constant offsets into addresses. */
    private static final int NOT_NEGATIVE = Integer.MAX_VALUE;

    private final double[] copy = new double[BLOCK_ROWS * STRIDE];

    /**
     * {@return whether the terms fit a row of the copy, and each entry of A is used often enough to repay the copying}
     */
    static boolean suits(int columns, int terms) {
        return columns >= 8 * STRIP && terms >= 2 * Kernels.PADDING && terms <= STRIDE;
    }

    /** Forms the first rows of a product, which are a whole number of tiles. */
    void multiply(Product p, int rows, int columns, int terms) {
        boolean inPlace = p.aTermStride == 1 && p.aRowStride == STRIDE;
        for (int first = 0; first < rows; first += BLOCK_ROWS) {
            int height = Math.min(BLOCK_ROWS, rows - first);
            for (int row = 0; row < height && !inPlace; row += TILE_ROWS) {
                pack(p, first + row, row * STRIDE, terms);
            }
            double[] a = inPlace ? p.a : copy;
            int from = inPlace ? p.aOffset + first * STRIDE : 0;
            for (int column = 0; column < columns; column += STRIP) {
                for (int row = 0; row < height; row += TILE_ROWS) {
                    tile(p, a, from + row * STRIDE, first + row, column, terms);
                }
            }
        }
    }

    private void pack(Product p, int row, int to, int terms) {
        double[] a = p.a;
        int from = p.aOffset + row * p.aRowStride;
        int step = p.aTermStride;
        if (step == 1) {
            for (int r = 0; r < TILE_ROWS; r++) {
                System.arraycopy(a, from + r * p.aRowStride, copy, to + r * STRIDE, terms);
            }
            return;
        }
        for (int k = to, i = from; k < to + terms; k++, i += step) {
            copy[k] = a[i];
            copy[k + STRIDE] = a[i + 1];
            copy[k + 2 * STRIDE] = a[i + 2];
            copy[k + 3 * STRIDE] = a[i + 3];
            copy[k + 4 * STRIDE] = a[i + 4];
        }
    }

    private static void tile(Product p, double[] a, int from, int row, int column, int terms) {
        int s = p.startOffset + row * p.startStride + column;
        DoubleVector c00 = fromArray(SPECIES, p.start, s);
        DoubleVector c01 = fromArray(SPECIES, p.start, s + LANES);
        DoubleVector c10 = fromArray(SPECIES, p.start, s + p.startStride);
        DoubleVector c11 = fromArray(SPECIES, p.start, s + p.startStride + LANES);
        DoubleVector c20 = fromArray(SPECIES, p.start, s + 2 * p.startStride);
        DoubleVector c21 = fromArray(SPECIES, p.start, s + 2 * p.startStride + LANES);
        DoubleVector c30 = fromArray(SPECIES, p.start, s + 3 * p.startStride);
        DoubleVector c31 = fromArray(SPECIES, p.start, s + 3 * p.startStride + LANES);
        DoubleVector c40 = fromArray(SPECIES, p.start, s + 4 * p.startStride);
        DoubleVector c41 = fromArray(SPECIES, p.start, s + 4 * p.startStride + LANES);
        double[] b = p.b;
        int bStep = p.bStride;
        for (int k = from, j = p.bOffset + column; k < from + terms; k++, j += bStep) {
            int at = j & NOT_NEGATIVE;
            DoubleVector b0 = fromArray(SPECIES, b, at);
            DoubleVector b1 = fromArray(SPECIES, b, at + LANES);
            DoubleVector x = broadcast(SPECIES, a[k]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = broadcast(SPECIES, a[k + STRIDE]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = broadcast(SPECIES, a[k + 2 * STRIDE]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = broadcast(SPECIES, a[k + 3 * STRIDE]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
            x = broadcast(SPECIES, a[k + 4 * STRIDE]);
            c40 = x.fma(b0, c40);
            c41 = x.fma(b1, c41);
        }
        int o = p.cOffset + row * p.cStride + column;
        c00.intoArray(p.c, o);
        c01.intoArray(p.c, o + LANES);
        c10.intoArray(p.c, o + p.cStride);
        c11.intoArray(p.c, o + p.cStride + LANES);
        c20.intoArray(p.c, o + 2 * p.cStride);
        c21.intoArray(p.c, o + 2 * p.cStride + LANES);
        c30.intoArray(p.c, o + 3 * p.cStride);
        c31.intoArray(p.c, o + 3 * p.cStride + LANES);
        c40.intoArray(p.c, o + 4 * p.cStride);
        c41.intoArray(p.c, o + 4 * p.cStride + LANES);
    }
}
