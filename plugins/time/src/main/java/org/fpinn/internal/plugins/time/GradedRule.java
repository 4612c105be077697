package org.fpinn.internal.plugins.time;

import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Stencil;

/**
 * A rule on values alone. Integrated by parts, the Caputo integral is
 *
 * <pre>{@code
 * u(t) - u(0) + g * integral from 0 to 1 of (u(t) - u(t s)) (1-s)^(-1-g) ds
 * }</pre>
 *
 * <p>whose integrand is bounded at 0, so an initial layer counts for little however fast it is. Half of the nodes serve
 * the early quarter and half the rest.
 */
final class GradedRule implements CaputoRule {
    static final int USUAL_NODES = 12;
    private static final double SPLIT = 0.25;

    private final double[] shares;
    private final double[] weights;

    GradedRule(double g, int nodes) {
        shares = new double[1 + nodes];
        weights = new double[1 + nodes];
        weights[0] = 1;
        int early = (nodes + 1) / 2;
        earlyPanel(g, 1, early);
        latePanel(g, 1 + early, nodes - early);
    }

    /**
     * Gauss in z, for {@code s = SPLIT z^(2/g)}: powers of {@code t^g} become polynomials. The rule's weight is ds/dz,
     * which keeps the nodes from underflow however small g is.
     */
    private void earlyPanel(double g, int first, int count) {
        GaussRule rule = GaussRule.jacobi(count, 2 / g - 1, 0);
        for (int k = 0; k < count; k++) {
            double s = SPLIT * Math.pow(rule.node(k), 2 / g);
            shares[first + k] = s;
            weights[first + k] = g * SPLIT * rule.share(k) * Math.pow(1 - s, -1 - g);
        }
    }

    /** Gauss for the weight {@code (1-s)^-g}, on the difference quotient. */
    private void latePanel(double g, int first, int count) {
        GaussRule rule = GaussRule.jacobi(count, 0, -g);
        for (int k = 0; k < count; k++) {
            double s = SPLIT + (1 - SPLIT) * rule.node(k);
            shares[first + k] = s;
            weights[first + k] = g * Math.pow(1 - SPLIT, 1 - g) * rule.weight(k) / (1 - s);
        }
    }

    @Override
    public void emit(Stencil stencil, double scale) {
        for (int k = 0; k < shares.length; k++) {
            stencil.center(scale * weights[k]);
            stencil.pastValue(stencil.time() * shares[k], -scale * weights[k]);
        }
    }
}
