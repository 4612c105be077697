package org.fpinn.internal.plugins.qemc;

import org.fpinn.internal.plugins.sampling.PowerLaw;
import org.fpinn.internal.plugins.sampling.SecondDifferences;
import org.fpinn.spi.Domain;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Stencil;

/**
 * The integral of {@code (u(x) - u(x + r v)) radial(r) r^(-1-a)} beyond the near field, on both sides of a line, by
 * Gauss-Legendre panels in log r.
 *
 * @param longest the greatest length of a panel inside the domain
 */
record FarField(Domain domain, boolean exteriorData, GaussRule rule, double longest) {
    /**
     * A panel's span in log r, for each node. The line's other end is a singularity at a distance of pi in that variable,
     * and with this span each node gains about a digit against it.
     */
    private static final double LOG_SPAN_A_NODE = 0.3;

    /** Exterior data cost no pass of the network and need not be smooth, so their panels are this much shorter. */
    private static final int FINER_OUTSIDE = 3;

    void add(double near, Intervals inside, Kernel kernel, Ray ray, double share, Stencil stencil) {
        double beyond = Math.max(domain.radius(), Math.max(-inside.start(0), inside.end(inside.count() - 1)));
        new Side(this, kernel, ray, 1, share / 2, stencil).add(near, inside, beyond);
        new Side(this, kernel, ray, -1, share / 2, stencil).add(near, inside, beyond);
        if (exteriorData && beyond < kernel.horizon()) {
            distantData(beyond, kernel, ray, share, stencil);
        }
    }

    /**
     * Samples the jumps past the whole domain, with a mirrored pair of radii in each stratum. Both sides take the same
     * radii, so data that grow linearly cancel.
     */
    private void distantData(double start, Kernel kernel, Ray ray, double share, Stencil stencil) {
        PowerLaw jumps = new PowerLaw(kernel.order(), start, kernel.horizon());
        int strata = rule.size();
        double shift = stencil.random().nextDouble();
        for (int draw = 0; draw < 2 * strata; draw++) {
            int stratum = draw / 2;
            double r = jumps.quantile((stratum + (draw % 2 == 0 ? shift : 1 - shift)) / strata);
            r = Math.min(r, kernel.horizon());
            SecondDifferences.addHalf(stencil, ray, r, share * jumps.mass() / (2 * strata) * kernel.radial(r));
        }
    }

    /** One half of a line. */
    private record Side(FarField field, Kernel kernel, Ray ray, int sign, double share, Stencil stencil) {
        void add(double near, Intervals inside, double beyond) {
            double exit = exit(inside, inside.home());
            interiorFarField(near, exit, false);
            for (int part = inside.home() + sign; part >= 0 && part < inside.count(); part += sign) {
                double entry = sign > 0 ? inside.start(part) : -inside.end(part);
                exteriorFarField(exit, entry);
                exit = exit(inside, part);
                interiorFarField(entry, exit, true);
            }
            exteriorFarField(exit, field.exteriorData ? beyond : Double.POSITIVE_INFINITY);
        }

        private double exit(Intervals inside, int part) {
            return sign > 0 ? inside.end(part) : -inside.start(part);
        }

        /** The panels that touch the boundary crowd their nodes towards it, since u goes like a power there. */
        private void interiorFarField(double from, double exit, boolean enters) {
            double to = Math.min(exit, kernel.horizon());
            double start = from;
            for (boolean last = from >= to; !last; ) {
                double left = Math.log(to / start);
                double most = Math.min(LOG_SPAN_A_NODE * field.rule.size(), Math.log1p(field.longest / start));
                last = left <= most;
                double span = last ? left : left / Math.ceil(left / most);
                panel(start, span, enters && start == from, last && to == exit);
                start *= Math.exp(span);
            }
        }

        /** Zero data leave u(x) times the kernel's tail. Other data get panels at a random offset, against aliasing. */
        private void exteriorFarField(double from, double entry) {
            double to = Math.min(entry, kernel.horizon());
            if (from >= to) {
                return;
            }
            if (!field.exteriorData) {
                stencil.center(share * (kernel.tail(from) - (to < kernel.horizon() ? kernel.tail(to) : 0)));
                return;
            }
            double most = LOG_SPAN_A_NODE * field.rule.size() / FINER_OUTSIDE;
            double whole = Math.log(to / from);
            for (double done = -most * stencil.random().nextDouble(); done < whole; done += most) {
                double first = Math.max(done, 0);
                panel(from * Math.exp(first), Math.min(done + most, whole) - first, false, false);
            }
        }

        private void panel(double start, double span, boolean enters, boolean leaves) {
            GaussRule rule = field.rule;
            for (int m = 0; m < rule.size(); m++) {
                // A cubic with a slope of 0 at each end on the boundary; with one such end it is a parabola.
                double s = rule.node(m);
                double firstSlope = enters ? 0 : leaves ? 2 : 1;
                double lastSlope = leaves ? 0 : enters ? 2 : 1;
                double square = 3 - 2 * firstSlope - lastSlope;
                double cube = firstSlope + lastSlope - 2;
                double r = start * Math.exp(span * s * (firstSlope + s * (square + s * cube)));
                double step = span * rule.weight(m) * (firstSlope + s * (2 * square + 3 * s * cube));
                double weight = share * step * kernel.radial(r) * Math.pow(r, -kernel.order());
                stencil.center(weight);
                stencil.value(ray, sign * r, -weight);
            }
        }
    }
}
