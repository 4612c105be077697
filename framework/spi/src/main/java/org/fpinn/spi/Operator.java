package org.fpinn.spi;

import java.util.List;
import java.util.Optional;

/** One term of an equation, without its coefficient. */
public sealed interface Operator permits JumpOperator, StencilOperator, Reaction {
    /**
     * {@return functions such that the operator commutes with every rotation that leaves them all unchanged} The list
     * is empty for an isotropic operator. The default, no list, claims nothing and is always safe. A claim lets the
     * solver use the symmetry of a problem on a ball.
     */
    default Optional<List<Field>> isotropicGiven() {
        return Optional.empty();
    }

    /**
     * {@return the operator's order, symmetry and reach, if they are the same everywhere} A {@link StencilOperator} that
     * diffuses should state them, so that methods can shape their trial functions at the boundary.
     */
    @Experimental
    default Optional<OperatorTraits> traits() {
        return Optional.empty();
    }
}
