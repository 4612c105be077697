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
        double length = Arrays.stream(direction).reduce(0, Math::hypot);
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InvalidOptionException(key, "its length is " + length + "; give a vector that points somewhere");
        }
        return Arrays.stream(direction).map(component -> component / length).toArray();
    }
}
