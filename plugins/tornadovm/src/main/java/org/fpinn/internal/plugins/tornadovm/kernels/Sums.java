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

    /**
     * Sets each row of the target to a sum over ranges of the source's rows, each times a number from a table, or times 1
     * if the table's address is 0. The first {@code form[9]} rows are added to.
     */
    public static void gather(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int columns = form[1];
            int row = item / columns;
            int source = form[5] + item % columns;
            int sourceRow = form[6];
            int target = form[7] + row * form[8] + item % columns;
            int end = (int) memory[form[2] + row + 1];
            double sum = row < form[9] ? memory[target] : 0;
            for (int range = (int) memory[form[2] + row]; range < end; range++) {
                int at = form[3] + 3 * range;
                int scales = form[4] + (int) memory[at + 2];
                int to = (int) memory[at + 1];
                for (int index = (int) memory[at]; index < to; index++) {
                    double scale = form[4] == 0 ? 1 : memory[scales + index * form[10]];
                    sum += scale * memory[source + index * sourceRow];
                }
            }
            memory[target] = sum;
            Transfers.tally(memory, item);
        }
    }
}
