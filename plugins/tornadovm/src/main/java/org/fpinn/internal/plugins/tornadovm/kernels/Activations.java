package org.fpinn.internal.plugins.tornadovm.kernels;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/**
 * The hidden units, for two neighbouring entries at a time.
 *
 * <p>Each entry has one more column, the bias unit: 1 for a point, and 0 for the rates of change of the entry before it.
 */
public final class Activations {
    private Activations() {}

    /** Replaces z by {@code h = tanh z}, and a rate z' by {@code (1 - h^2) z'}; and copies the bias units. */
    public static void activate(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[1];
            int entry = item / width * 2;
            int column = item % width;
            int even = form[2] + entry * (width + 1) + column;
            int odd = even + width + 1;
            double oddUnit = memory[form[3] + (entry + 1) * form[4]];
            double h = Math.tanh(memory[even]);
            memory[even] = h;
            memory[odd] = oddUnit == 0 ? (1 - h * h) * memory[odd] : Math.tanh(memory[odd]);
            if (column == 0) {
                memory[even + width] = 1;
                memory[odd + width] = oddUnit;
            }
            Transfers.tally(memory, item);
        }
    }

    /**
     * Turns derivatives g in the units h into derivatives in z: {@code (1 - h^2) g}. A rate h' depends on its point's z
     * too, which adds {@code -2 h h' g'} to the point's.
     */
    public static void pullBack(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[1];
            int entry = item / width * 2;
            int column = item % width;
            int units = form[2] + entry * (width + 1);
            int even = form[3] + entry * width + column;
            int odd = even + width;
            double h = memory[units + column];
            double oddH = memory[units + width + 1 + column];
            double oddUnit = memory[units + 2 * width + 1];
            double oddG = memory[odd];
            double oddPoint = oddUnit == 0 ? h : oddH;
            memory[even] = (1 - h * h) * memory[even] - (1 - oddUnit) * 2 * h * oddH * oddG;
            memory[odd] = (1 - oddPoint * oddPoint) * oddG;
            Transfers.tally(memory, item);
        }
    }
}
