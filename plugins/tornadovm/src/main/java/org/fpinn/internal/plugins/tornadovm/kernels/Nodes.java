package org.fpinn.internal.plugins.tornadovm.kernels;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/**
 * Expands the nodes of lines into entries, by running a program on numbers and their rates. All work items run the same
 * instructions, so they never diverge.
 *
 * <p>A run is a stretch of entries from one line. The constants below give the places in its record, in an instruction, and
 * the codes of the operations.
 */
public final class Nodes {
    /** A run's first entry. */
    public static final int FIRST = 0;

    /** Its entries for each node: 1, 2 on a tangent line, or 0 for blanks. */
    public static final int ENTRIES = 1;

    /** The address of its point's numbers. */
    public static final int POINT = 2;

    /** The address of its first node in a rule. */
    public static final int RULE = 3;

    /** The scale of the rule. */
    public static final int SCALE = 4;

    /** The shift of the rule. The line's own numbers follow. */
    public static final int SHIFT = 5;

    /** An instruction is an operation, the register of its result, those of two operands, and a number. */
    public static final int INSTRUCTION = 5;

    /** Loads the number. */
    public static final int CONSTANT = 0;

    /** Loads the node of the rule times its scale, with the rate 1 on a tangent line. */
    public static final int SCALED_NODE = 1;

    /** Loads from the point. */
    public static final int OF_POINT = 2;

    /** Loads from the run's record. */
    public static final int OF_RUN = 3;

    /** Loads from the node. */
    public static final int OF_NODE = 4;

    /** Adds. */
    public static final int PLUS = 5;

    /** Multiplies. */
    public static final int TIMES = 6;

    /** Divides. */
    public static final int OVER = 7;

    /** Takes the logarithm. */
    public static final int LOG = 8;

    /** Takes the exponential. */
    public static final int EXP = 9;

    /** Takes the exponential less 1. */
    public static final int EXPM1 = 10;

    /** Raises to the number. */
    public static final int POW = 11;

    /** Stores a node input. */
    public static final int STORE_INPUT = 12;

    /** Stores a weight on an output. */
    public static final int STORE_WEIGHT = 13;

    /** Stores a ray's multiple. */
    public static final int STORE_SCALE = 14;

    /** Stores the number of a ray's vector. */
    public static final int STORE_VECTOR = 15;

    private Nodes() {}

    /** Writes each entry's inputs, bias unit, weights and rays. */
    public static void expand(double[] memory, int[] form) {
        int items = form[0];
        for (@Parallel int item = 0; item < items; item++) {
            int runStep = form[3];
            int low = 0;
            for (int left = form[2]; left > 1; left -= left / 2) {
                low += memory[form[1] + (low + left / 2) * runStep + FIRST] <= item ? left / 2 : 0;
            }
            int run = form[1] + low * runStep;
            int entries = (int) memory[run + ENTRIES];
            int offset = item - (int) memory[run + FIRST];
            int odd = entries == 2 ? offset % 2 : 0;
            int rule = (int) memory[run + RULE] + (entries == 2 ? offset / 2 : offset * entries);
            int point = (int) memory[run + POINT];
            int nodeStep = form[7];
            int node = form[6] + (item - odd) * nodeStep;
            double moving = entries == 2 ? 1 : 0;
            int registers = form[8] + item;

            for (int at = form[4]; at < form[5]; at += INSTRUCTION) {
                int operation = (int) memory[at];
                int result = registers + 2 * items * (int) memory[at + 1];
                int first = registers + 2 * items * (int) memory[at + 2];
                int second = registers + 2 * items * (int) memory[at + 3];
                double number = memory[at + 4];
                int index = (int) number;
                double x = memory[first];
                double dx = memory[first + items];
                double y = memory[second];
                double dy = memory[second + items];
                double value = number;
                double rate = 0;
                int target = result;
                if (operation == SCALED_NODE) {
                    value = memory[run + SCALE] * memory[rule];
                    rate = moving;
                } else if (operation == OF_POINT) {
                    value = memory[point + index];
                } else if (operation == OF_RUN) {
                    value = memory[run + index];
                } else if (operation == OF_NODE) {
                    value = memory[node + 1 + index];
                    rate = moving * memory[node + (entries == 2 ? nodeStep : 0) + 1 + index];
                } else if (operation == PLUS) {
                    value = x + y;
                    rate = dx + dy;
                } else if (operation == TIMES) {
                    value = x * y;
                    rate = dx * y + x * dy;
                } else if (operation == OVER) {
                    value = x / y;
                    rate = (dx - value * dy) / y;
                } else if (operation == LOG) {
                    value = Math.log(x);
                    rate = dx / x;
                } else if (operation == EXP) {
                    value = Math.exp(x);
                    rate = value * dx;
                } else if (operation == EXPM1) {
                    double half = Activations.tanh(x / 2);
                    double power = Math.exp(x);
                    value = x < 1 ? 2 * half / (1 - half) : power - 1;
                    rate = power * dx;
                } else if (operation == POW) {
                    value = Math.pow(x, number);
                    rate = dx == 0 ? 0 : number * value / x * dx;
                } else if (operation == STORE_INPUT) {
                    target = form[9] + item * form[10] + index;
                    value = odd == 1 ? dx : x;
                } else if (operation == STORE_WEIGHT) {
                    target = form[11] + item * form[12] + index;
                    value = memory[node] * (entries - odd == 2 ? dx : x);
                } else if (operation >= STORE_SCALE) {
                    target = form[13] + item * Layers.RAY_NUMBERS + index;
                    value = operation == STORE_SCALE && odd == 1 ? dx : x;
                }
                memory[target] = entries == 0 ? 0 : value;
                memory[result + items] = rate;
            }
            memory[form[9] + (item + 1) * form[10] - 1] = entries == 0 ? 0 : 1 - odd;
            Transfers.tally(memory, item);
        }
    }
}
