package org.fpinn.spi;

import org.jspecify.annotations.Nullable;

/**
 * A term that involves another field or has a nonlinear coefficient: a factor times a linear operator on one field.
 *
 * @param name what messages call the term
 * @param factor the factor, which may depend on every field
 * @param of the index of the field that the operator acts on
 * @param operator the operator, or null if the term is the factor alone
 */
@Experimental
public record CoupledTerm(
        String name, Coupling factor, int of, @Nullable Operator operator) {
    /** {@return whether the factor depends on no field} */
    public boolean isLinear() {
        return factor.fixed().isPresent();
    }
}
