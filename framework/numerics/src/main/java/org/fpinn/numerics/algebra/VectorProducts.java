package org.fpinn.numerics.algebra;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fpinn.numerics.algebra.VectorKernels.LANES;
import static org.fpinn.numerics.algebra.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * Matrix products in tiles that are several rows high and two vectors wide, whose accumulators stay in registers.
 *
 * <p>A tile has eight rows on processors with 32 vector registers, and five rows with the 16 registers of AVX2. Six
 * rows would fit in theory, but the JIT then spills registers and the speed halves. A wider tile gains nothing: Java's
 * arrays are not aligned, so a vector costs two loads, and only a taller tile saves such loads.
 *
 * <p>A tile that extends past the last row or vector repeats that row or vector. The tile then stores the same numbers
 * twice, and no separate code for the edge is needed.
 */
final class VectorProducts {
    /** Whether there are 32 registers. The JIT drops the branches that depend on this. */
    private static final boolean TALL = LANES == 8 || "aarch64".equals(System.getProperty("os.arch"));

    private static final int TILE_ROWS = TALL ? 8 : PackedProducts.TILE_ROWS;

    private VectorProducts() {}

    /** Goes down one strip of columns at a time, so that the strip of B stays in the first-level cache. */
    static void multiply(Product product, int rows, int columns, int terms) {
        if (rows == 1) {
            for (int column = 0; column < columns; column += 4 * LANES) {
                oneRow(product, column, columns - LANES - column, terms);
            }
            return;
        }
        int tiledRows = tiledRows(rows);
        boolean packed = !TALL && PackedProducts.suits(columns, terms);
        if (packed) {
            product.packed().multiply(product, tiledRows, columns, terms);
        }
        for (int column = 0; column < columns; column += 2 * LANES) {
            int second = column + LANES < columns ? LANES : 0;
            int row = packed ? tiledRows : 0;
            for (; row < tiledRows; row += TILE_ROWS) {
                if (product.aTermStride == 1) {
                    tile(product, row, column, second, terms);
                } else {
                    transposedTile(product, row, column, second, terms);
                }
            }
            for (; row < rows; row += 4) {
                fourRows(product, row, rows - 1 - row, column, second, terms);
            }
        }
    }

    /**
     * {@return the number of rows that full tiles cover} Tiles of five rows are dropped until the remaining rows divide
     * evenly into tiles of four.
     */
    private static int tiledRows(int rows) {
        int left = rows % TILE_ROWS;
        while (!TALL && left % 4 != 0 && left + TILE_ROWS <= rows) {
            left += TILE_ROWS;
        }
        return rows - left;
    }

