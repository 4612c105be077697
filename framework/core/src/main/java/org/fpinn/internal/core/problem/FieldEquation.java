package org.fpinn.internal.core.problem;

import java.util.List;
import java.util.Objects;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/**
 * The equation of one field.
 *
 * @param key its place in a run file, for messages
 * @param problem its data, and all terms but the coupled ones
 * @param initialRate du/dt at time 0, under an order above 1
 * @param guess where the search for a steady solution starts
 */
public record FieldEquation(
        String name,
        String key,
        Problem problem,
        List<CoupledTerm> coupled,
        Field initialRate,
        @Nullable Field guess) {
    /** {@return whether it has no derivative in time, though other fields do} */
    public boolean isConstraint() {
        return problem.equation().time() instanceof NoDerivative;
    }

    public FieldEquation with(Problem other) {
        return new FieldEquation(name, key, other, coupled, initialRate, guess);
    }

    /** {@return about what the field is like, as far as that is known beforehand} */
    Field likeStart() {
        TimeDerivative time = problem.equation().time();
        if (time == null) {
            return Objects.requireNonNullElse(guess, problem.initial());
        }
        return initialRate.isZero()
                ? problem.initial()
                : (x, _) -> problem.initial().value(x, 0) + time.until() / Math.PI * initialRate.value(x, 0);
    }
}
