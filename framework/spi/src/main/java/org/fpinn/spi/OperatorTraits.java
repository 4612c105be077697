package org.fpinn.spi;

/**
 * What a method may assume of a linear operator, at every place and time.
 *
 * @param order the power of the wavenumber with which the operator grows on short waves, from 0 to 2
 * @param isSymmetric whether the operator treats opposite directions alike. A symmetric operator of an order above 0 is
 *     taken to be a diffusion, with the sign of minus the Laplacian, whose solutions meet the boundary like the distance
 *     to the power {@code order / 2}.
 * @param reach the greatest distance at which the operator reads u: 0 for a differential operator, and perhaps infinite
 */
@Experimental
public record OperatorTraits(double order, boolean isSymmetric, double reach) {
    /** Refuses an order or a reach that is out of range. */
    public OperatorTraits {
        if (!(order >= 0 && order <= 2 && reach >= 0)) {
            throw new IllegalArgumentException("an operator has the order " + order + " and the reach " + reach
                    + "; the order must lie between 0 and 2, and the reach must not be negative");
        }
    }
}
