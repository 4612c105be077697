package org.fpinn.internal.plugins.qemc;

import java.util.Arrays;
import org.fpinn.internal.plugins.sampling.Directions;
import org.fpinn.internal.plugins.sampling.PowerLaw;
import org.fpinn.internal.plugins.sampling.SecondDifferences;
import org.fpinn.internal.plugins.sampling.SpreadUniforms;
import org.fpinn.spi.Domain;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.Stencil;

/**
 * The scheme of QE-MC-fPINN as printed. With r0 the distance from x to the boundary, the operator is split into jumps shorter than
 * r0, longer jumps that land inside, and jumps that land outside. Each part has its own random directions.
 */
record SeparateDirections(
        int nearDirections,
        int nearNodes,
        int farDirections,
        int farNodes,
        int exteriorDirections,
        Domain domain,
        boolean exteriorData)
        implements Scheme {
    @Override
    public int sharedDirections() {
        return nearDirections + farDirections + exteriorDirections;
    }

    @Override
    public void discretize(Kernel kernel, Stencil stencil) {
        double r0 = Math.min(domain.distance(stencil.point()), kernel.horizon());
        int near = nearDirections;
        int far = farDirections;
        nearField(r0, kernel, Directions.atMost(kernel, stencil, 0, near), stencil);
        if (r0 < kernel.horizon()) {
            interiorFarField(r0, kernel, Directions.atMost(kernel, stencil, near, far), stencil);
            exteriorFarField(kernel, Directions.atMost(kernel, stencil, near + far, exteriorDirections), stencil);
        }
    }

    /** {@code r0^-a * sum over k of w_k F(r0 t_k, v) / 2 / t_k^2}, by the Gauss rule for the weight {@code t^(1-a)}. */
    private void nearField(double r0, Kernel kernel, Directions directions, Stencil stencil) {
        GaussRule rule = GaussRule.jacobi(nearNodes, 1 - kernel.order(), 0);
        double scale = Math.pow(r0, -kernel.order());
        double[] weights = new double[rule.size()];
        Arrays.setAll(
                weights,
                k -> scale * rule.weight(k) * kernel.radial(r0 * rule.node(k)) / (rule.node(k) * rule.node(k)));
        for (int i = 0; i < directions.size(); i++) {
            for (int k = 0; k < rule.size(); k++) {
                SecondDifferences.addHalf(
                        stencil, directions.ray(i), r0 * rule.node(k), directions.share(i) * weights[k]);
            }
        }
    }

    /** The integral of {@code (u(x) - u(x + r v)) r^(-1-a)} over every part of the ray that is inside and beyond r0. */
    private void interiorFarField(double r0, Kernel kernel, Directions directions, Stencil stencil) {
        GaussRule rule = GaussRule.legendre(farNodes);
        Intervals inside = new Intervals();
        for (int i = 0; i < directions.size(); i++) {
            Ray ray = directions.ray(i);
            domain.intersect(ray, inside);
            for (int part = 0; part < inside.count(); part++) {
                double start = Math.max(inside.start(part), r0);
                double span = Math.min(inside.end(part), kernel.horizon()) - start;
                for (int m = 0; span > 0 && m < rule.size(); m++) {
                    double r = start + span * rule.node(m);
                    double density = kernel.radial(r) * Math.pow(r, -1 - kernel.order());
                    addDifference(stencil, ray, r, directions.share(i) * span * rule.weight(m) * density);
                }
            }
        }
    }

    /**
     * The same integral over every gap of the ray that is outside. Without exterior data it is u(x) times the kernel's
     * tail. With them each gap takes random nodes, since the data need not be smooth.
     */
    private void exteriorFarField(Kernel kernel, Directions directions, Stencil stencil) {
        int draws = exteriorDirections / directions.size();
        SpreadUniforms uniforms = new SpreadUniforms(stencil.random());
        Intervals inside = new Intervals();
        for (int i = 0; i < directions.size(); i++) {
            Ray ray = directions.ray(i);
            domain.intersect(ray, inside);
            for (int part = inside.home(); part < inside.count() && inside.end(part) < kernel.horizon(); part++) {
                double start = inside.end(part);
                double entry = part + 1 < inside.count() ? inside.start(part + 1) : Double.POSITIVE_INFINITY;
                double end = Math.min(entry, kernel.horizon());
                if (exteriorData) {
                    PowerLaw jumps = new PowerLaw(kernel.order(), start, end);
                    for (int draw = 0; draw < draws; draw++) {
                        double r = Math.min(jumps.quantile(uniforms.next()), end);
                        addDifference(stencil, ray, r, directions.share(i) / draws * jumps.mass() * kernel.radial(r));
                    }
                } else {
                    double beyond = end < kernel.horizon() ? kernel.tail(end) : 0;
                    stencil.center(directions.share(i) * (kernel.tail(start) - beyond));
                }
            }
        }
    }

    /** Adds {@code weight * (u(x) - u(x + r v))}. */
    private static void addDifference(Stencil stencil, Ray ray, double r, double weight) {
        stencil.center(weight);
        stencil.value(ray, r, -weight);
    }
}
