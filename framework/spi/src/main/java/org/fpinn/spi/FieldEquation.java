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
 */
@Experimental
public record FieldEquation(
        String name,
        String key,
        Problem problem,
        List<CoupledTerm> coupled,
        Field initialRate,
        @Nullable Field guess) {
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
        return new FieldEquation(name, key, other, coupled, initialRate, guess);
    }
}
