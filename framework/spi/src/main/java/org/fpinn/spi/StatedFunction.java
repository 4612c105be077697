package org.fpinn.spi;

import org.jspecify.annotations.Nullable;

/**
 * A function that the user gave in an equation, listed so that it can be searched for features that sampling would miss.
 *
 * @param key the function's key path in the run file
 * @param role what the function does in the equation
 * @param formula the formula, or null if the function is Java code, which cannot be inspected
 */
@Experimental
public record StatedFunction(
        String key, Role role, @Nullable Enclosable formula) {
    /** What a function does in an equation. */
    @Experimental
    public enum Role {
        /** The source. */
        SOURCE,
        /** The initial data or the initial rate, which are read at time 0. */
        INITIAL,
        /** The exterior data, which are read outside the domain. */
        EXTERIOR,
        /** A term's coefficient, where a narrow dip matters as much as a narrow peak. */
        COEFFICIENT,
        /** An option of an operator, such as a velocity or a reaction's formula. */
        OPTION
    }
}
