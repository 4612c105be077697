package org.fpinn.internal.plugins.network.trial;

import org.fpinn.numerics.analysis.Orders;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Smoothness;

/**
 * Weights a residual by its effect on the solution, which is {@code b^(alpha/2)} for the boundary function b. If the
 * trial function behaves like {@code b^mu} where the local order is a, its residual can grow like {@code b^(mu-a)}. So
 * within a boundary layer the weight falls faster, by enough to keep the weighted residual bounded.
 *
 * @param order alpha, the highest order of the operators
 * @param smoothness how the trial function meets the boundary
 */
public record BoundaryWeight(Problem problem, double order, Smoothness smoothness) {
    /**
     * The greatest value of b in the layer. The layer is thinner in many dimensions, where most volume is near the
     * boundary.
     */
    private static final double THICKEST_LAYER = 0.05;

    public double at(Position x, double t) {
        double boundary = problem.domain().boundary(x);
        double layer = Math.min(THICKEST_LAYER, 0.5 / problem.domain().dimension());
        double excess = Orders.highestAt(problem, x, t, order) - smoothness.exponent() - order / 2;
        return Math.pow(boundary, order / 2) * Math.pow(boundary / (boundary + layer), Math.max(excess, 0));
    }
}
