package org.fpinn.internal.runtime.formula;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.NearestName;
import org.fpinn.internal.runtime.formula.Expression.Components;
import org.fpinn.internal.runtime.formula.Expression.Constants;
import org.fpinn.internal.runtime.formula.Expression.Place;
import org.fpinn.internal.runtime.formula.Expression.Scalar;

/** Turns operators and function calls into steps. On vectors they act component by component. */
final class Calls {
    private static final Set<String> REDUCTIONS = Set.of("dot", "norm", "sum", "prod");
    private static final Set<String> SLICES = Set.of("but_first", "but_last", "indices");
    private static final Map<String, Operation> FUNCTIONS = functions();

    private final Graph graph;

    Calls(Graph graph) {
        this.graph = graph;
    }

    private static Map<String, Operation> functions() {
        Map<String, Operation> functions = new TreeMap<>(Map.of(
                "ln", Operation.LOG,
                "where", Operation.IF,
                "arcsin", Operation.ASIN,
                "arccos", Operation.ACOS,
                "arctan", Operation.ATAN));
        for (Operation operation : Operation.functions()) {
            functions.put(operation.name().toLowerCase(Locale.ROOT), operation);
        }
        return Collections.unmodifiableMap(functions);
    }

    static Set<String> names() {
        Set<String> names = new TreeSet<>(FUNCTIONS.keySet());
        names.addAll(REDUCTIONS);
        names.addAll(SLICES);
        return names;
    }

    static boolean isFunction(String name) {
        return FUNCTIONS.containsKey(name) || SLICES.contains(name) || takesVectors(name);
    }

    static boolean takesVectors(String name) {
        return REDUCTIONS.contains(name);
    }

    static BadInputException unknown(Token name) {
        String hint = NearestName.hint(name.text(), names());
        return name.refusal("unknown function " + name.quoted()
                + (hint.isEmpty() ? "; the functions are " + String.join(", ", names()) : hint));
    }

    Expression call(Token name, List<Expression> arguments) {
        Operation operation = FUNCTIONS.get(name.text());
        if (operation == null) {
            return SLICES.contains(name.text()) ? slice(name, arguments) : reduction(name, arguments);
        }
        if (operation == Operation.MIN || operation == Operation.MAX) {
            if (arguments.size() < 2) {
                throw name.refusal(name.text() + " takes 2 or more arguments, not " + arguments.size());
            }
            return arguments.stream()
                    .reduce((left, right) -> apply(name, operation, left, right))
                    .orElseThrow();
        }
        if (operation == Operation.MITTAG_LEFFLER && arguments.size() == 2) {
            return call(name, List.of(arguments.get(0), new Scalar(graph.constant(1)), arguments.get(1)));
        }
        requireCount(name, arguments, operation.arity());
        if (operation == Operation.BESSELJ || operation == Operation.MITTAG_LEFFLER) {
            for (Expression order : arguments.subList(0, arguments.size() - 1)) {
                if (!(order instanceof Scalar(int step) && graph.isConstant(step))) {
                    throw name.refusal("only the last argument of " + name.text() + " may vary; its order comes first");
                }
            }
        }
        return apply(name, operation, arguments.toArray(Expression[]::new));
    }

    Expression apply(Token at, Operation operation, Expression... operands) {
        int length = 0;
        for (Expression operand : operands) {
            if (length > 0 && operand.length() > 0 && operand.length() != length) {
                throw at.refusal("the vectors have " + length + " and " + operand.length()
                        + " components; they must be equally long");
            }
            length = Math.max(length, operand.length());
        }
        reserve(at, Math.max(length, 1));
        int[] steps = new int[Math.max(length, 1)];
        for (int i = 0; i < steps.length; i++) {
            int first = operands[0].component(graph, i);
            int second = operands.length > 1 ? operands[1].component(graph, i) : first;
            int third = operands.length > 2 ? operands[2].component(graph, i) : first;
            steps[i] = graph.apply(operation, first, second, third);
        }
        return length == 0 ? new Scalar(steps[0]) : new Components(steps);
    }

    /** Makes a vector of scalars. */
    Expression list(List<Expression> scalars) {
        return new Components(
                scalars.stream().mapToInt(scalar -> scalar.component(graph, 0)).toArray());
    }

    private Expression slice(Token name, List<Expression> arguments) {
        requireCount(name, arguments, 1);
        Expression vector = arguments.getFirst();
        if (vector.length() < 2) {
            throw name.refusal(
                    name.text() + " takes a vector of two or more components, inside sum, dot, norm or prod");
        }
        if (name.text().equals("indices")) {
            return new Constants(
                    IntStream.rangeClosed(1, vector.length()).asDoubleStream().toArray());
        }
        int first = name.text().equals("but_first") ? 1 : 0;
        return new Components(IntStream.range(first, first + vector.length() - 1)
                .map(i -> vector.component(graph, i))
                .toArray());
    }

    private Expression reduction(Token name, List<Expression> arguments) {
        requireCount(name, arguments, name.text().equals("dot") ? 2 : 1);
        if (arguments.stream().anyMatch(argument -> argument.length() == 0)) {
            throw name.refusal(name.text() + " takes vectors, such as x, a list parameter or [1, 2], and not a number");
        }
        Expression first = arguments.getFirst();
        return switch (name.text()) {
            case "dot" -> dot(name, first, arguments.getLast());
            case "norm" -> apply(name, Operation.SQRT, dot(name, first, first));
            case "sum" -> fold(name, Operation.ADD, first);
            default -> fold(name, Operation.MULTIPLY, first);
        };
    }

    private Expression dot(Token at, Expression left, Expression right) {
        Expression other = left instanceof Place ? right : left;
        if (left.length() == right.length() && (left instanceof Place || right instanceof Place)) {
            if (other instanceof Place) {
                return new Scalar(graph.input(Operation.SQUARED_NORM, 0));
            }
            if (other instanceof Constants(double[] values)) {
                return new Scalar(graph.dot(values));
            }
        }
        return fold(at, Operation.ADD, apply(at, Operation.MULTIPLY, left, right));
    }

    private Expression fold(Token at, Operation operation, Expression vector) {
        reserve(at, vector.length());
        int step = vector.component(graph, 0);
        for (int i = 1; i < vector.length(); i++) {
            step = graph.apply(operation, step, vector.component(graph, i), step);
        }
        return new Scalar(step);
    }

    private void reserve(Token at, int operations) {
        if (!graph.reserve(operations)) {
            throw at.refusal("the formula takes more than " + Graph.MAX_OPERATIONS + " operations; shorten it, or"
                    + " use r2 and dot(c, x), which count as one");
        }
    }

    private static void requireCount(Token name, List<Expression> arguments, int count) {
        if (arguments.size() != count) {
            throw name.refusal(name.text() + " takes " + count + (count == 1 ? " argument" : " arguments") + ", not "
                    + arguments.size() + (arguments.size() > count ? "; write decimals with a point" : ""));
        }
    }
}
