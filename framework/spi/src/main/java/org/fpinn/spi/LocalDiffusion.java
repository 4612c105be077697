package org.fpinn.spi;

import java.util.List;
import java.util.Optional;

/** Minus the Laplacian. Under it, the exterior data are values on the boundary. Splines apply it exactly, and all else uses its stencil. */
@Experimental
public interface LocalDiffusion extends StencilOperator {
    @Override
    default Optional<List<Field>> isotropicGiven() {
        return Optional.of(List.of());
    }

    @Experimental
    @Override
    default Optional<OperatorTraits> traits() {
        return Optional.of(new OperatorTraits(2, true, 0));
    }
}
