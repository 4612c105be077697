package org.fpinn.numerics.geometry;

import org.fpinn.spi.TimeDerivative;

/** A time derivative restricted to a time window, which ignores the history before the window's start. */
public interface TimeWindow extends TimeDerivative {
    double start();
}
