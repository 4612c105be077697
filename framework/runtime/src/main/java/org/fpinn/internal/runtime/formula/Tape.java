package org.fpinn.internal.runtime.formula;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A formula as straight-line steps. Values lie in slots: the constants first, then one for each step. Walking forward
 * evaluates, and walking back accumulates the result's derivative in each slot.
 */
final class Tape {
    /** Each thread's slots, shared by all formulas, so that evaluation allocates nothing. */
    private static final ThreadLocal<double[]> SLOTS = ThreadLocal.withInitial(() -> new double[256]);

    private final double[] constants;
    private final Operation[] operations;
    private final int[] operands;
    private final double[][] lists;
    private final int size;

    Tape(double[] constants, Operation[] operations, int[] operands, double[][] lists) {
        this.constants = constants;
        this.operations = operations;
        this.operands = operands;
        this.lists = lists;
        this.size = constants.length + operations.length;
    }

    int size() {
        return size;
    }

    Operation operation(int slot) {
        return slot < constants.length ? Operation.CONSTANT : operations[slot - constants.length];
    }

    /** Returns the slot of a step's operand or, for an input, its index. */
    int operand(int slot, int index) {
        return operands[3 * (slot - constants.length) + index];
    }

    double constant(int slot) {
        return constants[slot];
    }

    double[] list(int slot) {
        return lists[operand(slot, 0)];
    }

    OptionalDouble constant() {
        return operations.length == 0 ? OptionalDouble.of(constants[0]) : OptionalDouble.empty();
    }

    /** Returns the value, where any field that enters it is u. */
    double value(double u, double[] x, double t) {
        return operations.length == 0 ? constants[0] : forward(u, null, x, t)[size - 1];
    }

    double value(double[] fields, double[] x, double t) {
        return forward(Double.NaN, fields, x, t)[size - 1];
    }

    void gradient(double[] x, double t, double[] gradient) {
        double[] slots = backward(forward(Double.NaN, null, x, t));
        Arrays.fill(gradient, 0, x.length, 0);
        for (int step = 0; step < operations.length; step++) {
            double slope = slots[size + constants.length + step];
            switch (operations[step]) {
                case COORDINATE -> gradient[operands[3 * step]] += slope;
                case SQUARED_NORM -> addMultiple(2 * slope, x, gradient);
                case DOT -> addMultiple(slope, lists[operands[3 * step]], gradient);
                default -> {}
            }
        }
    }

    double stateDerivative(double u, double[] x, double t) {
        return slope(backward(forward(u, null, x, t)), _ -> true);
    }

    double stateDerivative(int field, double[] fields, double[] x, double t) {
        return slope(backward(forward(Double.NaN, fields, x, t)), index -> index == field);
    }

    private double slope(double[] slots, IntPredicate isWanted) {
        for (int step = 0; step < operations.length; step++) {
            if (operations[step] == Operation.STATE && isWanted.test(operands[3 * step])) {
                return slots[size + constants.length + step];
            }
        }
        return 0;
    }

    private double[] forward(double u, double @Nullable [] fields, double[] x, double t) {
        double[] slots = SLOTS.get();
        if (slots.length < 2 * size) {
            slots = new double[2 * size];
            SLOTS.set(slots);
        }
        System.arraycopy(constants, 0, slots, 0, constants.length);
        for (int step = 0; step < operations.length; step++) {
            int a = operands[3 * step];
            int b = operands[3 * step + 1];
            // The commonest operations repeat Operation.value, which is too large for the compiler to inline here.
            slots[constants.length + step] = switch (operations[step]) {
                case COORDINATE -> x[a];
                case TIME -> t;
                case STATE -> fields == null ? u : fields[a];
                case SQUARED_NORM -> dot(x, x);
                case DOT -> dot(lists[a], x);
                case ADD -> slots[a] + slots[b];
                case SUBTRACT -> slots[a] - slots[b];
                case MULTIPLY -> slots[a] * slots[b];
                default -> operations[step].value(slots[a], slots[b], slots[operands[3 * step + 2]]);
            };
        }
        return slots;
    }

    /** Puts the result's derivative with respect to slot i in slot size + i. */
    private double[] backward(double[] slots) {
        Arrays.fill(slots, size, 2 * size, 0);
        slots[2 * size - 1] = 1;
        for (int step = operations.length - 1; step >= 0; step--) {
            double slope = slots[size + constants.length + step];
            Operation operation = operations[step];
            if (slope == 0 || operation.arity() == 0) {
                continue;
            }
            double a = slots[operands[3 * step]];
            double b = slots[operands[3 * step + 1]];
            double c = slots[operands[3 * step + 2]];
            for (int k = 0; k < operation.arity(); k++) {
                int operand = operands[3 * step + k];
                if (operand >= constants.length) {
                    double partial = Slopes.partial(operation, k, a, b, c, slots[constants.length + step]);
                    slots[size + operand] += product(slope, partial);
                }
            }
        }
        return slots;
    }

    /** Lets an exact zero beat an infinity, so that r2^0.75 is flat at the origin and sqrt(max(b, 0)) where b < 0. */
    private static double product(double slope, double factor) {
        return factor == 0 ? 0 : slope * factor;
    }

    private static void addMultiple(double slope, double[] vector, double[] sum) {
        for (int i = 0; i < vector.length; i++) {
            sum[i] += product(slope, vector[i]);
        }
    }

    /** Keeps four sums, since one would wait on each addition in turn. */
    private static double dot(double[] left, double[] right) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < left.length; i += 4) {
            s0 += left[i] * right[i];
            s1 += left[i + 1] * right[i + 1];
            s2 += left[i + 2] * right[i + 2];
            s3 += left[i + 3] * right[i + 3];
        }
        for (; i < left.length; i++) {
            s0 += left[i] * right[i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
