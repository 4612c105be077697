package org.fpinn.internal.plugins.splines.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Lagrange;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.GaussRule;
import org.jspecify.annotations.Nullable;

/**
 * The L2 projection of a function on the unit cube onto polynomials, given by its values at the nodes of a Gauss rule.
 * The function may be discontinuous: the integrals are nested, one per axis, and each bisects its panels adaptively.
 */
public final class Projection {
    /** The five-point Lobatto rule. It detects a jump close to the end of a panel, which a Gauss rule would miss. */
    private static final double[] NODES = {1e-9, 0.5 - Math.sqrt(3.0 / 28), 0.5, 0.5 + Math.sqrt(3.0 / 28), 1 - 1e-9};

    private static final double[] WEIGHTS = {9 / 180.0, 49 / 180.0, 64 / 180.0, 49 / 180.0, 9 / 180.0};

    /**
     * An inner integral's tolerance is tighter by this factor. Otherwise the outer integral would refine to resolve the
     * inner one's errors.
     */
    private static final int INNER = 8;

    /** A panel shorter than this is taken to have been bisected towards a jump. */
    private static final double JUMP = 1e-4;

    private final GaussRule gauss;
    private final ToDoubleFunction<double[]> function;
    private final int panels;
    private final double[] shares;
    private final List<Double> jumps = new ArrayList<>();

    /**
     * The midpoints between the jumps on the last line that had several. Later lines put panel ends there, so that they
     * find even the shortest chords of a region.
     */
    private double[] middles = {};

    private long budget;

    private Projection(GaussRule gauss, int dimension, ToDoubleFunction<double[]> function, int panels, long budget) {
        this.gauss = gauss;
        this.function = function;
        this.panels = panels;
        this.budget = budget;
        shares = new double[dimension];
    }

    /**
     * {@return the values, with the first axis running fastest, or null if they need more evaluations than the budget}
     *
     * @param function should have a magnitude of about 1
     * @param panels the number of panels along each axis before any is bisected
     */
    public static double @Nullable [] of(
            GaussRule gauss,
            int dimension,
            ToDoubleFunction<double[]> function,
            int panels,
            double tolerance,
            long budget) {
        var projection = new Projection(gauss, dimension, function, panels, budget);
        double[] values = projection.integral(dimension - 1, tolerance);
        return projection.budget < 0 ? null : values;
    }

    private double[] integral(int axis, double tolerance) {
        if (axis < 0) {
            budget--;
            return new double[] {function.applyAsDouble(shares)};
        }
        double[] sum = new double[Math.powExact(gauss.size(), axis + 1)];
        double[] edges = DoubleStream.concat(
                        IntStream.rangeClosed(0, panels).mapToDouble(k -> (double) k / panels),
                        Arrays.stream(axis == 0 ? middles : new double[0]))
                .sorted()
                .toArray();
        jumps.clear();
        for (int k = 1; k < edges.length; k++) {
            double length = edges[k] - edges[k - 1];
            Vectors.addScaled(
                    1,
                    halved(axis, edges[k - 1], length, panel(axis, edges[k - 1], length, tolerance), tolerance),
                    sum);
        }
        if (axis == 0 && jumps.size() > 1) {
            middles = IntStream.range(1, jumps.size())
                    .mapToDouble(k -> (jumps.get(k - 1) + jumps.get(k)) / 2)
                    .toArray();
        }
        return sum;
    }

    private double[] halved(int axis, double start, double length, double[] whole, double tolerance) {
        double half = length / 2;
        double[] left = panel(axis, start, half, tolerance);
        double[] right = panel(axis, start + half, half, tolerance);
        if (half > tolerance
                && budget >= 0
                && Vectors.norm(Vectors.minus(Vectors.minus(whole, left), right))
                        > Math.max(tolerance, NODES[0] * INNER * length)) {
            left = halved(axis, start, half, left, tolerance);
            right = halved(axis, start + half, half, right, tolerance);
        } else if (length < JUMP && (jumps.isEmpty() || start > jumps.getLast() + 4 * JUMP)) {
            jumps.add(start);
        }
        Vectors.addScaled(1, left, right);
        return right;
    }

    /**
     * {@return for each Gauss node, a panel's integral of the inner integrals times the node's Lagrange polynomial,
     * divided by the node's weight}
     */
    private double[] panel(int axis, double start, double length, double tolerance) {
        double[] sum = new double[Math.powExact(gauss.size(), axis + 1)];
        for (int node = 0; node < NODES.length; node++) {
            shares[axis] = start + length * NODES[node];
            double[] inner = integral(axis - 1, tolerance / INNER);
            for (int k = 0; k < gauss.size() && (axis > 0 || inner[0] != 0); k++) {
                double cardinal = Lagrange.term(
                        length * WEIGHTS[node] / gauss.weight(k), k, gauss.size(), gauss::node, shares[axis]);
                for (int i = 0; i < inner.length; i++) {
                    sum[k * inner.length + i] += cardinal * inner[i];
                }
            }
        }
        return sum;
    }
}
