package org.fpinn.numerics.narrow;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Enclosable;
import org.fpinn.spi.Position;
import org.fpinn.spi.StatedFunction;

/**
 * The box of variables over which one formula is searched. A variable with no width is held fixed.
 *
 * @param free the variables that have a width
 */
record SearchSpace(
        StatedFunction function, Enclosable formula, Domain domain, double[] lower, double[] upper, int[] free) {
    static SearchSpace of(StatedFunction function, Domain domain, double[] lower, double[] upper) {
        int[] free = IntStream.range(0, lower.length)
                .filter(v -> upper[v] > lower[v])
                .toArray();
        return new SearchSpace(function, Objects.requireNonNull(function.formula()), domain, lower, upper, free);
    }

    double range(int variable) {
        return upper[variable] - lower[variable];
    }

    /** {@return the fraction of the whole box that a box within it fills} */
    double volume(double[] from, double[] to) {
        return Arrays.stream(free)
                .mapToDouble(v -> (to[v] - from[v]) / range(v))
                .reduce(1, (a, b) -> a * b);
    }

    /** {@return the formula's value, or NaN at a point where the equation does not read the formula or it is not finite} */
    double value(double[] point) {
        for (int variable : free) {
            if (!(point[variable] >= lower[variable] && point[variable] <= upper[variable])) {
                return Double.NaN;
            }
        }
        double value = isRead(point) ? formula.valueAt(point) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Where the formula ignores a coordinate, some value of that coordinate is taken to reach the place. */
    private boolean isRead(double[] point) {
        int dimension = domain.dimension();
        if (free.length < dimension || free[dimension - 1] != dimension - 1) {
            return true;
        }
        boolean inside = domain.contains(Position.of(domain, Arrays.copyOf(point, dimension)));
        return inside != (function.role() == StatedFunction.Role.EXTERIOR);
    }
}
