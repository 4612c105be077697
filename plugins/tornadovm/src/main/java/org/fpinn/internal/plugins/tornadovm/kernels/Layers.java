package org.fpinn.internal.plugins.tornadovm.kernels;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/** A hidden layer in one launch, in each direction. A work item keeps four entries by four units in registers, so no sum is stored before its tanh. A device's function cannot return sixteen numbers, so each kernel has the product written out. */
public final class Layers {
    /** An entry's ray inputs are two vectors, each given by its number and its multiple. */
    public static final int RAY_NUMBERS = 4;

    private Layers() {}

    /** Writes {@code tanh(A W + rays)} and the bias units, for an even number of entries. Only the first layer has rays. */
    public static void forward(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[2];
            int length = form[3];
            int groups = (width + MatrixProducts.BLOCK - 1) / MatrixProducts.BLOCK;
            // Past the matrix's edge a work item repeats a pair of rows or a column of its own.
            int i0 = item / groups * MatrixProducts.BLOCK;
            int i2 = Math.min(i0 + 2, form[1] - 2);
            int j0 = item % groups;
            int lastColumn = j0 + (width - 1 - j0) / groups * groups;
            int j1 = Math.min(j0 + groups, lastColumn);
            int j2 = Math.min(j0 + 2 * groups, lastColumn);
            int j3 = Math.min(j0 + 3 * groups, lastColumn);
            int row0 = form[4] + i0 * length;
            int row1 = row0 + length;
            int row2 = form[4] + i2 * length;
            int row3 = row2 + length;

            double c00 = 0, c01 = 0, c02 = 0, c03 = 0;
            double c10 = 0, c11 = 0, c12 = 0, c13 = 0;
            double c20 = 0, c21 = 0, c22 = 0, c23 = 0;
            double c30 = 0, c31 = 0, c32 = 0, c33 = 0;
            int b = form[5];
            for (int k = 0; k < length; k++) {
                double b0 = memory[b + j0];
                double b1 = memory[b + j1];
                double b2 = memory[b + j2];
                double b3 = memory[b + j3];
                double a0 = memory[row0 + k];
                c00 += a0 * b0;
                c01 += a0 * b1;
                c02 += a0 * b2;
                c03 += a0 * b3;
                double a1 = memory[row1 + k];
                c10 += a1 * b0;
                c11 += a1 * b1;
                c12 += a1 * b2;
                c13 += a1 * b3;
                double a2 = memory[row2 + k];
                c20 += a2 * b0;
                c21 += a2 * b1;
                c22 += a2 * b2;
                c23 += a2 * b3;
                double a3 = memory[row3 + k];
                c30 += a3 * b0;
                c31 += a3 * b1;
                c32 += a3 * b2;
                c33 += a3 * b3;
                b += width;
            }
            if (form[7] > 0) {
                int ray0 = form[7] + (i0) * RAY_NUMBERS;
                int ray1 = form[7] + (i0 + 1) * RAY_NUMBERS;
                int ray2 = form[7] + (i2) * RAY_NUMBERS;
                int ray3 = form[7] + (i2 + 1) * RAY_NUMBERS;
                for (int term = 0; term < RAY_NUMBERS; term += 2) {
                    int from0 = form[8] + (int) memory[ray0 + term] * width;
                    double scale0 = memory[ray0 + term + 1];
                    c00 += scale0 * memory[from0 + j0];
                    c01 += scale0 * memory[from0 + j1];
                    c02 += scale0 * memory[from0 + j2];
                    c03 += scale0 * memory[from0 + j3];
                    int from1 = form[8] + (int) memory[ray1 + term] * width;
                    double scale1 = memory[ray1 + term + 1];
                    c10 += scale1 * memory[from1 + j0];
                    c11 += scale1 * memory[from1 + j1];
                    c12 += scale1 * memory[from1 + j2];
                    c13 += scale1 * memory[from1 + j3];
                    int from2 = form[8] + (int) memory[ray2 + term] * width;
                    double scale2 = memory[ray2 + term + 1];
                    c20 += scale2 * memory[from2 + j0];
                    c21 += scale2 * memory[from2 + j1];
                    c22 += scale2 * memory[from2 + j2];
                    c23 += scale2 * memory[from2 + j3];
                    int from3 = form[8] + (int) memory[ray3 + term] * width;
                    double scale3 = memory[ray3 + term + 1];
                    c30 += scale3 * memory[from3 + j0];
                    c31 += scale3 * memory[from3 + j1];
                    c32 += scale3 * memory[from3 + j2];
                    c33 += scale3 * memory[from3 + j3];
                }
            }

            double unit1 = memory[row1 + length - 1];
            double unit3 = memory[row3 + length - 1];
            int step = width + 1;
            int upper = form[6] + i0 * step;
            int lower = form[6] + i2 * step;
            Activations.activate(memory, upper + j0, step, c00, c10, unit1);
            Activations.activate(memory, upper + j1, step, c01, c11, unit1);
            Activations.activate(memory, upper + j2, step, c02, c12, unit1);
            Activations.activate(memory, upper + j3, step, c03, c13, unit1);
            Activations.activate(memory, lower + j0, step, c20, c30, unit3);
            Activations.activate(memory, lower + j1, step, c21, c31, unit3);
            Activations.activate(memory, lower + j2, step, c22, c32, unit3);
            Activations.activate(memory, lower + j3, step, c23, c33, unit3);
            if (j0 == 0) {
                memory[upper + width] = 1;
                memory[upper + step + width] = unit1;
                memory[lower + width] = 1;
                memory[lower + step + width] = unit3;
            }
            Transfers.tally(memory, item);
        }
    }

    /** Writes the derivatives in a layer's z, from those in the next layer's and its transposed weights. */
    public static void backward(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[2];
            int length = form[3];
            int groups = (width + MatrixProducts.BLOCK - 1) / MatrixProducts.BLOCK;
            // Past the matrix's edge a work item repeats a pair of rows or a column of its own.
            int i0 = item / groups * MatrixProducts.BLOCK;
            int i2 = Math.min(i0 + 2, form[1] - 2);
            int j0 = item % groups;
            int lastColumn = j0 + (width - 1 - j0) / groups * groups;
            int j1 = Math.min(j0 + groups, lastColumn);
            int j2 = Math.min(j0 + 2 * groups, lastColumn);
            int j3 = Math.min(j0 + 3 * groups, lastColumn);
            int row0 = form[4] + i0 * length;
            int row1 = row0 + length;
            int row2 = form[4] + i2 * length;
            int row3 = row2 + length;

            double c00 = 0, c01 = 0, c02 = 0, c03 = 0;
            double c10 = 0, c11 = 0, c12 = 0, c13 = 0;
            double c20 = 0, c21 = 0, c22 = 0, c23 = 0;
            double c30 = 0, c31 = 0, c32 = 0, c33 = 0;
            int b = form[5];
            for (int k = 0; k < length; k++) {
                double b0 = memory[b + j0];
                double b1 = memory[b + j1];
                double b2 = memory[b + j2];
                double b3 = memory[b + j3];
                double a0 = memory[row0 + k];
                c00 += a0 * b0;
                c01 += a0 * b1;
                c02 += a0 * b2;
                c03 += a0 * b3;
                double a1 = memory[row1 + k];
                c10 += a1 * b0;
                c11 += a1 * b1;
                c12 += a1 * b2;
                c13 += a1 * b3;
                double a2 = memory[row2 + k];
                c20 += a2 * b0;
                c21 += a2 * b1;
                c22 += a2 * b2;
                c23 += a2 * b3;
                double a3 = memory[row3 + k];
                c30 += a3 * b0;
                c31 += a3 * b1;
                c32 += a3 * b2;
                c33 += a3 * b3;
                b += width;
            }

            int step = width + 1;
            int upperUnits = form[7] + i0 * step;
            int lowerUnits = form[7] + i2 * step;
            double unit1 = memory[upperUnits + step + width];
            double unit3 = memory[lowerUnits + step + width];
            int upper = form[6] + i0 * width;
            int lower = form[6] + i2 * width;
            Activations.pullBack(memory, upper + j0, width, upperUnits + j0, c00, c10, unit1);
            Activations.pullBack(memory, upper + j1, width, upperUnits + j1, c01, c11, unit1);
            Activations.pullBack(memory, upper + j2, width, upperUnits + j2, c02, c12, unit1);
            Activations.pullBack(memory, upper + j3, width, upperUnits + j3, c03, c13, unit1);
            Activations.pullBack(memory, lower + j0, width, lowerUnits + j0, c20, c30, unit3);
            Activations.pullBack(memory, lower + j1, width, lowerUnits + j1, c21, c31, unit3);
            Activations.pullBack(memory, lower + j2, width, lowerUnits + j2, c22, c32, unit3);
            Activations.pullBack(memory, lower + j3, width, lowerUnits + j3, c23, c33, unit3);
            Transfers.tally(memory, item);
        }
    }
}
