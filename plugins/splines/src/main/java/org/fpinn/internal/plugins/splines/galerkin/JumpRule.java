package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fpinn.numerics.stencil.RadialRule;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;

/**
 * Applies a jump kernel to the trial functions, which are zero outside the domain, by quadrature along whole lines.
 * This is the rule of the scheme {@code chord}, with panels sized by the cells. Not thread-safe.
 */
final class JumpRule {
    /**
     * A panel's length is at most this multiple of its distance from the evaluation point, where the kernel is
     * singular.
     */
    private static final double GROWTH = 1.5;

    /**
     * In one dimension, panels resolve every cell. In the plane they need only resolve the solution, so they may span
     * several cells or a fraction of their distance.
     */
    private static final double CELLS_ON_A_LINE = 1.5;

    private static final double CELLS_IN_THE_PLANE = 4;
    private static final double FAR_SHARE = 0.25;

    /**
     * If the boundary exponent varies, the last panel is graded towards the boundary by raising its Gauss nodes to this
     * power.
     */
    private static final int GRADING = 3;

    private final SplineNode node;
    private final Panel smooth;
    private final Panel atBoundary;
    private double[] distances = new double[1];
    private double[] weights = new double[1];
    private int count;

    /** A rule on the interval from 0 to 1. */
    private record Panel(double[] nodes, double[] weights) {
        static Panel of(GaussRule rule, IntToDoubleFunction node, IntToDoubleFunction factor) {
            return new Panel(
                    IntStream.range(0, rule.size()).mapToDouble(node).toArray(),
                    IntStream.range(0, rule.size())
                            .mapToDouble(k -> rule.weight(k) * factor.applyAsDouble(k))
                            .toArray());
        }
    }

    JumpRule(TrialBasis basis, int nodes) {
        node = new SplineNode(basis);
        GaussRule gauss = GaussRule.legendre(nodes);
        smooth = Panel.of(gauss, gauss::node, _ -> 1);
        OptionalDouble exponent = basis.boundary().exponent();
        if (exponent.isPresent()) {
            GaussRule jacobi = GaussRule.jacobi(nodes, exponent.getAsDouble(), 0);
            atBoundary = Panel.of(jacobi, jacobi::node, k -> Math.pow(jacobi.node(k), -exponent.getAsDouble()));
        } else {
            GaussRule more = GaussRule.legendre(2 * nodes);
            atBoundary = Panel.of(
                    more, k -> Math.pow(more.node(k), GRADING), k -> GRADING * Math.pow(more.node(k), GRADING - 1));
        }
    }

    /**
     * Adds a multiple of the integral of {@code u(x) - u(x + r v)}, over the sides of a line that jumps take, to a row
     * over the local splines.
     */
    void add(RadialRule near, Ray ray, Intervals inside, double share, double[] row) {
        double[] x = ray.origin().coordinates();
        double[] direction = ray.direction();
        double r0 = near.length(node.at(x).cellSize(), inside);
        double center = 0;
        count = 0;
        for (int k = 0; k < near.size(); k++) {
            double weight = share * near.weight(k, r0);
            for (int sign : near.sides()) {
                addNode(sign * near.distance(k, r0), -weight);
            }
            center += near.sides().length * weight;
        }
        if (near.sides().length == 1) {
            node.at(x).addSlopes(direction, share * near.slopeWeight(r0), row);
        }

        for (int sign : near.sides()) {
            center += new Side(near, x, direction, sign, share).add(inside, r0);
        }
        addNode(0, center);
        // Separate loops let the processor overlap the long chains of divisions and roots of several nodes.
        for (int k = 0; k < count; k++) {
            weights[k] *= node.at(x, direction, distances[k]).factor();
        }
        for (int k = 0; k < count; k++) {
            node.at(x, direction, distances[k]).splines().add(weights[k], row);
        }
    }

    private void addNode(double distance, double weight) {
        if (count == distances.length) {
            distances = Arrays.copyOf(distances, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
        }
        distances[count] = distance;
        weights[count++] = weight;
    }

    /** One half of a line, beyond the near field. */
    private final class Side {
        private final RadialRule radial;
        private final Kernel kernel;
        private final double[] x;
        private final double[] direction;
        private final int sign;
        private final double share;

        Side(RadialRule radial, double[] x, double[] direction, int sign, double share) {
            this.radial = radial;
            kernel = radial.kernel();
            this.x = x;
            this.direction = direction;
            this.sign = sign;
            this.share = share;
        }

        /** Adds the nodes, and returns the weight of u(x). */
        double add(Intervals inside, double r0) {
            int home = inside.home();
            double center = interval(r0, sign > 0 ? inside.end(home) : -inside.start(home), false);
            for (int part = home + sign; part >= 0 && part < inside.count(); part += sign) {
                interval(
                        sign > 0 ? inside.start(part) : -inside.end(part),
                        sign > 0 ? inside.end(part) : -inside.start(part),
                        true);
            }
            return center;
        }

        /**
         * Adds the nodes of one interval and returns the weight of u(x). Where that weight is summed from the same
         * nodes, a constant gives exactly zero, however large the cancellation.
         */
        private double interval(double from, double exit, boolean enters) {
            double end = Math.min(exit, kernel.horizon());
            double center = 0;
            for (double r = from; r < end; ) {
                double length = length(r, end);
                boolean first = enters && r == from;
                if (end - r <= length && !first) {
                    if (end < exit) {
                        return center + panel(r, end - r, false);
                    }
                    panel(exit, r - exit, true);
                    return enters ? 0 : center + share * kernel.tail(r);
                }
                length = Math.min(length, (end - r) / 2);
                center += panel(r, length, first);
                r = Math.max(r + length, Math.nextUp(r));
            }
            return center;
        }

        private double length(double r, double end) {
            double length = GROWTH * r;
            double least = x.length == 1 ? 0 : FAR_SHARE * r;
            // The second pass checks the cell size at the middle of the panel that the first pass allowed.
            for (int look = 0; look < 2; look++) {
                double size = node.at(x, direction, sign * Math.min(r + look * length / 2, end))
                        .cellSize();
                length = Math.min(
                        length, Math.max(least, (x.length == 1 ? CELLS_ON_A_LINE : CELLS_IN_THE_PLANE) * size));
            }
            return length;
        }

        /** Adds a panel of a signed length, which may start on the boundary, and returns the sum of its weights. */
        private double panel(double start, double length, boolean onBoundary) {
            Panel rule = onBoundary ? atBoundary : smooth;
            double sum = 0;
            for (int k = 0; k < rule.nodes.length; k++) {
                double r = start + length * rule.nodes[k];
                double weight = share * Math.abs(length) * rule.weights[k] * radial.density(r);
                addNode(sign * r, -weight);
                sum += weight;
            }
            return sum;
        }
    }
}
