package org.fpinn.internal.plugins.splines.galerkin;

import java.util.List;

/**
 * How finely jump operators are integrated.
 *
 * @param goal the relative error that the solution is to have
 * @param probes earlier solutions, by which each cell chooses its lines
 * @param turn makes the lines differ from those of other meshes, so that their errors show in a comparison
 */
public record Fineness(double goal, List<Probe> probes, long turn) {
    /** A panel's ends differ by a bounded ratio, so a node gains a digit and a half. */
    private static final double NODES_A_DIGIT = 0.7;

    /**
     * A solution of size 1.
     *
     * @param local its coefficients on the local splines, and then on the lift's shapes
     * @param damping the rate at which the derivative in time damps an error there
     */
    public record Probe(double[] local, double damping) {}

    /** {@return the Gauss nodes in a panel} On a line, more are cheap. */
    int nodes(int dimension) {
        return (int) Math.ceil((dimension == 1 ? 3 : 1.5) + NODES_A_DIGIT * Math.clamp(-Math.log10(goal), 3, 12));
    }
}
