package org.fpinn.numerics.terms;

import java.util.List;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.TimeDerivative;

/** A zero time derivative, for a field that has no time derivative in a time-dependent system. */
public record NoDerivative(double until) implements TimeDerivative {
    @Override
    public double order() {
        return 1;
    }

    @Override
    public void emit(Stencil stencil) {
        stencil.center(0);
    }

    @Override
    public List<Part> parts() {
        return List.of(new Part(1, 0));
    }
}
