package org.fpinn.internal.core.splines;

/**
 * How finely a jump operator is integrated.
 *
 * @param lines the lines through a point of the plane
 * @param nodes the Gauss nodes in a panel
 */
public record Fineness(int lines, int nodes) {
    /** A panel's ends differ by a bounded ratio, so a node gains a digit and a half. */
    private static final double NODES_A_DIGIT = 0.7;

    /** {@return the given lines, with panels whose error is below a relative goal} On a line, more nodes are cheap. */
    public static Fineness of(int lines, double goal, int dimension) {
        double digits = Math.clamp(-Math.log10(goal), 3, 12);
        return new Fineness(lines, (int) Math.ceil((dimension == 1 ? 3 : 1.5) + NODES_A_DIGIT * digits));
    }
}
