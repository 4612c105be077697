package org.fpinn.internal.plugins.time;

import org.fpinn.spi.Stencil;

/** A quadrature for the Caputo integral, in the share {@code s} of the present time t. */
sealed interface CaputoRule permits GaussJacobiRule, GradedRule, WaveRule {
    /** Adds {@code scale * integral from 0 to 1 of (1-s)^-g d/ds u(t s) ds}, for the order g, or its like above order 1. */
    void emit(Stencil stencil, double scale);
}
