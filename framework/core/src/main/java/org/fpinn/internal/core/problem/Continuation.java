package org.fpinn.internal.core.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.terms.Couplings;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.StateFunction;

/**
 * Extends a function of the fields beyond its domain of definition, by its value at the nearest state where it is
 * defined. Iterates of a solve may pass through undefined states, as when u^1.5 is evaluated at u = -1e-9.
 */
public record Continuation(Coupling function) implements Coupling {
    /**
     * In the search for a state where the function is defined, the step starts at {@code FIRST_SHARE} times the field's
     * magnitude and grows by this factor.
     */
    private static final double GROWTH = 4;

    private static final double FIRST_SHARE = 1e-12;
    private static final int HALVINGS = 40;

    /** {@return the continuation of a function of one field} */
    static StateFunction of(StateFunction function) {
        return new OfOneField(function, new Continuation(Couplings.ofOne(function, 0)));
    }

    /** {@return the continuation of a term's function, if it has one} */
    public static Optional<Continuation> in(StateFunction function) {
        return function instanceof OfOneField own ? Optional.of(own.continuation) : Optional.empty();
    }

    private record OfOneField(StateFunction function, Continuation continuation) implements StateFunction {
        @Override
        public double value(double u, double[] x, double t) {
            double value = function.value(u, x, t);
            return Double.isFinite(value) ? value : continuation.value(new double[] {u}, x, t);
        }

        @Override
        public double derivative(double u, double[] x, double t) {
            double slope = function.derivative(u, x, t);
            return Double.isFinite(slope) && u > 0 ? slope : continuation.derivative(0, new double[] {u}, x, t);
        }

        @Override
        public String toString() {
            return function.toString();
        }
    }

    @Override
    public double value(double[] fields, double[] x, double t) {
        double value = function.value(fields, x, t);
        return isOutside(value, fields) ? function.value(nearest(fields, x, t), x, t) : value;
    }

    /**
     * Returns 0 outside the domain of definition, and wherever the value is finite but the derivative is not. That
     * happens at the domain's edge, where a root has an infinite slope and a finite difference reaches outside.
     */
    @Override
    public double derivative(int field, double[] fields, double[] x, double t) {
        double value = function.value(fields, x, t);
        double slope = function.derivative(field, fields, x, t);
        return isOutside(value, fields) || (Double.isFinite(value) && !Double.isFinite(slope)) ? 0 : slope;
    }

    /**
     * NaN means that the function is undefined. An infinite value counts as an overflow instead, unless a field is 0,
     * where a logarithm or a quotient is undefined.
     */
    private static boolean isOutside(double value, double[] fields) {
        return Double.isNaN(value)
                || (Double.isInfinite(value) && Arrays.stream(fields).anyMatch(field -> field == 0));
    }

    /** {@return the nearest state at which the function is defined, or the given one if none is found} */
    public double[] nearest(double[] fields, double[] x, double t) {
        if (!isOutside(function.value(fields, x, t), fields) || !Vectors.isFinite(fields)) {
            return fields;
        }
        // Most domains of definition end at 0, so 0 is tried first.
        for (double least : new double[] {0, Double.MIN_NORMAL}) {
            double[] clamped =
                    Arrays.stream(fields).map(field -> Math.max(field, least)).toArray();
            if (Math.abs(function.value(clamped, x, t)) < Math.sqrt(Double.MAX_VALUE)) {
                return clamped;
            }
        }
        return IntStream.range(0, fields.length)
                .mapToObj(field -> along(field, fields, x, t))
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(fields);
    }

    private Optional<double[]> along(int field, double[] fields, double[] x, double t) {
        double[] moved = fields.clone();
        double start = fields[field];
        DoublePredicate isDefined = value -> {
            moved[field] = value;
            return Math.abs(function.value(moved, x, t)) < Math.sqrt(Double.MAX_VALUE);
        };
        for (double step = Math.max(FIRST_SHARE * Math.abs(start), Double.MIN_NORMAL);
                step < Math.sqrt(Double.MAX_VALUE);
                step *= GROWTH) {
            for (int sign = 1; sign >= -1; sign -= 2) {
                double inside = start + sign * step;
                double outside = start;
                if (isDefined.test(inside)) {
                    for (int k = 0; k < HALVINGS; k++) {
                        double middle = (inside + outside) / 2;
                        boolean defined = isDefined.test(middle);
                        inside = defined ? middle : inside;
                        outside = defined ? outside : middle;
                    }
                    moved[field] = inside;
                    return Optional.of(moved);
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return function.toString();
    }
}
