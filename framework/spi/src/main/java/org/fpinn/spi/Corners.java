package org.fpinn.spi;

/**
 * A family of corners (or, above two dimensions, edges) of a domain, at which solutions are singular.
 *
 * @param angle the typical angle inside the domain, in radians: above pi for a re-entrant corner
 * @param distance a function that is smooth and positive inside, is at most about 1, and falls to zero in proportion
 *     to the distance from the family's nearest member
 */
public record Corners(double angle, Field distance) {
    /**
     * {@return about the power of the distance with which solutions meet these corners} It is interpolated between its limits,
     * {@code order (1 - angle / 2 pi)} at order 0 and {@code pi / angle} at order 2.
     *
     * @param order that of the jumps
     */
    @Experimental
    public double exponent(double order) {
        double low = 1 - angle / (2 * Math.PI);
        double high = Math.min(Math.PI / (2 * angle), 1);
        return order * (low + order / 2 * (high - low));
    }
}
