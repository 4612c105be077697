package org.fpinn.testkit;

import org.fpinn.spi.Domain;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Stencil;

/** Minus the second derivative on an interval, as a central difference of first derivatives. */
record ReferenceLaplacian(Domain interval) implements LocalDiffusion {
    /** Over this share of the radius, truncation and rounding both stay near 1e-8 or below. */
    private static final double STEP = 1e-4;

    /** A step spans at most this share of the distance from the boundary, where u has a kink. */
    private static final double NEAR_BOUNDARY = 1e-2;

    @Override
    public void emit(Stencil stencil) {
        double step = Math.min(STEP * interval.radius(), NEAR_BOUNDARY * interval.distance(stencil.point()));
        Ray ray = stencil.ray(new double[] {1});
        stencil.derivative(ray, step, -1 / (2 * step));
        stencil.derivative(ray, -step, 1 / (2 * step));
    }
}
