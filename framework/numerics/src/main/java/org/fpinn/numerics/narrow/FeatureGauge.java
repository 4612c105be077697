package org.fpinn.numerics.narrow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fpinn.spi.Enclosable;

/** Decides whether a point lies on a narrow feature, and measures the feature's extent at half of its height. */
record FeatureGauge(SearchSpace space) {
    /** The surroundings of a point lie between one and two times this fraction of each range away. */
    static final double SURROUNDINGS = 1.0 / 50;

    /** A feature is narrow if it falls to half of its height within this fraction of each range, on every side. */
    private static final double HALF_WIDTH = SURROUNDINGS / 4;

    private static final int SURROUNDING_POINTS = 9;

    /** A change by this fraction of the height, within rounding of an edge, is a jump. */
    private static final double LEAST_JUMP = 0.01;

    /** A height below this fraction of the values themselves is rounding. */
    private static final double ROUNDING = 1e-9;

    /** A walk away from a point grows its steps by this factor, which is too small to pass over a gap as wide as the feature. */
    private static final double GROWTH = 1.5;

    /**
     * {@return the feature at a point, if there is one}
     *
     * @param rough the variables along which the formula is rough there
     * @param firstStep a fraction of the ranges that is no longer than the feature is wide
     * @param mayEndAtEdge whether a feature may end at the edge of the range, as a pole at the boundary may not
     */
    Optional<NarrowFeature> at(double[] point, double value, int[] rough, double firstStep, boolean mayEndAtEdge) {
        double height = value - baseline(point, rough);
        if (!(Math.abs(height) > ROUNDING * Math.abs(value))) {
            return Optional.empty();
        }
        var walk = new Walk(space, point, value - height / 2, Math.signum(height), firstStep, mayEndAtEdge);
        // The directions are skewed, so that none runs along a strip or along the edge of a wide region.
        for (int signs = 0; signs < 1 << rough.length; signs++) {
            double[] direction = new double[point.length];
            for (int k = 0; k < rough.length; k++) {
                direction[rough[k]] = ((signs >> k & 1) == 0 ? 1 : -1) * space.range(rough[k]) / Math.pow(k + 1, 0.3);
            }
            if (Double.isNaN(walk.stepBeyond(direction))) {
                return Optional.empty();
            }
        }
        double[] lower = space.lower().clone();
        double[] upper = space.upper().clone();
        List<Integer> narrow = new ArrayList<>();
        boolean jumps = false;
        for (int variable : rough) {
            double from = walk.edge(variable, -1);
            double to = walk.edge(variable, 1);
            if (!Double.isNaN(from + to)) {
                lower[variable] = from;
                upper[variable] = to;
                narrow.add(variable);
                jumps |= walk.jumpsAt(variable, from, height) || walk.jumpsAt(variable, to, height);
            }
        }
        NarrowFeature.Shape shape = isUnbounded(point, lower, upper, narrow)
                ? NarrowFeature.Shape.POLE
                : jumps ? NarrowFeature.Shape.JUMP : NarrowFeature.Shape.SMOOTH;
        return Optional.of(new NarrowFeature(space.function(), point, lower, upper, narrow, height, 0, shape))
                .filter(_ -> !narrow.isEmpty());
    }

    private boolean isUnbounded(double[] point, double[] lower, double[] upper, List<Integer> narrow) {
        double[] from = point.clone();
        double[] to = point.clone();
        for (int variable : narrow) {
            from[variable] = lower[variable];
            to[variable] = upper[variable];
        }
        Enclosable.Enclosure bounds = space.formula().over(from, to);
        return Double.isInfinite(bounds.upper() - bounds.lower());
    }

    /** {@return the median of the values around a point} The median ignores other pulses of a train. */
    private double baseline(double[] point, int[] rough) {
        var random = new SplittableRandom(0);
        double[] values = IntStream.range(0, SURROUNDING_POINTS)
                .mapToDouble(k -> {
                    double[] other = point.clone();
                    for (int variable : rough) {
                        other[variable] += (random.nextBoolean() ? 1 : -1)
                                * random.nextDouble(1, 2)
                                * SURROUNDINGS
                                * space.range(variable);
                    }
                    return space.value(other);
                })
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }

    /** Walks from a point until the formula crosses a level. */
    private record Walk(
            SearchSpace space, double[] point, double level, double sign, double firstStep, boolean mayEndAtEdge) {
        /** {@return a multiple of a direction at which the feature has ended, or NaN if it goes on too far} */
        double stepBeyond(double[] direction) {
            for (double step = Math.min(firstStep, HALF_WIDTH); step <= HALF_WIDTH; step *= GROWTH) {
                double value = valueAt(direction, step);
                if (Double.isNaN(value)) {
                    return mayEndAtEdge ? step : Double.NaN;
                }
                if (sign * (value - level) < 0) {
                    return step;
                }
            }
            return Double.NaN;
        }

        /** {@return the value of a variable at which the feature ends on one side, to rounding, or NaN} */
        double edge(int variable, int side) {
            double[] direction = new double[point.length];
            direction[variable] = side * space.range(variable);
            double outside = point[variable] + stepBeyond(direction) * direction[variable];
            double[] moved = point.clone();
            double inside = point[variable];
            for (int halving = 0; halving < Double.PRECISION && !Double.isNaN(outside); halving++) {
                moved[variable] = (inside + outside) / 2;
                if (sign * (space.value(moved) - level) >= 0) {
                    inside = moved[variable];
                } else {
                    outside = moved[variable];
                }
            }
            return outside;
        }

        /** {@return whether the formula, just beyond an edge, is already well past the level} */
        boolean jumpsAt(int variable, double edge, double height) {
            double[] moved = point.clone();
            moved[variable] = edge;
            return Math.abs(space.value(moved) - level) > LEAST_JUMP * Math.abs(height);
        }

        private double valueAt(double[] direction, double step) {
            double[] moved = point.clone();
            for (int variable : space.free()) {
                moved[variable] += step * direction[variable];
            }
            return space.value(moved);
        }
    }
}
