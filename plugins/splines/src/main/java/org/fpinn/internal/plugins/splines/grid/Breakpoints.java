package org.fpinn.internal.plugins.splines.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fpinn.spi.GaussRule;

/**
 * The places on a line at which the data jump or have an integrable pole. A cell's quadrature is split there, so that it
 * integrates such data as accurately as smooth ones.
 */
public record Breakpoints(List<Double> jumps, List<Pole> poles) {
    public static final Breakpoints NONE = new Breakpoints(List.of(), List.of());

    /** A panel this much closer to a pole than the pole's core is wide is left to its neighbour, since nodes there would round. */
    private static final double SLIVER = 0.01;

    /** A panel shorter than this many units in the last place is dropped, because its nodes could round into the next cell. */
    private static final double LEAST_UNITS = 256;

    /**
     * A place near which a function behaves like the distance to the power {@code -exponent}.
     *
     * @param core the distance within which that power law is integrated in closed form
     * @param exponent between 0 and 1
     */
    public record Pole(double place, double core, double exponent) {}

    /** {@return the composite rule on an interval, unless no breakpoint bears on the interval} */
    Optional<CellRule> rule(double from, double to, GaussRule gauss) {
        DoubleStream graded = poles.stream()
                .filter(pole -> Math.max(from - pole.place, pole.place - to) < to - from)
                .flatMapToDouble(pole -> DoubleStream.iterate(pole.core, r -> r < 2 * (to - from), r -> 2 * r)
                        .flatMap(r -> DoubleStream.of(pole.place - r, pole.place, pole.place + r)));
        double[] edges = DoubleStream.concat(
                        DoubleStream.concat(graded, jumps.stream().mapToDouble(x -> x))
                                .filter(x -> x > from && x < to),
                        DoubleStream.of(from, to))
                .distinct()
                .sorted()
                .toArray();
        if (edges.length == 2) {
            return Optional.empty();
        }
        List<double[]> points = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int k = 1; k < edges.length; k++) {
            double start = edges[k - 1];
            double length = edges[k] - start;
            double middle = start + length / 2;
            Pole pole = poles.stream()
                    .filter(one -> Math.abs(middle - one.place) < one.core)
                    .findFirst()
                    .orElse(null);
            if (pole != null) {
                double weight = weightInCore(pole, middle, length);
                if (weight > 0) {
                    points.add(new double[] {middle});
                    weights.add(weight);
                }
            } else if (length > LEAST_UNITS * Math.ulp(middle)) {
                for (int node = 0; node < gauss.size(); node++) {
                    points.add(new double[] {start + length * gauss.node(node)});
                    weights.add(length * gauss.weight(node));
                }
            }
        }
        return Optional.of(
                new CellRule(points.toArray(double[][]::new), weights.build().toArray(), 0));
    }

    /** {@return the weight with which one node in the middle of a panel integrates the pole's power law exactly} */
    private static double weightInCore(Pole pole, double middle, double length) {
        double distance = Math.abs(middle - pole.place);
        double near = distance - length / 2;
        double far = distance + length / 2;
        double power = 1 - pole.exponent;
        return far < SLIVER * pole.core
                ? 0
                : (Math.pow(far, power) - (near < SLIVER * pole.core ? 0 : Math.pow(near, power)))
                        / power
                        * Math.pow(distance, pole.exponent);
    }
}
