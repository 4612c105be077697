package org.fpinn.internal.plugins.tornadovm.kernels;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/** Copies between the device's memory and the pages that travel to and from the host. */
public final class Transfers {
    private Transfers() {}

    /** Copies a page's first numbers to the address {@code form[1]}. */
    public static void receive(double[] memory, int[] form, double[] page) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            memory[form[1] + item] = page[item];
            tally(memory, item);
        }
    }

    /** Fills a page with the tally of launches, and then the numbers from the address {@code form[1]}. */
    public static void send(double[] memory, int[] form, double[] page) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            tally(memory, item);
            page[item] = memory[item == 0 ? 0 : form[1] + item - 1];
        }
    }

    /**
     * Answers a page with the tally of launches, and then the product of a matrix and a vector. The vector lies in the memory
     * or, if its address is 0, in the page after the product.
     */
    public static void multiply(double[] memory, int[] form, double[] page) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int length = form[1];
            int row = form[2] + item * form[3];
            int step = form[4];
            int vector = form[5];
            double sum = 0;
            // One of these loops is empty. TornadoVM 5.2 loses the sum of a loop that stands in a branch.
            int inPage = vector == 0 ? length : 0;
            for (int k = 0; k < inPage; k++) {
                sum += memory[row + k * step] * page[1 + items + k];
            }
            for (int k = inPage; k < length; k++) {
                sum += memory[row + k * step] * memory[vector + k];
            }
            page[1 + item] = sum;
            tally(memory, item);
            if (item == 0) {
                page[0] = memory[0];
            }
        }
    }

    /** Counts a launch at address 0. TornadoVM only prints a driver's error, so this is how the host learns of one. */
    static void tally(double[] memory, int item) {
        if (item == 0) {
            memory[0] += 1;
        }
    }
}
