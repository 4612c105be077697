package org.fpinn.internal.runtime.report;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.HeatMap;
import org.fpinn.internal.runtime.plot.Label;
import org.fpinn.internal.runtime.plot.Outline;
import org.fpinn.internal.runtime.plot.PlaneRegion;
import org.fpinn.internal.runtime.plot.Samples;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Model;
import org.fpinn.spi.Position;

/** A plane of two coordinates through a point of the domain, and the line of the first. In 1-D both are the same one. */
final class Section {
    /** Coordinates that are in memory at a time. */
    private static final int CHUNK = 1 << 21;

    /** A function of many places at once. */
    interface Quantity extends Function<double[][], double[]> {}

    private final Domain domain;
    private final double[] anchor;
    private final int across;
    private final int up;
    private final Box bounds;

    Section(Domain domain, double[] anchor, int across, int up) {
        this.domain = domain;
        this.anchor = anchor;
        this.across = across;
        this.up = up;
        double[] lower = new double[anchor.length];
        double[] upper = new double[anchor.length];
        domain.bounds(lower, upper);
        bounds = new Box(lower[across], lower[up], upper[across] - lower[across], upper[up] - lower[up]);
    }

    /** {@return the domain's centre if that lies well inside, or else a point that does} */
    static double[] anchor(Domain domain) {
        double[] best = domain.center().clone();
        Position center = Position.of(domain, best);
        // The centre is the natural place, so a sample must be much deeper to replace it.
        double depth = domain.contains(center) ? 4 * domain.distance(center) : 0;
        SplittableRandom random = new SplittableRandom(0);
        for (int trial = 0; trial < Math.clamp(100_000 / best.length, 1, 1000); trial++) {
            double[] x = new double[best.length];
            domain.sample(random, x);
            double distance = domain.distance(Position.of(domain, x));
            if (distance > depth) {
                best = x;
                depth = distance;
            }
        }
        return best;
    }

    Label acrossName() {
        return coordinate(across);
    }

    private Label coordinate(int index) {
        return anchor.length == 1 ? Label.of("x") : Label.of("x").sub(Integer.toString(index + 1));
    }

    PlaneRegion region() {
        double[] x = anchor.clone();
        int cells = Math.clamp((long) Math.sqrt(5e7 / anchor.length), 32, 600);
        return new PlaneRegion(
                coordinate(across), coordinate(up), bounds, Outline.trace(bounds, cells, point -> contains(x, point)));
    }

    /** {@return the line, as a mark on the plane} */
    HeatMap.Mark lineMark() {
        return new HeatMap.Mark(
                "", new Point(bounds.x(), anchor[up]), new Point(bounds.x() + bounds.width(), anchor[up]));
    }

    /** {@return the places inside the domain on a grid over the plane, or along the line in one dimension} */
    List<double[]> places(int side) {
        return grid(anchor.length == 1 ? side * side : side, anchor.length == 1 ? 1 : side).stream()
                .filter(point -> contains(anchor.clone(), point))
                .map(point -> moved(anchor.clone(), point))
                .toList();
    }

    /** {@return the cells that the plane cuts} */
    List<Box> cut(List<Model.Extent> cells) {
        return cells.stream()
                .filter(cell -> IntStream.range(0, anchor.length)
                        .allMatch(axis -> axis == across
                                || axis == up
                                || (cell.lower()[axis] <= anchor[axis] && anchor[axis] < cell.upper()[axis])))
                .map(cell -> new Box(
                        cell.lower()[across],
                        cell.lower()[up],
                        cell.upper()[across] - cell.lower()[across],
                        cell.upper()[up] - cell.lower()[up]))
                .toList();
    }

    private List<Point> grid(int columns, int rows) {
        return IntStream.range(0, columns * rows)
                .mapToObj(cell -> new Point(
                        bounds.x() + (cell % columns + 0.5) / columns * bounds.width(),
                        bounds.y() + (Math.floorDiv(cell, columns) + 0.5) / rows * bounds.height()))
                .toList();
    }

    /** {@return a quantity on a grid over the plane} */
    Samples onPlane(int side, Quantity quantity) {
        return new Samples(side, at(grid(side, side), quantity));
    }

    /** {@return places along the line, crowded at its ends, where solutions are steep} */
    double[] line(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> bounds.x() + bounds.width() * (1 - Math.cos(Math.PI * i / (count - 1))) / 2)
                .toArray();
    }

    /** {@return a quantity at places on the line} */
    double[] onLine(double[] line, Quantity quantity) {
        return at(Arrays.stream(line).mapToObj(x -> new Point(x, anchor[up])).toList(), quantity);
    }

    /** {@return a quantity at the points inside the domain, and NaN at the others} */
    private double[] at(List<Point> points, Quantity quantity) {
        double[] x = anchor.clone();
        int[] inside = IntStream.range(0, points.size())
                .filter(i -> contains(x, points.get(i)))
                .toArray();
        double[] values = new double[points.size()];
        Arrays.fill(values, Double.NaN);
        int chunk = Math.max(1, CHUNK / anchor.length);
        for (int first = 0; first < inside.length; first += chunk) {
            double[][] places = Arrays.stream(inside, first, Math.min(inside.length, first + chunk))
                    .mapToObj(i -> moved(anchor.clone(), points.get(i)))
                    .toArray(double[][]::new);
            double[] found = quantity.apply(places);
            for (int i = 0; i < places.length; i++) {
                values[inside[first + i]] = found[i];
            }
        }
        return values;
    }

    private boolean contains(double[] x, Point point) {
        return domain.contains(Position.of(domain, moved(x, point)));
    }

    private double[] moved(double[] x, Point point) {
        x[up] = point.y();
        x[across] = point.x();
        return x;
    }

    /** {@return one number for each of some places, such as their time} */
    static double[] repeated(double value, int count) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }
}
