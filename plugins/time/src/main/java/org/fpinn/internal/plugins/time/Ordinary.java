package org.fpinn.internal.plugins.time;

import java.util.OptionalDouble;
import org.fpinn.spi.Stencil;

/** The first or the second derivative in time. */
record Ordinary(double order, double until) implements OneOrder {
    /** The second is a difference of the first over this share of the time so far, which errs by 1e-10 over one radian. */
    private static final double STEP = 2e-5;

    @Override
    public void emit(Stencil stencil, double weight) {
        double t = stencil.time();
        if (order == 1) {
            stencil.pastRate(t, weight);
            return;
        }
        double step = STEP * t;
        stencil.pastRate(t, 1.5 * weight / step);
        stencil.pastRate(t - step, -2 * weight / step);
        stencil.pastRate(t - 2 * step, 0.5 * weight / step);
    }

    @Override
    public OptionalDouble ofPower(double power, double t) {
        return OptionalDouble.of(power * (order == 1 ? 1 : power - 1) * Math.pow(t, power - order));
    }
}
