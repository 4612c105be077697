package org.fpinn.spi;

import java.util.Optional;

/** A real function of the values of all fields, the place and the time: a formula that may use {@code u}, or any field of a system. */
@Experimental
@FunctionalInterface
public interface Coupling {
    /**
     * {@return the function's value}
     *
     * @param fields the value of each field at that place and time, in the order of their equations
     * @param x the place
     * @param t the time
     */
    double value(double[] fields, double[] x, double t);

    /**
     * {@return the partial derivative in one field} The default takes a central difference.
     *
     * @param field its number, from 0
     * @param fields the value of each field
     * @param x the place
     * @param t the time
     */
    default double derivative(int field, double[] fields, double[] x, double t) {
        double[] moved = fields.clone();
        StateFunction alone = (u, _, _) -> {
            moved[field] = u;
            return value(moved, x, t);
        };
        return alone.derivative(fields[field], x, t);
    }

    /** {@return the function, if it is known to depend on no field} */
    default Optional<Field> fixed() {
        return Optional.empty();
    }

    /**
     * {@return a function of place and time alone}
     *
     * @param field that function
     */
    static Coupling of(Field field) {
        return new FixedCoupling(field);
    }
}
