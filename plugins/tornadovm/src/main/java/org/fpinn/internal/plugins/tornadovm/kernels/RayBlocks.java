package org.fpinn.internal.plugins.tornadovm.kernels;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/**
 * Products with the Jacobian's block for the ray inputs, which is never formed: its row r is the sum, over the row's
 * slots s, of the outer product of the slot's vector v(s) and its deltas D(s), one for each unit of the first layer.
 */
public final class RayBlocks {
    /** The work items that share one dot product over the units. */
    public static final int LANES = 8;

    private RayBlocks() {}

    /** Projects rows of the block on vectors u: {@code M(r, u) = sum over r's slots of (v(s) . u) D(s)}. */
    public static void projectRows(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[1];
            int vectors = form[5];
            int row = form[2] + item / width / vectors;
            int slotVectors = form[3];
            int deltas = form[4] + item % width;
            int dots = form[6] + item / width % vectors;
            int dotRow = form[7];
            int end = (int) memory[row + 1];
            double sum = 0;
            for (int slot = (int) memory[row]; slot < end; slot++) {
                int vector = (int) memory[slotVectors + slot];
                sum += memory[dots + vector * dotRow] * memory[deltas + slot * width];
            }
            memory[form[8] + item] = sum;
            Transfers.tally(memory, item);
        }
    }

    /** Writes, in one part a lane, {@code sum over r's slots of M(t, v(s)) . D(s)} for each projection t and row r. */
    public static void contractRows(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int width = form[1];
            int rows = form[5];
            int lane = item % LANES;
            int result = item / LANES;
            int row = form[2] + result % rows;
            int projection = form[6] + result / rows * form[7];
            int end = (int) memory[row + 1];
            double sum = 0;
            for (int slot = (int) memory[row]; slot < end; slot++) {
                int vector = (int) memory[form[3] + slot];
                int projected = projection + vector * width;
                int deltas = form[4] + slot * width;
                for (int unit = lane; unit < width; unit += LANES) {
                    sum += memory[projected + unit] * memory[deltas + unit];
                }
            }
            memory[form[8] + lane * form[9] + result] = sum;
            Transfers.tally(memory, item);
        }
    }
}
