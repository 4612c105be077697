package org.fpinn.internal.runtime.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.NearestName;
import org.fpinn.internal.runtime.formula.Expression.Scalar;

/** Gives variables, parameters and constants their meaning in a scope, or says why a name has none there. */
final class Names {
    private static final Pattern COORDINATE = Pattern.compile("x_?([0-9]{1,9})");
    private static final Pattern COMPONENT = Pattern.compile("(.{0,99}[^0-9_])_?([0-9]{1,9})");
    private static final List<String> LETTERS = List.of("x", "y", "z");

    private final Scope scope;
    private final Graph graph;
    private final Set<String> used = new LinkedHashSet<>();

    private final Set<Integer> usedFields = new TreeSet<>();

    Names(Scope scope, Graph graph) {
        this.scope = scope;
        this.graph = graph;
    }

    Set<String> usedParameters() {
        return used;
    }

    Set<Integer> usedFields() {
        return usedFields;
    }

    boolean isKnown(String name) {
        return isParameter(name) || isVariable(name) || name.equals("pi");
    }

    /** Resolves a name; {@code vectors} says that it stands inside dot, norm, sum or prod. */
    Expression resolve(Token token, boolean vectors) {
        String name = token.text();
        if (isVariable(name)) {
            if (isParameter(name)) {
                throw token.refusal(token.quoted() + " is both a variable and a parameter; rename the parameter");
            }
            return variable(token, vectors);
        }
        Double number = scope.numbers().get(name);
        if (number != null) {
            used.add(name);
            return new Scalar(graph.constant(number));
        }
        double[] list = scope.lists().get(name);
        if (list != null) {
            if (list.length == 0) {
                throw token.refusal(token.quoted() + " is an empty list; give it numbers");
            }
            if (!vectors) {
                throw token.refusal(token.quoted() + " is a list; write dot(" + name + ", x), or " + name
                        + "1 for its first number");
            }
            used.add(name);
            return new Expression.Constants(list);
        }
        return new Scalar(graph.constant(
                switch (name) {
                    case "pi", "\u03c0" -> Math.PI;
                    case "e" -> Math.E;
                    default -> component(token);
                }));
    }

    private boolean isParameter(String name) {
        return scope.numbers().containsKey(name) || scope.lists().containsKey(name);
    }

    private boolean isVariable(String name) {
        return switch (name) {
            case "t" -> scope.time();

            case "x", "r2" -> scope.dimension() > 0;
            default -> scope.fields().contains(name) || (axis(name) >= 0 && axis(name) < scope.dimension());
        };
    }

    /** Returns the index of the coordinate that a name would stand for in enough dimensions, or -1. */
    private int axis(String name) {
        Matcher numbered = COORDINATE.matcher(name);
        if (numbered.matches()) {
            return Integer.parseInt(numbered.group(1)) - 1;
        }
        return scope.dimension() <= LETTERS.size() ? LETTERS.indexOf(name) : -1;
    }

    private Expression variable(Token token, boolean vectors) {
        String name = token.text();
        if (scope.fields().contains(name)) {
            usedFields.add(scope.fields().indexOf(name));
            return new Scalar(graph.input(Operation.STATE, scope.fields().indexOf(name)));
        }
        if (vectors && name.equals("x")) {
            return new Expression.Place(scope.dimension());
        }
        if (vectors && LETTERS.contains(name)) {
            throw token.refusal("inside dot, norm, sum and prod, x is the whole place; write x1, x2, x3 for"
                    + " single coordinates");
        }
        if (name.equals("x") && axis(name) < 0) {
            throw token.refusal("in " + scope.dimension() + " dimensions x is a vector; write x1 for its first"
                    + " coordinate, or use it inside dot, norm, sum or prod");
        }
        return new Scalar(
                switch (name) {
                    case "t" -> graph.input(Operation.TIME, 0);

                    case "r2" -> graph.input(Operation.SQUARED_NORM, 0);
                    default -> graph.input(Operation.COORDINATE, axis(name));
                });
    }

    /** Reads {@code c2} as the second number of the list {@code c}. */
    private double component(Token token) {
        Matcher matcher = COMPONENT.matcher(token.text());
        double[] list = matcher.matches() ? scope.lists().get(matcher.group(1)) : null;
        if (list == null) {
            throw unknown(token);
        }
        String name = matcher.group(1);
        int number = Integer.parseInt(matcher.group(2));
        if (number < 1 || number > list.length) {
            throw token.refusal("the numbers of the list " + name + " are " + name + "1 to " + name + list.length);
        }
        used.add(name);
        return list[number - 1];
    }

    private BadInputException unknown(Token token) {
        String name = token.text();
        int dimension = scope.dimension();
        boolean coordinate = LETTERS.contains(name) || COORDINATE.matcher(name).matches();
        if (dimension == 0 && (coordinate || name.equals("r2") || name.equals("t"))) {
            return token.refusal(token.quoted() + " varies, and a fixed number is needed here; use only parameters");
        }
        if (coordinate) {
            return token.refusal("there is no " + name + " in "
                    + (dimension == 1
                            ? "1 dimension; the only coordinate is x1"
                            : dimension + " dimensions; the coordinates are x1 to x" + dimension));
        }
        if (name.equals("t")) {
            return token.refusal("there is no time t in a steady problem; remove it, or add equation.time");
        }
        if (name.equals("u")) {
            return token.refusal(
                    scope.fields().isEmpty()
                            ? "the solution u may appear only in a reaction's formula, a velocity or a coefficient; move this part there"
                            : "there is no field u; the fields are " + String.join(", ", scope.fields()));
        }
        if (Calls.isFunction(name)) {
            return token.refusal(token.quoted() + " is a function and not a parameter; write " + name
                    + "(...), or define it under parameters");
        }
        if (name.equals("r") && dimension > 0) {
            return token.refusal(
                    "unknown name 'r'; write norm(x) for the distance from the origin, or r2 for its" + " square");
        }
        String hint = NearestName.hint(name, candidates());
        return token.refusal(
                "unknown name " + token.quoted() + (hint.isEmpty() ? "; define it under parameters" : hint));
    }

    private List<String> candidates() {
        List<String> names = new ArrayList<>(new TreeSet<>(scope.numbers().keySet()));
        names.addAll(new TreeSet<>(scope.lists().keySet()));
        names.add("pi");
        names.addAll(scope.fields());
        for (String variable : List.of("x1", "x2", "x3", "r2", "x", "y", "z", "t")) {
            if (isVariable(variable)) {
                names.add(variable);
            }
        }
        return names;
    }
}
