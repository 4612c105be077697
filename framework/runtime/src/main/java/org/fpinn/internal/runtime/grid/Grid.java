package org.fpinn.internal.runtime.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.text.Numbers;
import org.fpinn.spi.Problem;

/**
 * Evenly spaced points along up to three axes, at one or more times.
 *
 * @param count the points along each axis, both ends included
 * @param anchor the values of the coordinates that do not vary
 * @param times just 0 in a steady problem
 */
public record Grid(int count, List<Axis> axes, double[] anchor, double[] times, boolean evolving) {
    public static final int MAX_AXES = 3;
    private static final long MAX_VALUES = 1_000_000_000;

    /** A coordinate, counted from 0, that varies between two ends. */
    record Axis(int coordinate, double lower, double upper) {
        String name() {
            return "x" + (coordinate + 1);
        }
    }

    /** The order in which points follow each other. */
    enum Order {
        LAST_AXIS_FASTEST,
        FIRST_AXIS_FASTEST
    }

    /**
     * Returns the grid over a domain's bounding box.
     *
     * @param label what the user called the count
     */
    public static Grid over(
            Problem problem, String label, int count, List<Integer> coordinates, double[] anchor, double[] times) {
        if (count < 2) {
            throw new BadInputException(label + " is " + count + "; an axis needs at least 2 points");
        }
        if (Math.pow(count, coordinates.size()) * times.length > MAX_VALUES) {
            throw new BadInputException(
                    label + " " + count + " on " + coordinates.size() + " axes gives more than the limit of "
                            + MAX_VALUES + " values; use fewer points, or a slice with fewer axes");
        }
        double[] lower = new double[anchor.length];
        double[] upper = new double[anchor.length];
        problem.domain().bounds(lower, upper);
        List<Axis> axes =
                coordinates.stream().map(i -> new Axis(i, lower[i], upper[i])).toList();
        return new Grid(count, axes, anchor, times, TimeRange.of(problem).evolving());
    }

    /** Returns the coordinates that vary unless others are named: all free ones up to three dimensions, and two above. */
    public static List<Integer> usualAxes(int dimension, Set<Integer> fixed) {
        return IntStream.range(0, dimension)
                .filter(i -> !fixed.contains(i))
                .limit(dimension <= MAX_AXES ? MAX_AXES : 2)
                .boxed()
                .toList();
    }

    /** Returns the number of points at one time. */
    long size() {
        return Math.powExact((long) count, axes.size());
    }

    double[] place(long index, Order order) {
        double[] x = anchor.clone();
        long rest = index;
        for (Axis axis : order == Order.FIRST_AXIS_FASTEST ? axes : axes.reversed()) {
            long step = rest % count;
            rest /= count;
            // Weighting the ends gives 0.1 where adding steps gives 0.10000000000000009.
            double between = (axis.lower() * (count - 1 - step) + axis.upper() * step) / (count - 1);
            x[axis.coordinate()] = step == 0 ? axis.lower() : step == count - 1 ? axis.upper() : between;
        }
        return x;
    }

    /** Says where the points lie, which an array alone does not. */
    public String description() {
        List<String> parts = new ArrayList<>();
        for (Axis axis : axes) {
            parts.add(axis.name() + " from " + Numbers.format(axis.lower()) + " to " + Numbers.format(axis.upper()));
        }
        if (evolving) {
            parts.add(Arrays.stream(times).mapToObj(Numbers::format).collect(Collectors.joining(", ", "t = ", "")));
        }
        return count + " points an axis: " + String.join("; ", parts);
    }
}
