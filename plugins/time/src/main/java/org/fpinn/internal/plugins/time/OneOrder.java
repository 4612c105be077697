package org.fpinn.internal.plugins.time;

import java.util.List;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.TimeDerivative;

/** Caputo's derivative of one order, of which a sum can take a multiple. */
sealed interface OneOrder extends TimeDerivative permits Caputo, Ordinary {
    void emit(Stencil stencil, double weight);

    @Override
    default void emit(Stencil stencil) {
        emit(stencil, 1);
    }

    @Override
    default OneOrder finer() {
        return this;
    }

    @Override
    default List<Part> parts() {
        return List.of(new Part(order(), 1));
    }
}