    /**
     * Forms a tile for a row-major A. The terms are contiguous, so the JIT moves their bounds checks out of the loop.
     */
    private static void tile(Product p, int row, int column, int second, int terms) {
        int s = p.startOffset + row * p.startStride + column;
        DoubleVector c00 = fromArray(SPECIES, p.start, s);
        DoubleVector c01 = fromArray(SPECIES, p.start, s + second);
        DoubleVector c10 = fromArray(SPECIES, p.start, s + p.startStride);
        DoubleVector c11 = fromArray(SPECIES, p.start, s + p.startStride + second);
        DoubleVector c20 = fromArray(SPECIES, p.start, s + 2 * p.startStride);
        DoubleVector c21 = fromArray(SPECIES, p.start, s + 2 * p.startStride + second);
        DoubleVector c30 = fromArray(SPECIES, p.start, s + 3 * p.startStride);
        DoubleVector c31 = fromArray(SPECIES, p.start, s + 3 * p.startStride + second);
        DoubleVector c40 = fromArray(SPECIES, p.start, s + 4 * p.startStride);
        DoubleVector c41 = fromArray(SPECIES, p.start, s + 4 * p.startStride + second);
        DoubleVector c50 = TALL ? fromArray(SPECIES, p.start, s + 5 * p.startStride) : c00;
        DoubleVector c51 = TALL ? fromArray(SPECIES, p.start, s + 5 * p.startStride + second) : c00;
        DoubleVector c60 = TALL ? fromArray(SPECIES, p.start, s + 6 * p.startStride) : c00;
        DoubleVector c61 = TALL ? fromArray(SPECIES, p.start, s + 6 * p.startStride + second) : c00;
        DoubleVector c70 = TALL ? fromArray(SPECIES, p.start, s + 7 * p.startStride) : c00;
        DoubleVector c71 = TALL ? fromArray(SPECIES, p.start, s + 7 * p.startStride + second) : c00;
        double[] a = p.a;
        double[] b = p.b;
        int bStep = p.bStride;
        int a0 = p.aOffset + row * p.aRowStride;
        int a1 = a0 + p.aRowStride;
        int a2 = a1 + p.aRowStride;
        int a3 = a2 + p.aRowStride;
        int a4 = a3 + p.aRowStride;
        int a5 = a4 + p.aRowStride;
        int a6 = a5 + p.aRowStride;
        int a7 = a6 + p.aRowStride;
        for (int k = 0, j = p.bOffset + column; k < terms; k++, j += bStep) {
            DoubleVector b0 = fromArray(SPECIES, b, j);
            DoubleVector b1 = fromArray(SPECIES, b, j + second);
            DoubleVector x = broadcast(SPECIES, a[a0 + k]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = broadcast(SPECIES, a[a1 + k]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = broadcast(SPECIES, a[a2 + k]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = broadcast(SPECIES, a[a3 + k]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
            x = broadcast(SPECIES, a[a4 + k]);
            c40 = x.fma(b0, c40);
            c41 = x.fma(b1, c41);
            if (TALL) {
                x = broadcast(SPECIES, a[a5 + k]);
                c50 = x.fma(b0, c50);
                c51 = x.fma(b1, c51);
                x = broadcast(SPECIES, a[a6 + k]);
                c60 = x.fma(b0, c60);
                c61 = x.fma(b1, c61);
                x = broadcast(SPECIES, a[a7 + k]);
                c70 = x.fma(b0, c70);
                c71 = x.fma(b1, c71);
            }
        }
        int o = p.cOffset + row * p.cStride + column;
        c00.intoArray(p.c, o);
        c01.intoArray(p.c, o + second);
        c10.intoArray(p.c, o + p.cStride);
        c11.intoArray(p.c, o + p.cStride + second);
        c20.intoArray(p.c, o + 2 * p.cStride);
        c21.intoArray(p.c, o + 2 * p.cStride + second);
        c30.intoArray(p.c, o + 3 * p.cStride);
        c31.intoArray(p.c, o + 3 * p.cStride + second);
        c40.intoArray(p.c, o + 4 * p.cStride);
        c41.intoArray(p.c, o + 4 * p.cStride + second);
        if (TALL) {
            c50.intoArray(p.c, o + 5 * p.cStride);
            c51.intoArray(p.c, o + 5 * p.cStride + second);
            c60.intoArray(p.c, o + 6 * p.cStride);
            c61.intoArray(p.c, o + 6 * p.cStride + second);
            c70.intoArray(p.c, o + 7 * p.cStride);
            c71.intoArray(p.c, o + 7 * p.cStride + second);
        }
    }

    /** Forms a tile for a transposed A. The rows' entries are contiguous, so the JIT merges their bounds checks. */
    private static void transposedTile(Product p, int row, int column, int second, int terms) {
        int s = p.startOffset + row * p.startStride + column;
        DoubleVector c00 = fromArray(SPECIES, p.start, s);
        DoubleVector c01 = fromArray(SPECIES, p.start, s + second);
        DoubleVector c10 = fromArray(SPECIES, p.start, s + p.startStride);
        DoubleVector c11 = fromArray(SPECIES, p.start, s + p.startStride + second);
        DoubleVector c20 = fromArray(SPECIES, p.start, s + 2 * p.startStride);
        DoubleVector c21 = fromArray(SPECIES, p.start, s + 2 * p.startStride + second);
        DoubleVector c30 = fromArray(SPECIES, p.start, s + 3 * p.startStride);
        DoubleVector c31 = fromArray(SPECIES, p.start, s + 3 * p.startStride + second);
        DoubleVector c40 = fromArray(SPECIES, p.start, s + 4 * p.startStride);
        DoubleVector c41 = fromArray(SPECIES, p.start, s + 4 * p.startStride + second);
        DoubleVector c50 = TALL ? fromArray(SPECIES, p.start, s + 5 * p.startStride) : c00;
        DoubleVector c51 = TALL ? fromArray(SPECIES, p.start, s + 5 * p.startStride + second) : c00;
        DoubleVector c60 = TALL ? fromArray(SPECIES, p.start, s + 6 * p.startStride) : c00;
        DoubleVector c61 = TALL ? fromArray(SPECIES, p.start, s + 6 * p.startStride + second) : c00;
        DoubleVector c70 = TALL ? fromArray(SPECIES, p.start, s + 7 * p.startStride) : c00;
        DoubleVector c71 = TALL ? fromArray(SPECIES, p.start, s + 7 * p.startStride + second) : c00;
        double[] a = p.a;
        double[] b = p.b;
        int bStep = p.bStride;
        int aStep = p.aTermStride;
        int i = p.aOffset + row;
        int end = i + terms * aStep;
        for (int j = p.bOffset + column; i != end; i += aStep, j += bStep) {
            DoubleVector b0 = fromArray(SPECIES, b, j);
            DoubleVector b1 = fromArray(SPECIES, b, j + second);
            DoubleVector x = broadcast(SPECIES, a[i]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = broadcast(SPECIES, a[i + 1]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = broadcast(SPECIES, a[i + 2]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = broadcast(SPECIES, a[i + 3]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
            x = broadcast(SPECIES, a[i + 4]);
            c40 = x.fma(b0, c40);
            c41 = x.fma(b1, c41);
            if (TALL) {
                x = broadcast(SPECIES, a[i + 5]);
                c50 = x.fma(b0, c50);
                c51 = x.fma(b1, c51);
                x = broadcast(SPECIES, a[i + 6]);
                c60 = x.fma(b0, c60);
                c61 = x.fma(b1, c61);
                x = broadcast(SPECIES, a[i + 7]);
                c70 = x.fma(b0, c70);
                c71 = x.fma(b1, c71);
            }
        }
        int o = p.cOffset + row * p.cStride + column;
        c00.intoArray(p.c, o);
        c01.intoArray(p.c, o + second);
        c10.intoArray(p.c, o + p.cStride);
        c11.intoArray(p.c, o + p.cStride + second);
        c20.intoArray(p.c, o + 2 * p.cStride);
        c21.intoArray(p.c, o + 2 * p.cStride + second);
        c30.intoArray(p.c, o + 3 * p.cStride);
        c31.intoArray(p.c, o + 3 * p.cStride + second);
        c40.intoArray(p.c, o + 4 * p.cStride);
        c41.intoArray(p.c, o + 4 * p.cStride + second);
        if (TALL) {
            c50.intoArray(p.c, o + 5 * p.cStride);
            c51.intoArray(p.c, o + 5 * p.cStride + second);
            c60.intoArray(p.c, o + 6 * p.cStride);
            c61.intoArray(p.c, o + 6 * p.cStride + second);
            c70.intoArray(p.c, o + 7 * p.cStride);
            c71.intoArray(p.c, o + 7 * p.cStride + second);
        }
    }

    /** Forms up to four of the rows that the full tiles leave over, for any strides. */
    private static void fourRows(Product p, int row, int last, int column, int second, int terms) {
        int r1 = Math.min(1, last);
        int r2 = Math.min(2, last);
        int r3 = Math.min(3, last);
        int s = p.startOffset + row * p.startStride + column;
        DoubleVector c00 = fromArray(SPECIES, p.start, s);
        DoubleVector c01 = fromArray(SPECIES, p.start, s + second);
        DoubleVector c10 = fromArray(SPECIES, p.start, s + r1 * p.startStride);
        DoubleVector c11 = fromArray(SPECIES, p.start, s + r1 * p.startStride + second);
        DoubleVector c20 = fromArray(SPECIES, p.start, s + r2 * p.startStride);
        DoubleVector c21 = fromArray(SPECIES, p.start, s + r2 * p.startStride + second);
        DoubleVector c30 = fromArray(SPECIES, p.start, s + r3 * p.startStride);
        DoubleVector c31 = fromArray(SPECIES, p.start, s + r3 * p.startStride + second);
        double[] a = p.a;
        double[] b = p.b;
        int bStep = p.bStride;
        int a1 = r1 * p.aRowStride;
        int a2 = r2 * p.aRowStride;
        int a3 = r3 * p.aRowStride;
        int aStep = p.aTermStride;
        int i = p.aOffset + row * p.aRowStride;
        int end = i + terms * aStep;
        for (int j = p.bOffset + column; i != end; i += aStep, j += bStep) {
            DoubleVector b0 = fromArray(SPECIES, b, j);
            DoubleVector b1 = fromArray(SPECIES, b, j + second);
            DoubleVector x = broadcast(SPECIES, a[i]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = broadcast(SPECIES, a[i + a1]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = broadcast(SPECIES, a[i + a2]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = broadcast(SPECIES, a[i + a3]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
        }
        int o = p.cOffset + row * p.cStride + column;
        c00.intoArray(p.c, o);
        c01.intoArray(p.c, o + second);
        c10.intoArray(p.c, o + r1 * p.cStride);
        c11.intoArray(p.c, o + r1 * p.cStride + second);
        c20.intoArray(p.c, o + r2 * p.cStride);
        c21.intoArray(p.c, o + r2 * p.cStride + second);
        c30.intoArray(p.c, o + r3 * p.cStride);
        c31.intoArray(p.c, o + r3 * p.cStride + second);
    }

    /** Forms a single row, with four accumulators side by side to hide the latency of the multiply-add. */
    private static void oneRow(Product p, int column, int last, int terms) {
        int second = Math.min(LANES, last);
        int third = Math.min(2 * LANES, last);
        int fourth = Math.min(3 * LANES, last);
        int s = p.startOffset + column;
        DoubleVector c0 = fromArray(SPECIES, p.start, s);
        DoubleVector c1 = fromArray(SPECIES, p.start, s + second);
        DoubleVector c2 = fromArray(SPECIES, p.start, s + third);
        DoubleVector c3 = fromArray(SPECIES, p.start, s + fourth);
        double[] a = p.a;
        double[] b = p.b;
        int bStep = p.bStride;
        int aStep = p.aTermStride;
        int i = p.aOffset;
        int end = i + terms * aStep;
        for (int j = p.bOffset + column; i != end; i += aStep, j += bStep) {
            DoubleVector x = broadcast(SPECIES, a[i]);
            c0 = x.fma(fromArray(SPECIES, b, j), c0);
            c1 = x.fma(fromArray(SPECIES, b, j + second), c1);
            c2 = x.fma(fromArray(SPECIES, b, j + third), c2);
            c3 = x.fma(fromArray(SPECIES, b, j + fourth), c3);
        }
        int o = p.cOffset + column;
        c0.intoArray(p.c, o);
        c1.intoArray(p.c, o + second);
        c2.intoArray(p.c, o + third);
        c3.intoArray(p.c, o + fourth);
    }
}
