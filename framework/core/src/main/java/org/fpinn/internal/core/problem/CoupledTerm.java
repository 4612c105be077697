package org.fpinn.internal.core.problem;

import java.util.Arrays;
import org.fpinn.internal.core.base.Checked;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Operator;
import org.fpinn.spi.StateFunction;
import org.jspecify.annotations.Nullable;

/**
 * A term that is not linear in its own equation's field alone: a factor, which may depend on every field, times a linear operator on one of them.
 *
 * @param of the number of that field
 * @param operator null if the term is the factor itself
 */
public record CoupledTerm(
        String name, Coupling factor, int of, @Nullable Operator operator) {
    public boolean isLinear() {
        return factor.fixed().isPresent();
    }

    /** {@return the factor, which must be finite} */
    public double factor(double[] fields, double[] x, double t) {
        return checked(factor.value(fields, x, t), "", fields, x, t);
    }

    /** {@return its derivative in one field} A solve may start from 0, where a root has no tangent. */
    public double slope(int field, double[] fields, double[] x, double t) {
        double slope = factor.derivative(field, fields, x, t);
        return fields[field] == 0 && !Double.isFinite(slope) ? 0 : checked(slope, "the derivative of ", fields, x, t);
    }

    private double checked(double value, String what, double[] fields, double[] x, double t) {
        if (!Double.isFinite(value)) {
            throw Checked.failure(
                    what + Checked.describe(operator == null ? name : "the factor of " + name, factor) + " is " + value
                            + (isLinear()
                                    ? ""
                                    : fields.length == 1
                                            ? " for u = " + fields[0]
                                            : " for the fields " + Arrays.toString(fields)),
                    x,
                    t);
        }
        return value;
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

    /** {@return a function of one field as one of them all} */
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
