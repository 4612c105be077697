package org.fpinn.internal.plugins.time;

import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Stencil;

/**
 * The rule for an order g between 1 and 2. With {@code v(s) = u(t s)}, and integrated by parts twice, Caputo's integral is
 *
 * <pre>{@code
 * v(1) - v(0) + (g v'(1) - v'(0)) / (1 - g) + g * integral from 0 to 1 of (v(1) - v(s) - (1-s) v'(1)) (1-s)^(-1-g) ds
 * }</pre>
 */
final class WaveRule implements CaputoRule {
    /** Solutions oscillate, and so many nodes follow some four periods. */
    static final int USUAL_NODES = 24;

    /** A third of the nodes serve this early share, as squares of Gauss nodes, since u starts like {@code t^g}. */
    private static final double SPLIT = 0.125;

    private final double order;
    private final double[] shares;
    private final double[] weights;

    WaveRule(double g, int nodes) {
        order = g;
        shares = new double[nodes];
        weights = new double[nodes];
        GaussRule early = GaussRule.jacobi((nodes + 2) / 3, 1, 0);
        GaussRule late = GaussRule.jacobi(nodes - early.size(), 0, 1 - g);
        for (int k = 0; k < early.size(); k++) {
            shares[k] = SPLIT * Math.pow(early.node(k), 2);
            weights[k] = g * SPLIT * early.share(k) * Math.pow(1 - shares[k], -1 - g);
        }
        for (int k = 0; k < late.size(); k++) {
            double back = (1 - SPLIT) * (1 - late.node(k));
            shares[early.size() + k] = 1 - back;
            weights[early.size() + k] = g * Math.pow(1 - SPLIT, 2 - g) * late.weight(k) / (back * back);
        }
    }

    @Override
    public void emit(Stencil stencil, double scale) {
        double t = stencil.time();
        double slope = order / (1 - order);
        stencil.center(scale);
        stencil.pastValue(0, -scale);
        stencil.pastRate(0, -scale * t / (1 - order));
        for (int k = 0; k < shares.length; k++) {
            stencil.center(scale * weights[k]);
            stencil.pastValue(t * shares[k], -scale * weights[k]);
            slope -= weights[k] * (1 - shares[k]);
        }
        stencil.pastRate(t, scale * t * slope);
    }
}
