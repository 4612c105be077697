package org.fpinn.spi;

import java.util.OptionalInt;

/**
 * What a scheme may assume of the function that its stencils act on.
 *
 * @param equation the equation whose jump operators are to be discretized
 * @param smoothness the function's behaviour at the boundary
 * @param exteriorData whether the function may be nonzero outside the domain; if not, nodes there can be left out
 * @param symmetryRank k, if the function depends only on the distance from the centre of a ball and on k further axes;
 *     see {@link Stencil#frameOffset()}
 * @param wavenumber about how many radians the data oscillate by over one {@link Domain#radius()} of a typical line
 * @param axialWavenumber the same for their variation along the k axes alone, as its fourth derivative shows it; without
 *     symmetry it is 0, unless the trial function carries data that vary along every axis
 * @param fine whether the stencils check a result, and should favour accuracy over speed
 */
public record SchemeContext(
        Equation equation,
        Smoothness smoothness,
        boolean exteriorData,
        OptionalInt symmetryRank,
        double wavenumber,
        double axialWavenumber,
        boolean fine) {
    /** {@return the equation's domain} */
    public Domain domain() {
        return equation.domain();
    }
}
