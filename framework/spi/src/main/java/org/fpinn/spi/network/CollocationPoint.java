package org.fpinn.spi.network;

import org.fpinn.spi.Experimental;
import org.fpinn.spi.Position;

/** A place and time at which the network's residual is evaluated. The network reuses its points from step to step. */
@Experimental
public interface CollocationPoint extends Position {
    /** {@return the time, which is 0 in a steady problem} */
    double time();

    /**
     * Moves the point.
     *
     * @param x the coordinates, which the point copies
     * @param t the time
     */
    void moveTo(double[] x, double t);
}
