package org.fpinn.internal.plugins.chord;

import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Stencil;

/**
 * The rule along a line for any domain, kernel and exterior data: one Gauss-Jacobi panel on the second difference around
 * x; Gauss panels in log r beyond it; a graded panel where the line meets the boundary; and the kernel's tail in closed
 * form for the weight of u(x).
 */
final class PanelRule implements LineRule {
    /** In radii. What is given to apply is of unknown detail, so a fine rule keeps its panels short. */
    private static final double LONGEST_PANEL = 1.2;

    private static final double LONGEST_FINE_PANEL = 0.3;

    /** The radians of the data's oscillation that one Gauss node resolves to several digits. */
    private static final double RADIANS_A_NODE = 0.6;

    /** The near rule takes the radial factor for a polynomial, which it is not once it has fallen to this share. */
    private static final double LEAST_RADIAL = 0.3;

    /** Far data weigh less, so their panels may grow by this factor, and a few strata serve for the tail. */
    private static final double OUTSIDE_GROWTH = 1.3;

    private static final int STRATA_A_NODE = 5;

    /** The ratio of a logarithmic panel's ends, per node. */
    private static final double LOG_SPAN = 0.5;

    /** Beyond where the tail has fallen to this share, the kernel is taken as zero. */
    private static final double NEGLIGIBLE = 1e-9;

    /** Exterior data are integrated in panels up to this many radii of the domain, and sampled beyond. */
    private static final double FAR_RADII = 12;

    private final Kernel kernel;
    private final Domain domain;
    private final double order;
    private final int size;
    private final boolean exteriorData;
    private final double longest;
    private final double nearLimit;
    private final double reach;
    private final double[] nearNodes;
    private final double[] nearWeights;
    private final double[] endNodes;
    private final double[] endWeights;
    private final GaussRule[] legendre;

    PanelRule(Kernel kernel, SchemeContext context, int size) {
        this.kernel = kernel;
        this.size = size;
        domain = context.domain();
        order = kernel.order();
        exteriorData = context.exteriorData();

        longest = domain.radius()
                * Math.min(
                        context.fine() ? LONGEST_FINE_PANEL : LONGEST_PANEL,
                        RADIANS_A_NODE * size / Math.max(context.wavenumber(), 1e-9));
        nearLimit = nearLimit(kernel, longest / 2);
        reach = reach(kernel, nearLimit, domain.radius());
        legendre = IntStream.rangeClosed(1, size).mapToObj(GaussRule::legendre).toArray(GaussRule[]::new);

        // The second difference over r^2 is a smooth function of r^2, so a power law needs half as many nodes.
        boolean even = kernel.isPowerLaw();
        GaussRule near =
                even ? GaussRule.jacobi((size + 1) / 2, -order / 2, 0) : GaussRule.jacobi(size - 1, 1 - order, 0);
        nearNodes = new double[near.size()];
        nearWeights = new double[near.size()];
        for (int i = 0; i < near.size(); i++) {
            nearNodes[i] = even ? Math.sqrt(near.node(i)) : near.node(i);
            nearWeights[i] = (even ? 0.5 : 1) * near.weight(i) / (nearNodes[i] * nearNodes[i]);
        }

        // With distance y^2 from the boundary, the least power is in the weight and all others are twice as smooth.
        double power = 2 * context.smoothness().exponent();
        GaussRule end = GaussRule.jacobi(size, power + 1, 0);
        endNodes = new double[size];
        endWeights = new double[size];
        for (int i = 0; i < size; i++) {
            endNodes[i] = end.node(i) * end.node(i);
            endWeights[i] = 2 * end.weight(i) / Math.pow(end.node(i), power);
        }
    }

    /** {@return a radius within which the radial factor changes little} */
    private static double nearLimit(Kernel kernel, double most) {
        double radius = Math.min(most, kernel.horizon());
        for (int i = 0; i < 60 && kernel.radial(0.999 * radius) < LEAST_RADIAL * kernel.radial(1e-9 * radius); i++) {
            radius /= 2;
        }
        return radius;
    }

    /** {@return the distance beyond which jumps do not count} */
    private static double reach(Kernel kernel, double near, double radius) {
        double least = NEGLIGIBLE * kernel.tail(near / 2);
        for (double distance = near; distance < Math.min(kernel.horizon(), 1e3 * radius); distance *= 1.5) {
            if (kernel.tail(distance) <= least) {
                return distance;
            }
        }
        return kernel.horizon();
    }

    @Override
    public AtPoint at(Stencil stencil) {
        return new Lines(stencil);
    }

    private double density(double r) {
        return kernel.radial(r) * Math.pow(r, -1 - order);
    }

    /** The lines through one point. */
    private final class Lines implements AtPoint {
        private final Stencil stencil;
        private final Intervals intervals = new Intervals();
        private final double smoothRadius;

        Lines(Stencil stencil) {
            this.stencil = stencil;
            // A line that passes close to a corner meets structure long before it leaves the domain.
            smoothRadius = domain.isBall()
                    ? nearLimit
                    : Math.min(nearLimit, domain.distance(stencil.point()) * Math.sqrt(domain.dimension() / 2.0));
        }

