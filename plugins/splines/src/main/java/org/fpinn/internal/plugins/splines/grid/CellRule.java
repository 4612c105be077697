package org.fpinn.internal.plugins.splines.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/**
 * A Gauss quadrature rule on the part of a cell that lies in the domain.
 *
 * @param order the number of nodes per axis if the cell lies wholly inside, and 0 if the boundary cuts it
 */
public record CellRule(double[][] points, double[] weights, int order) {
    /** Three nodes per axis give nine equations per spline in the plane. In one dimension, more nodes are cheap. */
    private static final int NODES = 3;

    private static final int LINE_NODES = 5;

    /**
     * Lines along a cell's edges are moved inwards by this fraction of the cell, because the boundary often lies on an
     * edge.
     */
    private static final double INSET = 1e-6;

    /**
     * Parts thinner than this fraction of a cell are dropped. They are negligible, and their nodes would crowd the
     * boundary.
     */
    private static final double THINNEST = 1e-4;

    /**
     * The number of points tried on a line to find one inside the domain. They cover the cell and one cell length on
     * each side.
     */
    private static final int PROBES = 24;

    /** {@return the rule of a cell, which on a line is split at any breakpoints that bear on the cell} */
    public static CellRule of(CellTree tree, Cell cell, Breakpoints breakpoints) {
        CellRule plain = of(tree, cell);
        return plain.order == 0 || tree.dimension() > 1
                ? plain
                : breakpoints
                        .rule(tree.coordinate(cell, 0, 0), tree.coordinate(cell, 0, 1), GaussRule.legendre(plain.order))
                        .orElse(plain);
    }

    public static CellRule of(CellTree tree, Cell cell) {
        int dimension = tree.dimension();
        Position middle = Position.of(tree.domain(), tree.place(cell, Vectors.filled(dimension, 0.5)));
        double[] sides = IntStream.range(0, dimension)
                .mapToDouble(axis -> tree.side(cell.level(), axis))
                .toArray();
        if (tree.domain().contains(middle) && tree.domain().distance(middle) > Vectors.norm(sides) / 2) {
            return whole(tree, cell, dimension == 1 ? LINE_NODES : NODES);
        }
        int order = dimension == 1 ? LINE_NODES : NODES + 1;
        var clipping = new Clipping(tree, cell, GaussRule.legendre(order));
        double volume = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
        clipping.fill(dimension - 1, volume);
        double[] weights = clipping.weights.build().toArray();
        return Arrays.stream(weights).sum() > volume * (1 - INSET)
                ? whole(tree, cell, order)
                : new CellRule(clipping.points.toArray(double[][]::new), weights, 0);
    }

    private static CellRule whole(CellTree tree, Cell cell, int order) {
        GaussRule gauss = GaussRule.legendre(order);
        int dimension = tree.dimension();
        double[][] points = new double[Math.powExact(order, dimension)][dimension];
        double[] weights = Vectors.filled(points.length, 1);
        for (int k = 0; k < points.length; k++) {
            for (int axis = 0, rest = k; axis < dimension; axis++, rest /= order) {
                points[k][axis] = tree.coordinate(cell, axis, gauss.node(rest % order));
                weights[k] *= gauss.weight(rest % order) * tree.side(cell.level(), axis);
            }
        }
        return new CellRule(points, weights, order);
    }

