package org.fpinn.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The equation of one field.
 *
 * @param name the field's name
 * @param key the equation's key path in a run file, for messages
 * @param problem the data, and all terms but the coupled ones
 * @param coupled the further terms on the left-hand side
 * @param initialRate du/dt at time 0, if the order in time is above 1
 * @param guess the starting point of the search for a steady nonlinear solution, or null
 * @param functions the functions that the user gave for the data and the terms, other than constants
 */
@Experimental
public record FieldEquation(
        String name,
        String key,
        Problem problem,
        List<CoupledTerm> coupled,
        Field initialRate,
        @Nullable Field guess,
        List<StatedFunction> functions) {
    /**
     * Creates an equation that lists no functions.
     *
     * @param name the field's name
     * @param key the equation's key path
     * @param problem the data, and all terms but the coupled ones
     * @param coupled the further terms
     * @param initialRate du/dt at time 0
     * @param guess the starting point of a nonlinear solve, or null
     */
    public FieldEquation(
            String name,
            String key,
            Problem problem,
            List<CoupledTerm> coupled,
            Field initialRate,
            @Nullable Field guess) {
        this(name, key, problem, coupled, initialRate, guess, List.of());
    }

    /** {@return whether the field has no time derivative, although other fields of its system do} */
    public boolean isConstraint() {
        TimeDerivative time = problem.equation().time();
        return time != null && !time.parts().isEmpty() && time.parts().stream().allMatch(part -> part.weight() == 0);
    }

    /**
     * {@return the same field with another problem}
     *
     * @param other the problem
     */
    public FieldEquation with(Problem other) {
        return new FieldEquation(name, key, other, coupled, initialRate, guess, functions);
    }
}
