package org.fpinn.spi;

import java.util.List;

/** The operator {@code velocity . grad u}, whose velocity depends on the solution. The solver linearizes it. */
@Experimental
public interface NonlinearDrift extends StencilOperator {
    /** {@return the velocity's component along each coordinate, or one for them all} */
    List<Coupling> velocity();

    /** It is not linear, so it has no stencil. */
    @Override
    default void emit(Stencil stencil) {
        throw new UnsupportedOperationException("a velocity that depends on the solution has no stencil");
    }
}