    /**
     * {@return the intervals of an axis-parallel line through a cell that lie in the domain} Their ends are in the
     * cell's local coordinates, from 0 to 1.
     *
     * @param shares the line's local coordinates along the other axes
     */
    public static List<double[]> parts(CellTree tree, Cell cell, int axis, double[] shares) {
        List<double[]> parts = new ArrayList<>();
        double[] x = tree.place(cell, shares);
        // A ray must start inside.
        for (int probe = 0; probe < PROBES; probe++) {
            double start = ((probe + PROBES / 3) % PROBES + 0.5) * 3 / PROBES - 1;
            x[axis] = tree.coordinate(cell, axis, start);
            if (tree.domain().contains(Position.of(tree.domain(), x))) {
                double[] direction = new double[x.length];
                direction[axis] = 1;
                Intervals inside = new Intervals();
                tree.domain().intersect(Ray.of(tree.domain(), x, direction), inside);
                for (int k = 0; k < inside.count(); k++) {
                    double from = Math.max(0, start + inside.start(k) / tree.side(cell.level(), axis));
                    double to = Math.min(1, start + inside.end(k) / tree.side(cell.level(), axis));
                    if (to - from > THINNEST) {
                        parts.add(new double[] {from, to});
                    }
                }
                break;
            }
        }
        return parts;
    }

    /**
     * Builds the rule of a cut cell from Gauss nodes on the inside parts of parallel lines. If the lines cross the
     * boundary steeply, their inside length varies smoothly between the points where the boundary meets an edge of the
     * cell. So the lines are placed at Gauss nodes between those points.
     */
    private static final class Clipping {
        private final CellTree tree;
        private final Cell cell;
        private final GaussRule gauss;
        private final double[] shares;
        private final List<double[]> points = new ArrayList<>();
        private final DoubleStream.Builder weights = DoubleStream.builder();

        /** The axes from the innermost integral to the outermost. The lines run along the first. */
        private final int[] axes;

        Clipping(CellTree tree, Cell cell, GaussRule gauss) {
            this.tree = tree;
            this.cell = cell;
            this.gauss = gauss;
            shares = new double[tree.dimension()];
            int[] all = IntStream.range(0, shares.length).toArray();
            int[] crossings = Arrays.stream(all)
                    .map(axis -> breaks(
                                    axis,
                                    Arrays.stream(all)
                                            .filter(other -> other != axis)
                                            .toArray())
                            .size())
                    .toArray();
            axes = Arrays.stream(all)
                    .boxed()
                    .sorted(Comparator.comparingInt(axis -> -crossings[axis]))
                    .mapToInt(axis -> axis)
                    .toArray();
        }

        /**
         * {@return 0, 1 and the local coordinates at which the boundary crosses the cell's edges along an axis} The
         * edges are those at both ends of each axis in {@code others}.
         */
        private List<Double> breaks(int axis, int[] others) {
            List<Double> breaks = new ArrayList<>(List.of(0.0, 1.0));
            for (int edge = 0; edge < 1 << others.length; edge++) {
                for (int k = 0; k < others.length; k++) {
                    shares[others[k]] = (edge >> k & 1) == 0 ? INSET : 1 - INSET;
                }
                for (double[] part : parts(tree, cell, axis, shares)) {
                    for (double end : part) {
                        if (breaks.stream().allMatch(known -> Math.abs(known - end) > THINNEST)) {
                            breaks.add(end);
                        }
                    }
                }
            }
            Collections.sort(breaks);
            return breaks;
        }

        void fill(int depth, double weight) {
            if (depth < 0) {
                Position node = Position.of(tree.domain(), tree.place(cell, shares));
                if (tree.domain().boundary(node) > 0) {
                    points.add(node.coordinates());
                    weights.add(weight);
                }
                return;
            }
            for (double[] piece : pieces(depth)) {
                for (int k = 0; k < gauss.size(); k++) {
                    shares[axes[depth]] = piece[0] + (piece[1] - piece[0]) * gauss.node(k);
                    fill(depth - 1, weight * (piece[1] - piece[0]) * gauss.weight(k));
                }
            }
        }

        private List<double[]> pieces(int depth) {
            if (depth == 0) {
                return parts(tree, cell, axes[0], shares);
            }
            List<Double> breaks = breaks(axes[depth], Arrays.copyOf(axes, depth));
            return IntStream.range(1, breaks.size())
                    .mapToObj(k -> new double[] {breaks.get(k - 1), breaks.get(k)})
                    .toList();
        }
    }
}
