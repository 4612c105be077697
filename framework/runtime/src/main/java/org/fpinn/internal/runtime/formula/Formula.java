package org.fpinn.internal.runtime.formula;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Enclosable;
import org.fpinn.spi.Field;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.Summable;

/** A user's formula with its parameters bound to values. Immutable, and safe to evaluate from many threads. */
public final class Formula {
    private final String text;
    private final Set<String> parameters;
    private final Set<Integer> fields;
    private final Tape tape;
    private final int dimension;

    private Formula(String text, Scope scope) {
        Graph graph = new Graph();
        Tokens tokens = new Tokens(text);
        Names names = new Names(scope, graph);
        this.text = text;
        this.dimension = scope.dimension();
        this.tape = graph.tape(new Parser(tokens, names, graph).formula());
        this.fields = Set.copyOf(names.usedFields());
        this.parameters = Collections.unmodifiableSet(names.usedParameters());
    }

    /**
     * Parses a formula.
     *
     * @throws BadInputException with the cause, and a caret under the place
     */
    public static Formula parse(String text, Scope scope) {
        Formula formula = new Formula(text, scope);
        double value = formula.constant().orElse(0);
        if (!Double.isFinite(value)) {
            throw new Token(text, Token.Kind.END, "", 0)
                    .refusal("the formula's value is " + value + "; look for a division by zero, an overflow or an"
                            + " argument outside a function's domain");
        }
        return formula;
    }

    /** Returns the text as it was written. */
    public String text() {
        return text;
    }

    /** Returns the names of the parameters that appear, in the order of their first use. */
    public Set<String> parameters() {
        return parameters;
    }

    /** Returns the numbers of the fields that appear. */
    public Set<Integer> fields() {
        return fields;
    }

    /** Returns the value, if no coordinate, time or solution enters it. */
    public OptionalDouble constant() {
        return tape.constant();
    }

    /** Returns the formula in interval arithmetic. */
    public Enclosable enclosable() {
        return new EnclosedTape(tape, dimension);
    }

    /** Returns the formula as a function of place and time, whose {@code toString()} is the text. */
    public Field field() {
        return new Summable() {
            @Override
            public Optional<List<Summand>> summands(int mostForms) {
                return Summands.of(tape, mostForms);
            }

            @Override
            public double value(double[] x, double t) {
                return tape.value(Double.NaN, x, t);
            }

            @Override
            public void gradient(double[] x, double t, double length, double[] gradient) {
                tape.gradient(x, t, gradient);
            }

            @Override
            public OptionalDouble constant() {
                return tape.constant();
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }

    /** Returns the formula as a function of all fields, place and time, whose {@code toString()} is the text. */
    public Coupling coupling() {
        return new Coupling() {
            @Override
            public double value(double[] values, double[] x, double t) {
                return tape.value(values, x, t);
            }

            @Override
            public double derivative(int field, double[] values, double[] x, double t) {
                return fields.contains(field) ? tape.stateDerivative(field, values, x, t) : 0;
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }

    /** Returns the formula as a function of its one field, place and time, whose {@code toString()} is the text. */
    public StateFunction stateFunction() {
        return new StateFunction() {
            @Override
            public double value(double u, double[] x, double t) {
                return tape.value(u, x, t);
            }

            @Override
            public double derivative(double u, double[] x, double t) {
                return tape.stateDerivative(u, x, t);
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }

    @Override
    public String toString() {
        return text;
    }

    public static boolean isFunction(String name) {
        return Calls.isFunction(name);
    }
}
