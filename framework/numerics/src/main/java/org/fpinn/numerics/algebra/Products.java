package org.fpinn.numerics.algebra;

/** Dense products on the SIMD kernels. No result depends on the number of workers. */
public final class Products {
    /** A strip of B with this many terms fits the first-level cache. */
    public static final int BLOCK_TERMS = 128;

    private static final int BLOCK_COLUMNS = 64;

    /** A block of A with this many rows fits the second-level cache. */
    private static final int MOST_BLOCK_ROWS = 512;

    private Products() {}

    /** {@return the inner product of two array slices} */
    public static double dot(double[] a, int aOffset, double[] b, int bOffset, int length) {
        return KernelChoice.BEST.dot(a, aOffset, b, bOffset, length);
    }

    /** Adds a multiple of one array slice to another. */
    public static void addScaled(double scale, double[] from, int fromOffset, double[] to, int toOffset, int length) {
        KernelChoice.BEST.addScaled(scale, from, fromOffset, to, toOffset, length);
    }

    /** Sets {@code out[i * bRows + j]} to the inner product of row i of a and row j of b. Rows are contiguous. */
    public static void innerProducts(
            double[] a,
            int aOffset,
            int aRows,
            double[] b,
            int bOffset,
            int bRows,
            int length,
            double[] out,
            Workers workers) {
        forEachBlock(
                new Rows(a, aOffset, aRows, length), new Rows(b, bOffset, bRows, length), Part.WHOLE, out, workers);
    }

    /** Sets the lower triangle of {@code A A^T}, or adds to it. What lies above the diagonal is then undefined. */
    public static void lowerGram(double[] a, int rows, int length, boolean add, double[] out, Workers workers) {
        Rows both = new Rows(a, 0, rows, length);
        forEachBlock(both, both, add ? Part.ADD_TO_LOWER : Part.LOWER, out, workers);
    }

    /** Copies a square matrix's lower triangle to its upper one. */
    public static void mirror(double[] matrix, int size, Workers workers) {
        int band = Kernels.PADDING;
        workers.forEach(Math.ceilDiv(size, band), (item, _) -> {
            int first = item * band;
            for (int i = first + 1; i < size; i++) {
                for (int j = first; j < Math.min(i, first + band); j++) {
                    matrix[j * size + i] = matrix[i * size + j];
                }
            }
        });
    }

    /** {@return the number of rows in a block: as many as fit the cache while leaving each worker a few blocks} */
    public static int blockRows(int rows, int columnBlocks, Workers workers) {
        int wanted = workers.count() == 1 ? 1 : Math.ceilDiv(2 * workers.count(), Math.max(1, columnBlocks));
        int blocks = Math.max(wanted, Math.ceilDiv(rows, MOST_BLOCK_ROWS));
        return Math.max(32, Kernels.padded(Math.ceilDiv(rows, blocks)));
    }

    private record Rows(double[] array, int offset, int count, int length) {
        int start(int row) {
            return offset + row * length;
        }
    }

    private enum Part {
        WHOLE,
        LOWER,
        ADD_TO_LOWER
    }

    private static void forEachBlock(Rows a, Rows b, Part part, double[] out, Workers workers) {
        int columnBlocks = Math.ceilDiv(b.count, BLOCK_COLUMNS);
        int blockRows = blockRows(a.count, columnBlocks, workers);
        int rowBlocks = Math.ceilDiv(a.count, blockRows);
        workers.forEach(rowBlocks * columnBlocks, (item, worker) -> {
            int column = item / rowBlocks * BLOCK_COLUMNS;
            int row = item % rowBlocks * blockRows + (part == Part.WHOLE ? 0 : column);
            int rows = Math.min(blockRows, a.count - row);
            int columns = Math.min(BLOCK_COLUMNS, b.count - column);
            if (rows <= 0) {
                return;
            }
            double[] block = block(a, row, rows, b, column, columns, workers.scratch(worker));
            for (int i = 0; i < rows; i++) {
                int to = (row + i) * b.count + column;
                if (part == Part.ADD_TO_LOWER) {
                    workers.kernels().addScaled(1, block, i * BLOCK_COLUMNS, out, to, columns);
                } else {
                    System.arraycopy(block, i * BLOCK_COLUMNS, out, to, columns);
                }
            }
        });
    }

    private static double[] block(Rows a, int row, int rows, Rows b, int column, int columns, Scratch scratch) {
        double[] transposed = scratch.operand(BLOCK_TERMS * BLOCK_COLUMNS);
        double[] block = scratch.result(rows * (long) BLOCK_COLUMNS);
        for (int term = 0; term == 0 || term < a.length; term += BLOCK_TERMS) {
            int terms = Math.min(BLOCK_TERMS, a.length - term);
            for (int j = 0; j < columns; j += 4) {
                transposeFour(b, column + j, term, terms, transposed, j);
            }
            scratch.product
                    .left(a.array, a.start(row) + term, a.length)
                    .right(transposed, 0, BLOCK_COLUMNS)
                    .into(block, 0, BLOCK_COLUMNS)
                    .accumulate(term == 0, rows, Kernels.padded(columns), terms);
        }
        return block;
    }

    /** Transposes four rows of b into columns, repeating the last row if fewer than four remain. */
    private static void transposeFour(Rows b, int row, int term, int terms, double[] to, int column) {
        double[] from = b.array;
        int first = b.start(row) + term;
        int second = b.start(Math.min(row + 1, b.count - 1)) + term;
        int third = b.start(Math.min(row + 2, b.count - 1)) + term;
        int fourth = b.start(Math.min(row + 3, b.count - 1)) + term;
        for (int k = 0; k < terms; k++) {
            to[k * BLOCK_COLUMNS + column] = from[first + k];
            to[k * BLOCK_COLUMNS + column + 1] = from[second + k];
            to[k * BLOCK_COLUMNS + column + 2] = from[third + k];
            to[k * BLOCK_COLUMNS + column + 3] = from[fourth + k];
        }
    }
}
