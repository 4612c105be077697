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

    /** Counts a launch at address 0. TornadoVM only prints a driver's error, so this is how the host learns of one. */
    static void tally(double[] memory, int item) {
        if (item == 0) {
            memory[0] += 1;
        }
    }
}
