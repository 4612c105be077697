package org.fpinn.testkit;

import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.TimeDerivative;

/**
 * The Caputo derivative of an order g up to 1. Below 1 it is integrated by parts, which gives
 *
 * <pre>{@code
 * t^-g / Gamma(1-g) * (u(t) - u(0) + g * integral from 0 to 1 of (u(t) - u(t s)) (1-s)^(-1-g) ds)
 * }</pre>
 */
record ReferenceCaputo(double order, double until) implements TimeDerivative {
    /** With this many nodes in each panel, the rule errs by less than 1e-8 on powers of {@code t^g}. */
    private static final int NODES = 8;

    /** The early panel ends at this share of the time, well away from the singularity of the kernel. */
    private static final double SPLIT = 0.25;

    @Override
    public List<Part> parts() {
        return List.of(new Part(order, 1));
    }

    @Override
    public void emit(Stencil stencil) {
        if (order == 1) {
            stencil.pastRate(stencil.time(), 1);
            return;
        }
        double g = order;
        // The early panel substitutes s = SPLIT z^(2/g), so that powers of t^g become polynomials in z.
        GaussRule early = GaussRule.jacobi(NODES, 2 / g - 1, 0);
        GaussRule late = GaussRule.jacobi(NODES, 0, -g);
        addDifference(stencil, 0, 1);
        for (int k = 0; k < NODES; k++) {
            double s = SPLIT * Math.pow(early.node(k), 2 / g);
            addDifference(stencil, s, g * SPLIT * early.share(k) * Math.pow(1 - s, -1 - g));
            s = SPLIT + (1 - SPLIT) * late.node(k);
            addDifference(stencil, s, g * Math.pow(1 - SPLIT, 1 - g) * late.weight(k) / (1 - s));
        }
    }

    private void addDifference(Stencil stencil, double share, double weight) {
        double scaled = weight * Math.pow(stencil.time(), -order) / Gamma.gamma(1 - order);
        stencil.center(scaled);
        stencil.pastValue(share * stencil.time(), -scaled);
    }
}