        @Override
        public void add(Ray ray, double factor) {
            domain.intersect(ray, intervals);
            int home = intervals.home();
            double near = Math.min(Math.min(-intervals.start(home), intervals.end(home)) / 2, smoothRadius);
            double scale = factor * Math.pow(near, -order);
            for (int i = 0; i < nearNodes.length; i++) {
                double r = near * nearNodes[i];
                double weight = scale * nearWeights[i] * kernel.radial(r);
                stencil.center(2 * weight);
                stencil.value(ray, r, -weight);
                stencil.value(ray, -r, -weight);
            }
            // Both sides share the far nodes, so that data which grow linearly cancel there.
            double shift = exteriorData ? 1 - stencil.random().nextDouble() : 1;
            new Side(stencil, ray, 1, factor).add(intervals, home, near, shift);
            new Side(stencil, ray, -1, factor).add(intervals, home, near, shift);
        }
    }

    /** One half of a line, beyond the panel around x. */
    private final class Side {
        private final Stencil stencil;
        private final Ray ray;
        private final int sign;
        private final double factor;

        Side(Stencil stencil, Ray ray, int sign, double factor) {
            this.stencil = stencil;
            this.ray = ray;
            this.sign = sign;
            this.factor = factor;
        }

        void add(Intervals intervals, int home, double near, double shift) {
            double exit = sign > 0 ? intervals.end(home) : -intervals.start(home);
            double turn = Math.min(Math.max(near, exit - Math.min(exit / 2, longest)), reach);
            // Where the same nodes weigh u(x), a constant is annihilated exactly, however much cancels.
            stencil.center(smooth(near, turn, longest) + factor * kernel.tail(turn));
            leaving(turn, exit);
            for (int i = home + sign; i >= 0 && i < intervals.count(); i += sign) {
                double entry = sign > 0 ? intervals.start(i) : -intervals.end(i);
                double next = sign > 0 ? intervals.end(i) : -intervals.start(i);
                if (exteriorData) {
                    smooth(exit, Math.min(entry, reach), longest);
                }
                reentry(entry, next);
                exit = next;
            }
            if (exteriorData) {
                outside(exit, shift);
            }
        }

        private void reentry(double entry, double exit) {
            if (entry >= reach) {
                return;
            }
            double last = Math.min(exit, reach);
            double first = entry + Math.min(Math.min((last - entry) / 2, entry), longest);
            double turn = Math.min(Math.max(first, exit - Math.min(exit / 2, longest)), reach);
            graded(entry, first - entry);
            smooth(first, turn, longest);
            leaving(turn, exit);
        }

        private void leaving(double from, double exit) {
            if (exit <= reach) {
                graded(exit, from - exit);
            } else {
                smooth(from, reach, longest);
            }
        }

        /** Adds the panel from a point of the boundary over a signed length. */
        private void graded(double boundary, double length) {
            for (int i = 0; i < size; i++) {
                double r = boundary + length * endNodes[i];
                stencil.value(ray, sign * r, -factor * Math.abs(length) * endWeights[i] * density(r));
            }
        }

        /** Adds Gauss panels in log r, none longer than a limit, and returns the sum of their weights. */
        private double smooth(double from, double to, double limit) {
            double sum = 0;
            double start = from;
            while (start < to * (1 - 1e-12)) {
                double left = Math.log(to / start);
                double most = Math.min(LOG_SPAN * size, Math.log1p(limit / start));
                double span = left / Math.max(1, Math.ceil(left / most - 1e-9));
                // A short panel needs fewer nodes.
                GaussRule rule = legendre[Math.min(size, (int) Math.ceil(1 + (size - 1) * Math.sqrt(span / most))) - 1];
                double scale = factor * span * Math.pow(start, -order);
                for (int i = 0; i < rule.size(); i++) {
                    double logarithm = span * rule.node(i);
                    double r = start * Math.exp(logarithm);
                    double weight = scale * rule.weight(i) * kernel.radial(r) * Math.exp(-order * logarithm);
                    stencil.value(ray, sign * r, -weight);
                    sum += weight;
                }
                start *= Math.exp(span);
            }
            return sum;
        }

        /** Adds the exterior data beyond the last exit. They cost no pass of the network, so their panels are short. */
        private void outside(double exit, double shift) {
            double far = Math.min(reach, FAR_RADII * domain.radius());
            double start = exit;
            for (double length = Math.min(longest, domain.radius() / 2); start < far; length *= OUTSIDE_GROWTH) {
                double end = Math.min(start + length, far);
                smooth(start, end, length);
                start = end;
            }
            if (Double.isFinite(reach)) {
                smooth(start, reach, reach);
                return;
            }
            // Fixed nodes would alias data that oscillate for ever. A stratified sample of the tail has no bias.
            int strata = STRATA_A_NODE * size;
            double weight = factor * Math.pow(far, -order) / (order * strata);
            for (int i = 0; i < strata; i++) {
                double r = far * Math.min(Math.pow((i + shift) / strata, -1 / order), 1e12);
                stencil.value(ray, sign * r, -weight * kernel.radial(r));
            }
        }
    }
}
