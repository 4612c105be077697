package org.fpinn.internal.plugins.operators;

import java.util.Arrays;
import org.fpinn.spi.InvalidOptionException;

/** Reads a direction that is given as a vector of any length. */
final class UnitVectors {
    private UnitVectors() {}

    static double[] of(double[] direction, int dimension, String key, String advice) {
        if (direction.length != dimension) {
            throw new InvalidOptionException(
                    key,
                    "it has " + direction.length + " components but the dimension is " + dimension + "; " + advice);
        }
        // Scaling by a power of 2 is exact, and keeps the length from overflowing or losing its digits to underflow.
        int exponent = Math.getExponent(Arrays.stream(direction).map(Math::abs).reduce(0, Math::max));
        double[] scaled = Arrays.stream(direction)
                .map(component -> Math.scalb(component, -exponent))
                .toArray();
        double length = Arrays.stream(scaled).reduce(0, Math::hypot);
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InvalidOptionException(key, "its length is " + length + "; give a vector that points somewhere");
        }
        return Arrays.stream(scaled).map(component -> component / length).toArray();
    }
}
