package org.fpinn.internal.plugins.tornadovm.kernels;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/** Reductions. A work item adds up one number of the result, always in the same order. */
public final class Sums {
    private Sums() {}

    /** Writes the sum of equally spaced matrices, or adds it. One part makes a copy, and none makes zeros. */
    public static void sumParts(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int columns = form[1];
            int parts = form[2];
            int partStep = form[3];
            int row = item / columns;
            int column = item % columns;
            int source = form[5] + row * form[6] + column * form[7];
            int target = form[8] + row * form[9] + column * form[10];
            double sum = form[4] == 0 ? 0 : memory[target];
            for (int part = 0; part < parts; part++) {
                sum += memory[source + part * partStep];
            }
            memory[target] = sum;
            Transfers.tally(memory, item);
        }
    }

    /** Adds the product of a sparse matrix, in compressed rows, and a row-major one. */
    public static void gather(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int columns = form[1];
            int starts = form[2];
            int indices = form[3];
            int scales = form[4];
            int row = item / columns;
            int column = item % columns;
            int source = form[5] + column;
            int sourceRow = form[6];
            int target = form[7] + row * form[8] + column;
            int end = (int) memory[starts + row + 1];
            double sum = memory[target];
            for (int term = (int) memory[starts + row]; term < end; term++) {
                int index = (int) memory[indices + term];
                sum += memory[scales + term] * memory[source + index * sourceRow];
            }
            memory[target] = sum;
            Transfers.tally(memory, item);
        }
    }
}
