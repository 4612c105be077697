package org.fpinn.internal.plugins.tornadovm.kernels;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/** The product of matrices that lie in any order. */
public final class MatrixProducts {
    /** The rows, and the columns, of the block of the result that a work item keeps in registers. */
    public static final int BLOCK = 4;

    private MatrixProducts() {}

    /**
     * Writes parts of {@code C = A B}, each summed over its own share of the inner index k.
     *
     * <p>The inner index is cut into ranges, of length {@code span}, and each
     * range is dealt out to {@code lanes} parts in turn. With one lane, neighbouring work items take neighbouring
     * columns, which suits a row-major B. With several they take neighbouring k, which suits a transposed B.
     */
    public static void product(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int rows = form[1];
            int columns = form[2];
            int length = form[3];
            int lanes = form[4];
            int span = form[5];
            int cPart = form[6];
            int aRow = form[8];
            int aInner = form[9];
            int bInner = form[11];
            int bColumn = form[12];
            int cRow = form[14];

            int groups = (columns + BLOCK - 1) / BLOCK;
            int blocks = (rows + BLOCK - 1) / BLOCK;
            int lane = item % lanes;
            int range = item / lanes / groups / blocks;
            int from = range * span;
            int to = Math.min(from + span, length);

            // Past the matrix's edge a work item repeats a row or column of its own, so the loop needs no branch.
            int i0 = item / lanes / groups % blocks * BLOCK;
            int i1 = Math.min(i0 + 1, rows - 1);
            int i2 = Math.min(i0 + 2, rows - 1);
            int i3 = Math.min(i0 + 3, rows - 1);
            int j0 = item / lanes % groups;
            int lastColumn = j0 + (columns - 1 - j0) / groups * groups;
            int j1 = Math.min(j0 + groups, lastColumn);
            int j2 = Math.min(j0 + 2 * groups, lastColumn);
            int j3 = Math.min(j0 + 3 * groups, lastColumn);

            double c00 = 0, c01 = 0, c02 = 0, c03 = 0;
            double c10 = 0, c11 = 0, c12 = 0, c13 = 0;
            double c20 = 0, c21 = 0, c22 = 0, c23 = 0;
            double c30 = 0, c31 = 0, c32 = 0, c33 = 0;
            int a = form[7] + (from + lane) * aInner;
            int b = form[10] + (from + lane) * bInner;
            for (int k = from + lane; k < to; k += lanes) {
                double b0 = memory[b + j0 * bColumn];
                double b1 = memory[b + j1 * bColumn];
                double b2 = memory[b + j2 * bColumn];
                double b3 = memory[b + j3 * bColumn];
                double a0 = memory[a + i0 * aRow];
                c00 += a0 * b0;
                c01 += a0 * b1;
                c02 += a0 * b2;
                c03 += a0 * b3;
                double a1 = memory[a + i1 * aRow];
                c10 += a1 * b0;
                c11 += a1 * b1;
                c12 += a1 * b2;
                c13 += a1 * b3;
                double a2 = memory[a + i2 * aRow];
                c20 += a2 * b0;
                c21 += a2 * b1;
                c22 += a2 * b2;
                c23 += a2 * b3;
                double a3 = memory[a + i3 * aRow];
                c30 += a3 * b0;
                c31 += a3 * b1;
                c32 += a3 * b2;
                c33 += a3 * b3;
                a += lanes * aInner;
                b += lanes * bInner;
            }

            int c = form[13] + (range * lanes + lane) * cPart;
            memory[c + i0 * cRow + j0] = c00;
            memory[c + i0 * cRow + j1] = c01;
            memory[c + i0 * cRow + j2] = c02;
            memory[c + i0 * cRow + j3] = c03;
            memory[c + i1 * cRow + j0] = c10;
            memory[c + i1 * cRow + j1] = c11;
            memory[c + i1 * cRow + j2] = c12;
            memory[c + i1 * cRow + j3] = c13;
            memory[c + i2 * cRow + j0] = c20;
            memory[c + i2 * cRow + j1] = c21;
            memory[c + i2 * cRow + j2] = c22;
            memory[c + i2 * cRow + j3] = c23;
            memory[c + i3 * cRow + j0] = c30;
            memory[c + i3 * cRow + j1] = c31;
            memory[c + i3 * cRow + j2] = c32;
            memory[c + i3 * cRow + j3] = c33;
            Transfers.tally(memory, item);
        }
    }
}
