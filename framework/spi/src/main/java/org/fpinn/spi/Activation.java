package org.fpinn.spi;

/**
 * The function that follows each hidden layer of the network. It must have two continuous derivatives, because a
 * residual holds the network's first derivative in space, and training differentiates the residual again.
 */
@Experimental
public interface Activation {
    /** The hyperbolic tangent. A backend recognizes this object by identity, and has its own kernel for it. */
    Activation TANH = StandardActivation.TANH;

    /** The sine. A backend recognizes this object by identity, and has its own kernel for it. */
    Activation SIN = StandardActivation.SIN;

    /**
     * {@return the function's value}
     *
     * @param z the weighted sum that enters a unit
     */
    double value(double z);

    /**
     * {@return the first derivative}
     *
     * @param z the weighted sum that enters a unit
     */
    double slope(double z);

    /**
     * {@return the second derivative}
     *
     * @param z the weighted sum that enters a unit
     */
    double curvature(double z);
}
