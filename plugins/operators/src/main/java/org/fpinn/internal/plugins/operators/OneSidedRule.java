package org.fpinn.internal.plugins.operators;

import java.util.List;
import java.util.Optional;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Stencil;

/**
 * One-sided jumps along one line, with a rule for a function that is smooth but for powers of the distance from the boundary.
 * Next to x it is a Gauss-Jacobi rule on {@code u(x) - u(x + r v) + r u'(x)}, and the slope's own integral is in closed form.
 */
final class OneSidedRule implements OneSidedJumps {
    /** A panel of so many nodes and so many radii follows all that a network can, to about 1e-7. */
    private static final int NODES = 8;

    private static final double LONGEST = 0.25;

    /** A panel is at most this many times as long as it is far from x, and outside it may always be this share of that. */
    private static final double GROWTH = 2;

    private static final double FAR_SHARE = 0.25;

    /** Panels end at so many radii, and one rule takes the tail. */
    private static final double FAR_RADII = 12;

    /** Next to the boundary, and in the tail, nodes crowd like this power of so many Gauss nodes. */
    private static final int GRADING = 3;

    private static final GaussRule GRADED = GaussRule.legendre(12);
    private static final GaussRule SMOOTH = GaussRule.legendre(NODES);

    /** The near rule takes the radial factor for a polynomial, which it is not once it has fallen to this share. */
    private static final double LEAST_RADIAL = 0.3;

    private final Kernel kernel;
    private final Kernel.Line line;
    private final Domain domain;
    private final double longestNear;

    /** A kernel's radial part on one line. */
    private record OnLine(Kernel radial, List<Kernel.Line> lines) implements Kernel {
        @Override
        public double order() {
            return radial.order();
        }

        @Override
        public double radial(double distance) {
            return radial.radial(distance);
        }

        @Override
        public double tail(double distance) {
            return radial.tail(distance);
        }
    }

    OneSidedRule(Kernel radial, Kernel.Line line, Domain domain) {
        kernel = new OnLine(radial, List.of(line));
        this.line = line;
        this.domain = domain;
        double length = LONGEST * domain.radius() / 2;
        while (radial.radial(length) < LEAST_RADIAL) {
            length /= 2;
        }
        longestNear = length;
    }

    @Override
    public Kernel kernel() {
        return kernel;
    }

    @Override
    public Optional<List<Field>> isotropicGiven() {
        return Optional.of(List.of(new LinearField(line.direction(), domain.center())));
    }

    @Override
    public void emit(Stencil stencil) {
        var half = new HalfLine(stencil, stencil.ray(line.direction()));
        var inside = new Intervals();
        domain.intersect(half.ray, inside);
        int home = inside.home();
        double r = Math.min(longestNear, Math.min(-inside.start(home), inside.end(home)) / 2);
        half.near(r);
        for (int part = home; part < inside.count(); part++) {
            if (part > home) {
                half.outside(r, inside.start(part));
                r = half.entry(inside.start(part), inside.end(part));
            }
            half.inside(r, inside.end(part));
            r = inside.end(part);
        }
        half.outside(r, FAR_RADII * domain.radius());
        half.tail(FAR_RADII * domain.radius());
    }

    /** The same nodes weigh u(x), so a constant is annihilated exactly, however much cancels. */
    private final class HalfLine {
        private final Stencil stencil;
        private final Ray ray;
        private final double order = kernel.order();

        HalfLine(Stencil stencil, Ray ray) {
            this.stencil = stencil;
            this.ray = ray;
        }

        void near(double length) {
            GaussRule rule = GaussRule.jacobi(NODES, 1 - order, 0);
            double slope = 1 / (order - 1);
            for (int k = 0; k < NODES; k++) {
                double s = rule.node(k);
                node(length * s, Math.pow(length, -order) * rule.weight(k) / (s * s));
                slope += rule.weight(k) / s;
            }
            stencil.derivative(ray, 0, line.weight() * slope * Math.pow(length, 1 - order));
        }

        double entry(double start, double exit) {
            double length = Math.min(longest(start), (exit - start) / 2);
            graded(start, length);
            return start + length;
        }

        void inside(double from, double exit) {
            double r = from;
            while (exit - r > longest(r)) {
                double length = Math.min(longest(r), (exit - r) / 2);
                smooth(r, length);
                r += length;
            }
            graded(exit, r - exit);
        }

        private double longest(double r) {
            return Math.min(GROWTH * r, LONGEST * domain.radius());
        }

        void outside(double from, double to) {
            for (double r = from; r < to; ) {
                double length = Math.min(to - r, Math.max(longest(r), FAR_SHARE * r));
                smooth(r, length);
                r = Math.max(r + length, Math.nextUp(r));
            }
        }

        void tail(double from) {
            for (int k = 0; k < GRADED.size(); k++) {
                double z = GRADED.node(k);
                node(
                        from * Math.min(Math.pow(z, -GRADING / order), 1e12),
                        Math.pow(from, -order) / order * GRADING * Math.pow(z, GRADING - 1) * GRADED.weight(k));
            }
        }

        private void smooth(double start, double length) {
            for (int k = 0; k < NODES; k++) {
                double r = start + length * SMOOTH.node(k);
                node(r, length * SMOOTH.weight(k) * Math.pow(r, -1 - order));
            }
        }

        private void graded(double boundary, double length) {
            for (int k = 0; k < GRADED.size(); k++) {
                double z = GRADED.node(k);
                double r = boundary + length * Math.pow(z, GRADING);
                node(
                        r,
                        Math.abs(length)
                                * GRADING
                                * Math.pow(z, GRADING - 1)
                                * GRADED.weight(k)
                                * Math.pow(r, -1 - order));
            }
        }

        private void node(double r, double weightOfPower) {
            double weight = line.weight() * weightOfPower * kernel.radial(r);
            if (weight != 0) {
                stencil.center(weight);
                stencil.value(ray, r, -weight);
            }
        }
    }
}
