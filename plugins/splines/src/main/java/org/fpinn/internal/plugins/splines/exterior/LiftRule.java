package org.fpinn.internal.plugins.splines.exterior;

import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.stencil.RadialRule;
import org.fpinn.spi.Domain;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;
import org.jspecify.annotations.Nullable;

/**
 * Applies a jump kernel to the shapes of a lift, by quadrature along one line at a time. Inside the domain, the panels
 * are sized by the lift's cells. Not thread-safe.
 */
public final class LiftRule {
    /**
     * A panel's length is at most this multiple of its distance from the evaluation point, where the kernel is
     * singular.
     */
    private static final double GROWTH = 1.5;

    /**
     * Inside the domain a panel spans at most this many of the lift's cells. In the plane it may instead span
     * {@link #FAR_SHARE} of its distance.
     */
    private static final double CELLS = 3;

    private static final double FAR_SHARE = 0.25;

    /**
     * Beyond the near zone a panel spans this fraction of its distance, out to {@link #SEARCHED} domain radii. Farther
     * panels are as long as their distance.
     */
    private static final double SEARCH_SHARE = 1.0 / 32;

    private static final double SEARCHED = 1e3;

    /** Nodes within this many domain radii of the boundary are checked to lie outside the domain. */
    private static final double RIM = 1e-3;

    private final Domain domain;
    private final Shapes shapes;
    private final Lift.Inside lift;
    private final Surroundings surroundings;
    private final GaussRule gauss;
    private final double[][] toEnds;
    private final double tolerance;

    private final double[] place;
    private double doubt;

    public LiftRule(Domain domain, Lift lift, Surroundings surroundings, int nodes, double tolerance) {
        this.domain = domain;
        this.lift = lift.inside();
        this.surroundings = surroundings;
        this.tolerance = tolerance;
        shapes = lift.shapes();
        gauss = GaussRule.legendre(nodes + 1);
        toEnds = OutsideRule.toEnds(gauss);
        place = new double[domain.dimension()];
    }

    /** {@return the largest relative error left on any line by the limit on panel splits, since the last call} */
    public double doubt() {
        double greatest = doubt;
        doubt = 0;
        return greatest;
    }

    /** {@return for each shape, the far-field part that {@link #along} omits, averaged over directions} */
    public double[] beyond(Kernel kernel, double[] x) {
        FarSources far = farField(kernel);
        double[] sums = far == null ? new double[shapes.count()] : far.at(kernel, x);
        Vectors.scale(-1, sums);
        return sums;
    }

    private @Nullable FarSources farField(Kernel kernel) {
        return FarSources.serves(kernel, place.length) ? surroundings.far() : null;
    }

    /**
     * {@return for each shape H, the integral of {@code H(x) - H(x + r v)} against the kernel, over the sides of a line
     * that jumps take}
     */
    public double[] along(RadialRule near, Ray ray, Intervals inside) {
        double[] x = ray.origin().coordinates();
        double[] here = lift.at(x);
        double[] sums = new double[here.length];
        double r0 = near.length(lift.cellSize(x), inside);
        for (int sign : near.sides()) {
            var side = new Side(near, ray, sign, here, sums);
            for (int k = 0; k < near.size(); k++) {
                side.addInside(near.distance(k, r0), near.weight(k, r0));
            }
            side.add(inside, r0);
        }
        if (near.sides().length == 1) {
            Vectors.addScaled(near.slopeWeight(r0), lift.slopes(x, ray.direction()), sums);
        }
        return sums;
    }

    /** One half of a line. */
    private final class Side {
        private final RadialRule radial;
        private final Kernel kernel;
        private final Ray ray;
        private final int sign;
        private final double[] here;
        private final double[] sums;
        private final double nearZone;
        private final double end;
        private double rim;
        private double nextRim;

        Side(RadialRule radial, Ray ray, int sign, double[] here, double[] sums) {
            this.radial = radial;
            kernel = radial.kernel();
            this.ray = ray;
            this.sign = sign;
            this.here = here;
            this.sums = sums;
            nearZone = Math.sqrt(ray.radial() * ray.radial()
                            - ray.origin().squaredRadius()
                            + Math.pow(Surroundings.NEAR * domain.radius(), 2))
                    - sign * ray.radial();
            end = farField(kernel) != null ? nearZone : kernel.horizon();
        }

        private double[] at(double r) {
            for (int axis = 0; axis < place.length; axis++) {
                place[axis] = ray.origin().coordinates()[axis] + sign * r * ray.direction()[axis];
            }
            return place;
        }

        void addInside(double r, double weight) {
            lift.add(at(r), -weight, sums);
            for (int shape = 0; shape < sums.length; shape++) {
                sums[shape] += weight * here[shape];
            }
        }

        void add(Intervals inside, double r0) {
            var outside = new OutsideRule(radial, gauss, toEnds, this::differences, tolerance, floor());
            double r = r0;
            for (int part = inside.home(); part >= 0 && part < inside.count(); part += sign) {
                double entry = Math.clamp(sign > 0 ? inside.start(part) : -inside.end(part), r, Math.max(r, end));
                rim = r;
                nextRim = entry;
                outside.add(r, entry, this::longest, sums);
                r = Math.min(sign > 0 ? inside.end(part) : -inside.start(part), end);
                inside(entry, r);
            }
            rim = r;
            double near = Math.min(nearZone, end);
            outside.add(r, near, this::longest, sums);
            if (farField(kernel) != null) {
                Vectors.addScaled(kernel.tail(near), here, sums);
            } else {
                outside.addTail(Math.max(r, near), SEARCHED * domain.radius(), this::longest, sums);
            }
            doubt = Math.max(doubt, outside.doubt());
        }

        /** {@return the size of a difference in the data that rounding alone can cause} */
        private double floor() {
            return 16 * Math.ulp(Vectors.norm(here) + Math.abs(shapes.background()));
        }

        private double longest(double r) {
            return Math.min(
                    GROWTH * r,
                    r < nearZone
                            ? surroundings.longestPanel(at(r))
                            : r < SEARCHED * domain.radius() ? SEARCH_SHARE * r : r);
        }

        /**
         * Returns H(x) - H(x + r v) for each shape H. Rounding can put a node near the boundary inside the domain,
         * where the data must not be evaluated, so the lift is used there.
         */
        private double[] differences(double r) {
            double[] x = at(r);
            boolean atRim = Math.min(Math.abs(r - rim), Math.abs(r - nextRim)) < RIM * domain.radius();
            double[] values = atRim && domain.contains(Position.of(domain, x)) ? lift.at(x) : shapes.at(x);
            for (int shape = 0; shape < values.length; shape++) {
                values[shape] = here[shape] - values[shape];
            }
            return values;
        }

        private void inside(double from, double to) {
            for (double r = from; r < to; ) {
                double length = Math.min(to - r, GROWTH * r);
                double least = place.length == 1 ? 0 : FAR_SHARE * r;
                while (length > least
                        && length > CELLS * Math.min(lift.cellSize(at(r)), lift.cellSize(at(r + length / 2)))) {
                    length /= 2;
                }
                for (int k = 0; k < gauss.size(); k++) {
                    double node = r + length * gauss.node(k);
                    addInside(node, length * gauss.weight(k) * radial.density(node));
                }
                r = Math.max(r + length, Math.nextUp(r));
            }
        }
    }
}
