package org.fpinn.spi;

import java.util.Locale;

/** The activations for which the bundled backends have kernels. */
enum StandardActivation implements Activation {
    TANH,
    SIN;

    @Override
    public double value(double z) {
        return this == TANH ? StrictMath.tanh(z) : StrictMath.sin(z);
    }

    @Override
    public double slope(double z) {
        return this == TANH ? 1 - value(z) * value(z) : StrictMath.cos(z);
    }

    @Override
    public double curvature(double z) {
        return this == TANH ? -2 * value(z) * slope(z) : -value(z);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
