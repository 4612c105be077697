package org.fpinn.internal.core.splines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/**
 * A Gauss rule on the part of a cell that lies in the domain.
 *
 * @param order the nodes along each axis if the cell is whole, and otherwise 0
 */
record CellRule(double[][] points, double[] weights, int order) {
    /** Three nodes an axis give nine equations for each spline of the plane. On a line more are cheap. */
    private static final int PLANE_NODES = 3;

    private static final int LINE_NODES = 5;

    /** Lines along a cell's edges keep this share of it away from them, where the boundary often lies. */
    private static final double INSET = 1e-6;

    /** A thinner part of a cell holds nothing that counts, and its nodes would crowd the boundary. */
    private static final double THINNEST = 1e-4;

    /** The places on a line, across the cell and a cell's length to each side, at which a point inside is sought. */
    private static final int PROBES = 24;

    private static final CellRule EMPTY = new CellRule(new double[0][], new double[0], 0);

    static CellRule of(CellTree tree, Cell cell) {
        if (tree.dimension() == 1) {
            List<double[]> parts = parts(tree, cell, 0, 0);
            return isWhole(parts)
                    ? whole(tree, cell, LINE_NODES)
                    : clipped(tree, cell, 0, List.of(0.0, 1.0), LINE_NODES);
        }
        Position middle = position(tree, cell, 0, 0.5, 0.5);
        if (tree.domain().contains(middle)
                && tree.domain().distance(middle)
                        > Math.hypot(tree.side(cell.level(), 0), tree.side(cell.level(), 1)) / 2) {
            return whole(tree, cell, PLANE_NODES);
        }
        // Lines that cross the boundary steeply have lengths that vary smoothly, between the places where it meets an
        // edge.
        List<Double> alongFirst = breaks(tree, cell, 0);
        List<Double> alongSecond = breaks(tree, cell, 1);
        int inner = alongFirst.size() >= alongSecond.size() ? 0 : 1;
        CellRule rule = clipped(tree, cell, inner, inner == 0 ? alongSecond : alongFirst, PLANE_NODES + 1);
        double area = tree.side(cell.level(), 0) * tree.side(cell.level(), 1);
        return Arrays.stream(rule.weights).sum() > area * (1 - INSET) ? whole(tree, cell, PLANE_NODES + 1) : rule;
    }

    private static boolean isWhole(List<double[]> parts) {
        return parts.size() == 1 && parts.getFirst()[1] - parts.getFirst()[0] > 1 - THINNEST;
    }

    private static CellRule whole(CellTree tree, Cell cell, int order) {
        GaussRule gauss = GaussRule.legendre(order);
        int dimension = tree.dimension();
        int count = dimension == 1 ? order : order * order;
        double[][] points = new double[count][dimension];
        double[] weights = new double[count];
        for (int k = 0; k < count; k++) {
            weights[k] = 1;
            for (int axis = 0; axis < dimension; axis++) {
                int node = axis == 0 ? k % order : k / order;
                points[k][axis] = tree.coordinate(cell, axis, gauss.node(node));
                weights[k] *= gauss.weight(node) * tree.side(cell.level(), axis);
            }
        }
        return new CellRule(points, weights, order);
    }

    /** {@return the shares along an axis at which the boundary meets the cell's two edges along it, with 0 and 1} */
    private static List<Double> breaks(CellTree tree, Cell cell, int axis) {
        List<Double> breaks = new ArrayList<>(List.of(0.0, 1.0));
        for (double edge : new double[] {INSET, 1 - INSET}) {
            for (double[] part : parts(tree, cell, axis, edge)) {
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

    /** Takes Gauss nodes on lines along the inner axis, which lie at Gauss nodes between the breaks along the other. */
    private static CellRule clipped(CellTree tree, Cell cell, int inner, List<Double> breaks, int order) {
        GaussRule gauss = GaussRule.legendre(order);
        GaussRule outer = GaussRule.legendre(tree.dimension() == 1 ? 1 : order);
        double volume = tree.side(cell.level(), 0) * (tree.dimension() == 1 ? 1 : tree.side(cell.level(), 1));
        List<double[]> points = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int piece = 1; piece < breaks.size(); piece++) {
            double width = breaks.get(piece) - breaks.get(piece - 1);
            for (int m = 0; m < outer.size(); m++) {
                double across = breaks.get(piece - 1) + width * outer.node(m);
                for (double[] part : parts(tree, cell, inner, across)) {
                    for (int k = 0; k < order; k++) {
                        Position node =
                                position(tree, cell, inner, part[0] + (part[1] - part[0]) * gauss.node(k), across);
                        if (tree.domain().boundary(node) > 0) {
                            points.add(node.coordinates());
                            weights.add(volume * width * outer.weight(m) * (part[1] - part[0]) * gauss.weight(k));
                        }
                    }
                }
            }
        }
        return points.isEmpty()
                ? EMPTY
                : new CellRule(points.toArray(double[][]::new), weights.build().toArray(), 0);
    }

    /** {@return the parts of a line across the cell that are inside, as shares of the way} A ray must start inside. */
    private static List<double[]> parts(CellTree tree, Cell cell, int axis, double across) {
        List<double[]> parts = new ArrayList<>();
        for (int probe = 0; probe < PROBES; probe++) {
            double start = ((probe + PROBES / 3) % PROBES + 0.5) * 3 / PROBES - 1;
            Position origin = position(tree, cell, axis, start, across);
            if (tree.domain().contains(origin)) {
                double[] direction = new double[tree.dimension()];
                direction[axis] = 1;
                Intervals inside = new Intervals();
                tree.domain().intersect(Ray.of(tree.domain(), origin.coordinates(), direction), inside);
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

    private static Position position(CellTree tree, Cell cell, int axis, double along, double across) {
        double[] x = new double[tree.dimension()];
        Arrays.setAll(x, k -> tree.coordinate(cell, k, k == axis ? along : across));
        return Position.of(tree.domain(), x);
    }
}
