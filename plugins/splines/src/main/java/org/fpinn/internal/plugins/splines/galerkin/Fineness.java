package org.fpinn.internal.plugins.splines.galerkin;

import java.util.List;

/**
 * The resolution of the quadrature for jump operators.
 *
 * @param goal the target relative error of the solution
 * @param probes earlier solutions, on which each cell tests how many lines it needs
 * @param turn rotates the lines away from those of other meshes, so that quadrature errors show when solutions are
 *     compared
 */
public record Fineness(double goal, List<Probe> probes, long turn) {
    /**
     * The Gauss nodes per digit of accuracy. The distances of a panel's ends have a bounded ratio, so each node gains a
     * digit and a half.
     */
    private static final double NODES_A_DIGIT = 0.7;

    /**
     * A solution, scaled to size 1.
     *
     * @param local its coefficients on the local splines, and then on the lift's shapes
     * @param damping the rate at which the time derivative damps an error at the solution's time
     */
    public record Probe(double[] local, double damping) {}

    /** {@return the number of Gauss nodes in a panel} In one dimension, more nodes are cheap. */
    int nodes(int dimension) {
        return (int) Math.ceil((dimension == 1 ? 3 : 1.5) + NODES_A_DIGIT * Math.clamp(-Math.log10(goal), 3, 12));
    }
}
