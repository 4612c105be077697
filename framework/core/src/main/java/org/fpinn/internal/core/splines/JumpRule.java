package org.fpinn.internal.core.splines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Riesz;

/**
 * Applies a jump kernel to the trial functions, which are zero outside, along whole lines. It is the rule of the scheme
 * chord, with panels that follow the cells. For one thread.
 */
final class JumpRule {
    /** A panel is at most this many times as long as it is far from the point, where the kernel is singular. */
    private static final double GROWTH = 1.5;

    /** On a line, panels follow every cell. In the plane they need only follow the solution, and may span some cells or a share of their distance. */
    private static final double CELLS_ON_A_LINE = 1.5;

    private static final double CELLS_IN_THE_PLANE = 4;
    private static final double FAR_SHARE = 0.25;

    /** The near rule takes the radial factor for a polynomial, which it is not once it has fallen to this share. */
    private static final double LEAST_RADIAL = 0.3;

    private final Domain domain;
    private final SplineNode node;
    private final Fineness fineness;
    private final GaussRule smooth;
    private final GaussRule atBoundary;
    private final double[] boundaryWeights;
    private final double[] row;
    private final Intervals inside = new Intervals();

    /** Makes a rule that adds to a row over the local splines. */
    JumpRule(Domain domain, SplineNode node, double exponent, Fineness fineness, double[] row) {
        this.domain = domain;
        this.node = node;
        this.fineness = fineness;
        this.row = row;
        smooth = GaussRule.legendre(fineness.nodes());
        atBoundary = GaussRule.jacobi(fineness.nodes(), exponent, 0);
        boundaryWeights = IntStream.range(0, fineness.nodes())
                .mapToDouble(k -> atBoundary.weight(k) / Math.pow(atBoundary.node(k), exponent))
                .toArray();
    }

    /**
     * Adds a multiple of the operator at a point.
     *
     * @param shift turns the lines of the plane, by this share of the angle between them
     */
    void add(Kernel kernel, double[] x, double coefficient, double shift) {
        double order = kernel.order();
        double constant = coefficient * Riesz.constant(x.length, order) / 2;
        // The second difference over r^2 is a smooth function of r^2, so a power law needs half as many nodes.
        boolean even = kernel.isPowerLaw();
        GaussRule near = even
                ? GaussRule.jacobi((fineness.nodes() + 1) / 2, -order / 2, 0)
                : GaussRule.jacobi(fineness.nodes(), 1 - order, 0);
        double longest = Math.min(node.at(x).cellSize(), kernel.horizon());
        while (kernel.radial(longest / 2) < LEAST_RADIAL * kernel.radial(Math.ulp(longest))) {
            longest /= 2;
        }
        double center = 0;
        for (Kernel.Line line : lines(kernel, x.length, shift)) {
            Ray ray = Ray.of(domain, x, line.direction());
            double share = constant * line.weight() * (kernel.lines().isEmpty() ? kernel.weight(ray) : 1);
            domain.intersect(ray, inside);
            int home = inside.home();
            double r0 = Math.min(longest, Math.min(-inside.start(home), inside.end(home)) / 2);
            double scale = share * Math.pow(r0, -order) * (even ? 0.5 : 1);
            for (int k = 0; k < near.size(); k++) {
                double t = even ? Math.sqrt(near.node(k)) : near.node(k);
                double weight = scale * near.weight(k) * kernel.radial(r0 * t) / (t * t);
                node.at(x, line.direction(), r0 * t).addValues(-weight, row);
                node.at(x, line.direction(), -r0 * t).addValues(-weight, row);
                center += 2 * weight;
            }
            center += new Side(kernel, x, line.direction(), 1, share).add(home, r0)
                    + new Side(kernel, x, line.direction(), -1, share).add(home, r0);
        }
        node.at(x).addValues(center, row);
    }

    private List<Kernel.Line> lines(Kernel kernel, int dimension, double shift) {
        if (!kernel.lines().isEmpty()) {
            return kernel.lines();
        }
        if (dimension == 1) {
            return List.of(new Kernel.Line(new double[] {1}, 1));
        }
        List<Kernel.Line> lines = new ArrayList<>();
        for (int k = 0; k < fineness.lines(); k++) {
            double angle = Math.PI * (k + shift) / fineness.lines();
            lines.add(new Kernel.Line(new double[] {Math.cos(angle), Math.sin(angle)}, 1.0 / fineness.lines()));
        }
        return lines;
    }

    /** One half of a line, beyond the near field. */
    private final class Side {
        private final Kernel kernel;
        private final double[] x;
        private final double[] direction;
        private final int sign;
        private final double share;

        Side(Kernel kernel, double[] x, double[] direction, int sign, double share) {
            this.kernel = kernel;
            this.x = x;
            this.direction = direction;
            this.sign = sign;
            this.share = share;
        }

        /** Adds the nodes, and returns the weight of u(x). */
        double add(int home, double r0) {
            double center = interval(r0, sign > 0 ? inside.end(home) : -inside.start(home), false);
            for (int part = home + sign; part >= 0 && part < inside.count(); part += sign) {
                interval(
                        sign > 0 ? inside.start(part) : -inside.end(part),
                        sign > 0 ? inside.end(part) : -inside.start(part),
                        true);
            }
            return center;
        }

        /** Where the same nodes weigh u(x), a constant is annihilated exactly, however much cancels. */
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
            // The second look is at the middle of the panel that the first allowed.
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
            GaussRule rule = onBoundary ? atBoundary : smooth;
            double power = -1 - kernel.order();
            double sum = 0;
            for (int k = 0; k < rule.size(); k++) {
                double r = start + length * rule.node(k);
                double weight = share
                        * Math.abs(length)
                        * (onBoundary ? boundaryWeights[k] : rule.weight(k))
                        * kernel.radial(r)
                        * Math.pow(r, power);
                node.at(x, direction, sign * r).addValues(-weight, row);
                sum += weight;
            }
            return sum;
        }
    }
}
