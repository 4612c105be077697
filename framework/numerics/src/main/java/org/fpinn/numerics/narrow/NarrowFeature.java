package org.fpinn.numerics.narrow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Enclosable;
import org.fpinn.spi.Position;
import org.fpinn.spi.StatedFunction;

/**
 * A peak or a dip of a formula that is far narrower than the range of a variable. Arrays hold the variables of an
 * {@link Enclosable}: the coordinates, the time and the fields.
 *
 * @param peak a point at or near the extreme value
 * @param lower with {@code upper}, the box in which the formula is beyond half of the feature's height. Along a variable
 *     in which the feature is not narrow, the box spans the whole range.
 * @param narrow the variables in which the feature is narrow
 * @param height the value at the peak, less that of the surroundings
 * @param share about the fraction of the formula's effect that the feature carries
 * @param shape how the formula behaves in the box
 */
public record NarrowFeature(
        StatedFunction function,
        double[] peak,
        double[] lower,
        double[] upper,
        List<Integer> narrow,
        double height,
        double share,
        Shape shape) {
    /** The random places that are tried for one that lies in the domain. */
    private static final int PLACE_PROBES = 64;

    /** How a formula behaves on a feature. */
    public enum Shape {
        /** The formula is continuous. */
        SMOOTH,
        /** The formula jumps at an edge of the feature. */
        JUMP,
        /** The formula is unbounded. */
        POLE
    }

    public double width(int variable) {
        return upper[variable] - lower[variable];
    }

    public boolean isNarrowIn(int variable) {
        return narrow.contains(variable);
    }

    /** {@return whether the feature's box, widened on each side by a multiple of its width, meets another box} */
    public boolean meets(double[] otherLower, double[] otherUpper, double widening) {
        for (int variable : narrow) {
            double margin = widening * width(variable);
            if (otherUpper[variable] < lower[variable] - margin || otherLower[variable] > upper[variable] + margin) {
                return false;
            }
        }
        return true;
    }

    /** {@return the place of the peak, with any coordinate that the formula ignores chosen to lie in a domain if it can} */
    public double[] placeIn(Domain domain) {
        double[] x = Arrays.copyOf(peak, domain.dimension());
        var random = new SplittableRandom(0);
        for (int probe = 0; probe < PLACE_PROBES && !domain.contains(Position.of(domain, x)); probe++) {
            domain.sample(random, x);
            Objects.requireNonNull(function.formula()).variables().get(0, x.length).stream()
                    .forEach(axis -> x[axis] = peak[axis]);
        }
        return x;
    }

    NarrowFeature withShare(double other) {
        return new NarrowFeature(function, peak, lower, upper, narrow, height, other, shape);
    }
}
