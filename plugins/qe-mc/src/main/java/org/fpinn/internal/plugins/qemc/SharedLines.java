package org.fpinn.internal.plugins.qemc;

import org.fpinn.internal.plugins.sampling.Directions;
import org.fpinn.internal.plugins.sampling.SecondDifferences;
import org.fpinn.spi.Domain;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Stencil;

/**
 * The scheme of QE-MC-fPINN with its three parts on the same lines. Next to the boundary each part is large. Along one
 * whole line they cancel, so the choice of lines adds no more noise there than anywhere else.
 */
final class SharedLines implements Scheme {
    /** The radians of the data's oscillation that one Gauss node resolves to several digits. */
    private static final double RADIANS_A_NODE = 0.8;

    /** The near rule takes the radial factor for a polynomial, which it is not once it has fallen to this share. */
    private static final double LEAST_RADIAL = 0.02;

    /** Below this radius, as a share of the domain's, rounding swamps the second difference at the plain rule's first node. */
    private static final double ROUNDING_DEPTH = 1e-3;

    private final Domain domain;
    private final int lines;
    private final int nearNodes;
    private final double longestNear;
    private final FarField farField;

    SharedLines(int lines, int nearNodes, int farNodes, SchemeContext context) {
        this.lines = lines;
        this.nearNodes = nearNodes;
        domain = context.domain();
        double lengthOfNode = RADIANS_A_NODE * domain.radius() / context.wavenumber();
        longestNear = nearNodes * lengthOfNode;
        farField = new FarField(domain, context.exteriorData(), GaussRule.legendre(farNodes), farNodes * lengthOfNode);
    }

    @Override
    public int sharedDirections() {
        return Directions.sharedByLines(domain.dimension(), lines);
    }

    @Override
    public void discretize(Kernel kernel, Stencil stencil) {
        double r0 = nearRadius(kernel, stencil);
        NearRule nearRule = r0 < ROUNDING_DEPTH * domain.radius()
                ? NearRule.inSquares(nearNodes, kernel.order())
                : NearRule.plain(nearNodes, kernel.order());
        Directions directions = Directions.lines(kernel, stencil, lines);
        Intervals inside = new Intervals();
        for (int i = 0; i < directions.size(); i++) {
            Ray ray = directions.ray(i);
            domain.intersect(ray, inside);
            // A Gauss rule converges slowly if it ends on the boundary, where u is not smooth.
            double exit = Math.min(-inside.start(inside.home()), inside.end(inside.home()));
            double near = Math.min(r0, exit / 2);
            nearField(near, nearRule, kernel, ray, directions.share(i), stencil);
            farField.add(near, inside, kernel, ray, directions.share(i), stencil);
        }
    }

    private double nearRadius(Kernel kernel, Stencil stencil) {
        double r0 = Math.min(Math.min(domain.distance(stencil.point()), longestNear), kernel.horizon());
        while (kernel.radial(r0 / 2) < LEAST_RADIAL * kernel.radial(Math.ulp(r0))) {
            r0 /= 2;
        }
        return r0;
    }

    /** A Gauss-Jacobi rule for the weight {@code t^(1-a)}, in the variable t or in its square. */
    private record NearRule(GaussRule gauss, boolean squared) {
        static NearRule plain(int nodes, double order) {
            return new NearRule(GaussRule.jacobi(nodes, 1 - order, 0), false);
        }

        /** The second difference is even in t, so half as many nodes are exact to the same degree, and keep away from 0. */
        static NearRule inSquares(int nodes, double order) {
            return new NearRule(GaussRule.jacobi(Math.ceilDiv(nodes, 2), -order / 2, 0), true);
        }

        double node(int k) {
            return squared ? Math.sqrt(gauss.node(k)) : gauss.node(k);
        }

        double weight(int k) {
            return squared ? gauss.weight(k) / 2 : gauss.weight(k);
        }
    }

    /** {@code r0^-a * sum over k of w_k F(r0 t_k, v) / 2 / t_k^2}, by the Gauss rule for the weight {@code t^(1-a)}. */
    private static void nearField(double r0, NearRule rule, Kernel kernel, Ray ray, double share, Stencil stencil) {
        double scale = share * Math.pow(r0, -kernel.order());
        for (int k = 0; k < rule.gauss.size(); k++) {
            double t = rule.node(k);
            SecondDifferences.addHalf(stencil, ray, r0 * t, scale * rule.weight(k) * kernel.radial(r0 * t) / (t * t));
        }
    }
}
