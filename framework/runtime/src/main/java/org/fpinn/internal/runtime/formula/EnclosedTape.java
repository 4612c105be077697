package org.fpinn.internal.runtime.formula;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fpinn.spi.Enclosable;

/** A formula's steps in interval arithmetic. */
record EnclosedTape(Tape tape, int dimension) implements Enclosable {
    @Override
    public BitSet variables() {
        var variables = new BitSet();
        IntStream.range(0, tape.size()).forEach(slot -> variables.or(inputsOf(slot)));
        return variables;
    }

    private BitSet inputsOf(int slot) {
        var inputs = new BitSet();
        switch (tape.operation(slot)) {
            case COORDINATE -> inputs.set(tape.operand(slot, 0));
            case TIME -> inputs.set(dimension);
            case STATE -> inputs.set(dimension + 1 + tape.operand(slot, 0));
            case SQUARED_NORM -> inputs.set(0, dimension);
            case DOT ->
                IntStream.range(0, dimension)
                        .filter(i -> tape.list(slot)[i] != 0)
                        .forEach(inputs::set);
            default -> {}
        }
        return inputs;
    }

    @Override
    public double valueAt(double[] variables) {
        return tape.value(
                Arrays.copyOfRange(variables, dimension + 1, variables.length),
                Arrays.copyOf(variables, dimension),
                variables[dimension]);
    }

    /** The sets of variables are masks, with a bit for each variable that has a width. Variables after the 63rd share a bit. */
    @Override
    public Enclosure over(double[] lower, double[] upper) {
        int[] free = IntStream.range(0, lower.length)
                .filter(v -> upper[v] > lower[v])
                .toArray();
        Span[] spans = new Span[tape.size()];
        long[] varying = new long[spans.length];
        long[] rough = new long[spans.length];
        for (int slot = 0; slot < spans.length; slot++) {
            Operation operation = tape.operation(slot);
            if (operation.arity() == 0) {
                spans[slot] = input(slot, lower, upper);
                varying[slot] = spans[slot].isPoint() ? 0 : mask(inputsOf(slot), free);
                continue;
            }
            int a = tape.operand(slot, 0);
            int b = tape.operand(slot, 1);
            int c = tape.operand(slot, 2);
            spans[slot] = operation == Operation.MULTIPLY && a == b
                    ? spans[a].abs().times(spans[a].abs())
                    : IntervalRules.range(operation, spans[a], spans[b], spans[c]);
            if (spans[slot].isPoint()) {
                continue;
            }
            boolean gentle = IntervalRules.isGentle(operation, spans[a], spans[b], spans[c]);
            if (operation == Operation.IF && gentle) {
                int taken = spans[a].contains(0) ? c : b;
                varying[slot] = varying[taken];
                rough[slot] = rough[taken];
            } else {
                varying[slot] = varying[a] | varying[b] | varying[c];
                long cause = operation == Operation.IF
                        ? varying[a]
                        : operation == Operation.DIVIDE ? varying[b] : varying[slot];
                rough[slot] = rough[a] | rough[b] | rough[c] | (gentle ? 0 : cause);
            }
        }
        int last = spans.length - 1;
        var roughVariables = new BitSet();
        IntStream.range(0, free.length)
                .filter(k -> (rough[last] & bit(k)) != 0)
                .forEach(k -> roughVariables.set(free[k]));
        return new Enclosure(spans[last].lower(), spans[last].upper(), roughVariables);
    }

    private static long mask(BitSet inputs, int[] free) {
        long mask = 0;
        for (int k = 0; k < free.length; k++) {
            mask |= inputs.get(free[k]) ? bit(k) : 0;
        }
        return mask;
    }

    private static long bit(int index) {
        return 1L << Math.min(index, Long.SIZE - 1);
    }

    private Span input(int slot, double[] lower, double[] upper) {
        Operation operation = tape.operation(slot);
        if (operation == Operation.CONSTANT) {
            return Span.of(tape.constant(slot));
        }
        if (operation != Operation.SQUARED_NORM && operation != Operation.DOT) {
            int variable = inputsOf(slot).nextSetBit(0);
            return new Span(lower[variable], upper[variable]);
        }
        Span sum = Span.of(0);
        for (int i = 0; i < dimension; i++) {
            var x = new Span(lower[i], upper[i]);
            sum = sum.plus(
                    operation == Operation.DOT
                            ? x.times(Span.of(tape.list(slot)[i]))
                            : x.abs().times(x.abs()));
        }
        return sum;
    }
}
