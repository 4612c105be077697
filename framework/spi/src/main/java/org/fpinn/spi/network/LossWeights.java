package org.fpinn.spi.network;

import org.fpinn.spi.Experimental;
import org.fpinn.spi.Position;

/** Multiplies each residual before the loss squares it. A weight is finite and not negative, and should be of order 1. */
@Experimental
@FunctionalInterface
public interface LossWeights {
    /**
     * {@return the weight of the equation's residual at a point}
     *
     * @param x the place
     * @param t the time
     * @param step the number of training steps that the network has taken
     */
    double ofResidual(Position x, double t, int step);

    /**
     * {@return the weight of the mismatch with a boundary value} Only a problem with a local or one-sided operator and
     * nonzero exterior data has such terms in its loss.
     *
     * @param x a place next to the boundary
     * @param t the time
     * @param step the number of training steps that the network has taken
     */
    default double ofBoundaryValue(Position x, double t, int step) {
        return 1;
    }
}
