package org.fpinn.internal.plugins.tornadovm.kernels;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/** A layer in one launch, in each direction. A work item keeps a block of sums in registers, so none is stored before its activation. A device's function cannot return them all, so each kernel has the product written out.
 *
 * <p>A block's columns lie side by side, so that a driver can read them as one vector. Past the last column, a work item reads what lies there and stores nothing. Past the last row, it repeats rows of its own. */
public final class Layers {
    /** The rows of a block: two pairs of entries. */
    public static final int ROWS = 4;

    /** The columns of a block. Its twelve sums and their factors fit sixteen registers. The memory must have this many numbers to spare at its end. */
    public static final int COLUMNS = 3;

    /** An entry's ray inputs are two vectors, each given by its number and its multiple. */
    public static final int RAY_NUMBERS = 4;

    /** The code of tanh in a form. */
    public static final int TANH = 0;

    /** The code of the sine in a form. */
    public static final int SIN = 1;

    private Layers() {}

    /** Writes the activation of {@code A W + rays} and the bias units, for an even number of entries. Only the first layer has rays. */
    public static void forward(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[2];
            int length = form[3];
            int aStep = form[9];
            int bStep = form[10];
            int groups = (width + COLUMNS - 1) / COLUMNS;
            int j = item % groups * COLUMNS;
            int i0 = item / groups * ROWS;
            int i2 = Math.min(i0 + 2, form[1] - 2);
            int row0 = form[4] + i0 * aStep;
            int row1 = row0 + aStep;
            int row2 = form[4] + i2 * aStep;
            int row3 = row2 + aStep;

            double c00 = 0, c01 = 0, c02 = 0;
            double c10 = 0, c11 = 0, c12 = 0;
            double c20 = 0, c21 = 0, c22 = 0;
            double c30 = 0, c31 = 0, c32 = 0;
            int b = form[5] + j;
            for (int k = 0; k < length; k++) {
                double b0 = memory[b];
                double b1 = memory[b + 1];
                double b2 = memory[b + 2];
                double a0 = memory[row0 + k];
                c00 += a0 * b0;
                c01 += a0 * b1;
                c02 += a0 * b2;
                double a1 = memory[row1 + k];
                c10 += a1 * b0;
                c11 += a1 * b1;
                c12 += a1 * b2;
                double a2 = memory[row2 + k];
                c20 += a2 * b0;
                c21 += a2 * b1;
                c22 += a2 * b2;
                double a3 = memory[row3 + k];
                c30 += a3 * b0;
                c31 += a3 * b1;
                c32 += a3 * b2;
                b += bStep;
            }
            if (form[7] > 0) {
                for (int term = 0; term < RAY_NUMBERS; term += 2) {
                    int ray0 = form[7] + i0 * RAY_NUMBERS + term;
                    int from0 = form[8] + width * (int) memory[ray0] + j;
                    double scale0 = memory[ray0 + 1];
                    c00 += scale0 * memory[from0];
                    c01 += scale0 * memory[from0 + 1];
                    c02 += scale0 * memory[from0 + 2];
                    int ray1 = form[7] + (i0 + 1) * RAY_NUMBERS + term;
                    int from1 = form[8] + width * (int) memory[ray1] + j;
                    double scale1 = memory[ray1 + 1];
                    c10 += scale1 * memory[from1];
                    c11 += scale1 * memory[from1 + 1];
                    c12 += scale1 * memory[from1 + 2];
                    int ray2 = form[7] + i2 * RAY_NUMBERS + term;
                    int from2 = form[8] + width * (int) memory[ray2] + j;
                    double scale2 = memory[ray2 + 1];
                    c20 += scale2 * memory[from2];
                    c21 += scale2 * memory[from2 + 1];
                    c22 += scale2 * memory[from2 + 2];
                    int ray3 = form[7] + (i2 + 1) * RAY_NUMBERS + term;
                    int from3 = form[8] + width * (int) memory[ray3] + j;
                    double scale3 = memory[ray3 + 1];
                    c30 += scale3 * memory[from3];
                    c31 += scale3 * memory[from3 + 1];
                    c32 += scale3 * memory[from3 + 2];
                }
            }

            double unit1 = memory[row1 + length - 1];
            double unit3 = memory[row3 + length - 1];
            int step = width + 1;
            int upper = form[6] + i0 * step + j;
            int lower = form[6] + i2 * step + j;
            if (form[11] == SIN) {
                int slopes = form[12];
                Activations.activateSine(memory, upper, step, slopes, c00, c10, unit1);
                Activations.activateSine(memory, lower, step, slopes, c20, c30, unit3);
                if (j + 1 < width) {
                    Activations.activateSine(memory, upper + 1, step, slopes, c01, c11, unit1);
                    Activations.activateSine(memory, lower + 1, step, slopes, c21, c31, unit3);
                }
                if (j + 2 < width) {
                    Activations.activateSine(memory, upper + 2, step, slopes, c02, c12, unit1);
                    Activations.activateSine(memory, lower + 2, step, slopes, c22, c32, unit3);
                }
            } else {
                Activations.activate(memory, upper, step, c00, c10, unit1);
                Activations.activate(memory, lower, step, c20, c30, unit3);
                if (j + 1 < width) {
                    Activations.activate(memory, upper + 1, step, c01, c11, unit1);
                    Activations.activate(memory, lower + 1, step, c21, c31, unit3);
                }
                if (j + 2 < width) {
                    Activations.activate(memory, upper + 2, step, c02, c12, unit1);
                    Activations.activate(memory, lower + 2, step, c22, c32, unit3);
                }
            }
            if (j == 0) {
                memory[upper + width] = 1;
                memory[upper + step + width] = unit1;
                memory[lower + width] = 1;
                memory[lower + step + width] = unit3;
            }
            Transfers.tally(memory, item);
        }
    }

    /** Replaces a layer's units by the derivatives in its z, from those in the next layer's and its transposed weights. */
    public static void backward(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[2];
            int length = form[3];
            int aStep = form[9];
            int bStep = form[10];
            int groups = (width + COLUMNS - 1) / COLUMNS;
            int j = item % groups * COLUMNS;
            int i0 = item / groups * ROWS;
            int i2 = Math.min(i0 + 2, form[1] - 2);
            int row0 = form[4] + i0 * aStep;
            int row1 = row0 + aStep;
            int row2 = form[4] + i2 * aStep;
            int row3 = row2 + aStep;

            double c00 = 0, c01 = 0, c02 = 0;
            double c10 = 0, c11 = 0, c12 = 0;
            double c20 = 0, c21 = 0, c22 = 0;
            double c30 = 0, c31 = 0, c32 = 0;
            int b = form[5] + j;
            for (int k = 0; k < length; k++) {
                double b0 = memory[b];
                double b1 = memory[b + 1];
                double b2 = memory[b + 2];
                double a0 = memory[row0 + k];
                c00 += a0 * b0;
                c01 += a0 * b1;
                c02 += a0 * b2;
                double a1 = memory[row1 + k];
                c10 += a1 * b0;
                c11 += a1 * b1;
                c12 += a1 * b2;
                double a2 = memory[row2 + k];
                c20 += a2 * b0;
                c21 += a2 * b1;
                c22 += a2 * b2;
                double a3 = memory[row3 + k];
                c30 += a3 * b0;
                c31 += a3 * b1;
                c32 += a3 * b2;
                b += bStep;
            }

            int step = width + 1;
            int upper = form[6] + i0 * step + j;
            int lower = form[6] + i2 * step + j;
            double unit1 = memory[upper - j + step + width];
            double unit3 = memory[lower - j + step + width];
            // Repeated rows must not be replaced twice.
            int columns = i2 > i0 ? width - j : 0;
            if (form[11] == SIN) {
                int slopes = form[12];
                Activations.pullBackSine(memory, upper, step, slopes, c00, c10, unit1);
                if (j + 1 < width) {
                    Activations.pullBackSine(memory, upper + 1, step, slopes, c01, c11, unit1);
                }
                if (j + 2 < width) {
                    Activations.pullBackSine(memory, upper + 2, step, slopes, c02, c12, unit1);
                }
                if (columns > 0) {
                    Activations.pullBackSine(memory, lower, step, slopes, c20, c30, unit3);
                }
                if (columns > 1) {
                    Activations.pullBackSine(memory, lower + 1, step, slopes, c21, c31, unit3);
                }
                if (columns > 2) {
                    Activations.pullBackSine(memory, lower + 2, step, slopes, c22, c32, unit3);
                }
            } else {
                Activations.pullBack(memory, upper, step, c00, c10, unit1);
                if (j + 1 < width) {
                    Activations.pullBack(memory, upper + 1, step, c01, c11, unit1);
                }
                if (j + 2 < width) {
                    Activations.pullBack(memory, upper + 2, step, c02, c12, unit1);
                }
                if (columns > 0) {
                    Activations.pullBack(memory, lower, step, c20, c30, unit3);
                }
                if (columns > 1) {
                    Activations.pullBack(memory, lower + 1, step, c21, c31, unit3);
                }
                if (columns > 2) {
                    Activations.pullBack(memory, lower + 2, step, c22, c32, unit3);
                }
            }
            Transfers.tally(memory, item);
        }
    }

    /** Writes each segment's derivatives in a layer's weights: {@code A^T D} over its entries, for inputs A and deltas D. */
    public static void weigh(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[2];
            int length = form[3];
            int aStep = form[9];
            int bStep = form[10];
            int groups = (width + COLUMNS - 1) / COLUMNS;
            int j = item % groups * COLUMNS;
            int blocks = (length + ROWS - 1) / ROWS;
            int segment = item / groups / blocks;
            int i0 = item / groups % blocks * ROWS;
            int i1 = Math.min(i0 + 1, length - 1);
            int i2 = Math.min(i0 + 2, length - 1);
            int i3 = Math.min(i0 + 3, length - 1);
            int from = (int) memory[form[1] + segment];
            int to = (int) memory[form[1] + segment + 1];

            double c00 = 0, c01 = 0, c02 = 0;
            double c10 = 0, c11 = 0, c12 = 0;
            double c20 = 0, c21 = 0, c22 = 0;
            double c30 = 0, c31 = 0, c32 = 0;
            int a = form[4] + from * aStep;
            int b = form[5] + from * bStep + j;
            for (int k = from; k < to; k++) {
                double b0 = memory[b];
                double b1 = memory[b + 1];
                double b2 = memory[b + 2];
                double a0 = memory[a + i0];
                c00 += a0 * b0;
                c01 += a0 * b1;
                c02 += a0 * b2;
                double a1 = memory[a + i1];
                c10 += a1 * b0;
                c11 += a1 * b1;
                c12 += a1 * b2;
                double a2 = memory[a + i2];
                c20 += a2 * b0;
                c21 += a2 * b1;
                c22 += a2 * b2;
                double a3 = memory[a + i3];
                c30 += a3 * b0;
                c31 += a3 * b1;
                c32 += a3 * b2;
                a += aStep;
                b += bStep;
            }

            int c = form[6] + segment * form[7] + j;
            memory[c + i0 * width] = c00;
            memory[c + i1 * width] = c10;
            memory[c + i2 * width] = c20;
            memory[c + i3 * width] = c30;
            if (j + 1 < width) {
                memory[c + i0 * width + 1] = c01;
                memory[c + i1 * width + 1] = c11;
                memory[c + i2 * width + 1] = c21;
                memory[c + i3 * width + 1] = c31;
            }
            if (j + 2 < width) {
                memory[c + i0 * width + 2] = c02;
                memory[c + i1 * width + 2] = c12;
                memory[c + i2 * width + 2] = c22;
                memory[c + i3 * width + 2] = c32;
            }
            Transfers.tally(memory, item);
        }
    }
}
