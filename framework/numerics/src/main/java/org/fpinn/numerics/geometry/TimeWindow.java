package org.fpinn.numerics.geometry;

import org.fpinn.spi.TimeDerivative;

/** The derivative in time within a window, as if nothing had happened before its start. */
public interface TimeWindow extends TimeDerivative {
    double start();
}
