package org.fpinn.numerics.terms;

import java.util.Arrays;
import org.fpinn.numerics.base.Checked;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.StateFunction;

/** Combines functions of all the fields, and evaluates the factors of coupled terms, checking that they are finite. */
public final class Couplings {
    private Couplings() {}

    /** {@return a term's factor, which must be finite} */
    public static double factor(CoupledTerm term, double[] fields, double[] x, double t) {
        return checked(term, term.factor().value(fields, x, t), "", fields, x, t);
    }

    /**
     * {@return the factor's derivative with respect to one field} Where the field is 0, a derivative that is not
     * finite, such as that of a square root, is replaced by 0.
     */
    public static double slope(CoupledTerm term, int field, double[] fields, double[] x, double t) {
        double slope = term.factor().derivative(field, fields, x, t);
        return fields[field] == 0 && !Double.isFinite(slope)
                ? 0
                : checked(term, slope, "the derivative of ", fields, x, t);
    }

    private static double checked(CoupledTerm term, double value, String what, double[] fields, double[] x, double t) {
        if (Double.isFinite(value)) {
            return value;
        }
        String name = term.operator() == null ? term.name() : "the factor of " + term.name();
        String state = fields.length == 1 ? " for u = " + fields[0] : " for the fields " + Arrays.toString(fields);
        throw Checked.failure(
                what + Checked.describe(name, term.factor()) + " is " + value + (term.isLinear() ? "" : state), x, t);
    }

    /** {@return the product of two functions} */
    public static Coupling product(Coupling one, Coupling other) {
        if (one.fixed().map(field -> field.constant().orElse(0) == 1).orElse(false)) {
            return other;
        }
        if (one.fixed().isPresent() && other.fixed().isPresent()) {
            double[] none = {};
            return Coupling.of((x, t) -> one.value(none, x, t) * other.value(none, x, t));
        }
        return new Product(one, other);
    }

    private record Product(Coupling one, Coupling other) implements Coupling {
        @Override
        public double value(double[] fields, double[] x, double t) {
            return one.value(fields, x, t) * other.value(fields, x, t);
        }

        @Override
        public double derivative(int field, double[] fields, double[] x, double t) {
            return one.derivative(field, fields, x, t) * other.value(fields, x, t)
                    + one.value(fields, x, t) * other.derivative(field, fields, x, t);
        }

        @Override
        public String toString() {
            return Checked.describe("a factor", one) + " times " + Checked.describe("another", other);
        }
    }

    /** {@return a function of one field, as a function of all the fields} */
    public static Coupling ofOne(StateFunction function, int field) {
        return function instanceof Coupling coupled ? coupled : new OfOne(function, field);
    }

    private record OfOne(StateFunction function, int own) implements Coupling {
        @Override
        public double value(double[] fields, double[] x, double t) {
            return function.value(fields[own], x, t);
        }

        @Override
        public double derivative(int field, double[] fields, double[] x, double t) {
            return field == own ? function.derivative(fields[own], x, t) : 0;
        }

        @Override
        public String toString() {
            return function.toString();
        }
    }
}
