package org.fpinn.internal.runtime.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.spi.Field;
import org.fpinn.spi.Summable;
import org.jspecify.annotations.Nullable;

/** Splits a formula along its sums. A sum is also split under a factor or a divisor that itself has few forms. */
final class Summands {
    /** Products of sums could give any number of terms. */
    private static final int MOST_TERMS = Graph.MAX_OPERATIONS;

    private final Tape tape;
    private final int mostForms;

    /** For each slot, the slots of the forms that it depends on, or null if they are too many. */
    private final int[] @Nullable [] forms;

    /** A slot times some others, of which those with their bits flipped divide. */
    private record Product(int slot, double sign, List<Integer> factors) {
        Product of(int other, double turn) {
            return new Product(other, sign * turn, factors);
        }

        Product times(int other, int factor) {
            return new Product(
                    other,
                    sign,
                    Stream.concat(factors.stream(), Stream.of(factor)).toList());
        }
    }

    private Summands(Tape tape, int mostForms) {
        this.tape = tape;
        this.mostForms = mostForms;
        forms = new int[tape.size()][];
        for (int slot = 0; slot < forms.length; slot++) {
            forms[slot] = isForm(slot) ? new int[] {slot} : new int[0];
            for (int k = 0; k < tape.operation(slot).arity(); k++) {
                forms[slot] = union(forms[slot], forms[tape.operand(slot, k)]);
            }
        }
    }

    static Optional<List<Summable.Summand>> of(Tape tape, int mostForms) {
        return new Summands(tape, mostForms).split();
    }

    private boolean isForm(int slot) {
        return tape.operation(slot) == Operation.COORDINATE || tape.operation(slot) == Operation.DOT;
    }

    private int @Nullable [] union(int @Nullable [] one, int @Nullable [] other) {
        if (one == null || other == null || one.length == 0 || other.length == 0) {
            return one == null || other == null ? null : one.length == 0 ? other : one;
        }
        int[] both = IntStream.concat(Arrays.stream(one), Arrays.stream(other))
                .distinct()
                .toArray();
        return both.length > mostForms ? null : both;
    }

    private int width(int slot) {
        int[] own = forms[slot];
        return own == null ? Integer.MAX_VALUE : own.length;
    }

    private Optional<List<Summable.Summand>> split() {
        List<Summable.Summand> found = new ArrayList<>();
        Deque<Product> open = new ArrayDeque<>(List.of(new Product(tape.size() - 1, 1, List.of())));
        while (!open.isEmpty() && found.size() < MOST_TERMS) {
            Product product = open.pop();
            Operation operation = tape.operation(product.slot);
            int first = operation.arity() > 0 ? tape.operand(product.slot, 0) : 0;
            int second = operation.arity() > 1 ? tape.operand(product.slot, 1) : 0;
            boolean wide = width(product.slot) > mostForms;
            boolean scaled = width(product.slot) > 1 && (wide || Math.min(width(first), width(second)) == 0);
            if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
                open.push(product.of(second, operation == Operation.ADD ? 1 : -1));
                open.push(product.of(first, 1));
            } else if (operation == Operation.NEGATE) {
                open.push(product.of(first, -1));
            } else if (operation == Operation.MULTIPLY
                    && scaled
                    && Math.min(width(first), width(second)) <= mostForms
                    && product.factors.size() <= 2 * mostForms) {
                open.push(width(first) < width(second) ? product.times(second, first) : product.times(first, second));
            } else if (operation == Operation.DIVIDE
                    && scaled
                    && width(second) < width(first)
                    && product.factors.size() <= 2 * mostForms) {
                open.push(product.times(first, ~second));
            } else if (!add(product, found)) {
                return Optional.empty();
            }
        }
        return open.isEmpty() ? Optional.of(found) : Optional.empty();
    }

    /** Adds a term unless a factor of it is 0, and returns whether it has few enough forms. */
    private boolean add(Product product, List<Summable.Summand> found) {
        int[] own = forms[product.slot];
        SortedSet<Integer> needed = new TreeSet<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(product.slot));
        for (int factor : product.factors) {
            open.add(Math.max(factor, ~factor));
            own = union(own, forms[open.getLast()]);
        }
        if (own == null) {
            return false;
        }
        if (isZero(product.slot) || product.factors.stream().anyMatch(factor -> factor >= 0 && isZero(factor))) {
            return true;
        }
        while (!open.isEmpty()) {
            int slot = open.pop();
            if (needed.add(slot)) {
                IntStream.range(0, tape.operation(slot).arity()).forEach(k -> open.push(tape.operand(slot, k)));
            }
        }
        List<Integer> variables = Arrays.stream(own).boxed().toList();
        found.add(new Summable.Summand(
                variables.stream()
                        .map(slot -> tape.operation(slot) == Operation.DOT
                                ? new Summable.Form(-1, tape.list(slot))
                                : new Summable.Form(tape.operand(slot, 0), null))
                        .toList(),
                needed.stream().anyMatch(slot -> tape.operation(slot) == Operation.SQUARED_NORM),
                copy(product, needed, variables)));
        return true;
    }

    private boolean isZero(int slot) {
        return tape.operation(slot) == Operation.CONSTANT
                ? tape.constant(slot) == 0
                : tape.operation(slot) == Operation.MULTIPLY
                        && IntStream.range(0, 2)
                                .map(k -> tape.operand(slot, k))
                                .anyMatch(factor -> width(factor) <= 1 && isZero(factor));
    }

    private Field copy(Product product, SortedSet<Integer> needed, List<Integer> variables) {
        Graph graph = new Graph();
        Map<Integer, Integer> steps = new HashMap<>();
        IntUnaryOperator step = slot -> Objects.requireNonNull(steps.get(slot));
        for (int slot : needed) {
            Operation operation = tape.operation(slot);
            steps.put(
                    slot,
                    switch (operation) {
                        case CONSTANT -> graph.constant(tape.constant(slot));
                        case COORDINATE, DOT -> graph.input(Operation.COORDINATE, variables.indexOf(slot));
                        case SQUARED_NORM -> graph.input(Operation.COORDINATE, variables.size());
                        case TIME, STATE -> graph.input(operation, 0);
                        default ->
                            graph.apply(
                                    operation,
                                    step.applyAsInt(tape.operand(slot, 0)),
                                    step.applyAsInt(tape.operand(slot, 1)),
                                    step.applyAsInt(tape.operand(slot, 2)));
                    });
        }
        int result = step.applyAsInt(product.slot);
        for (int factor : product.factors) {
            result = graph.apply(
                    factor < 0 ? Operation.DIVIDE : Operation.MULTIPLY,
                    result,
                    step.applyAsInt(Math.max(factor, ~factor)),
                    result);
        }
        Tape own = graph.tape(product.sign > 0 ? result : graph.apply(Operation.NEGATE, result, result, result));
        return (variablesThenNorm, t) -> own.value(Double.NaN, variablesThenNorm, t);
    }
}
