package org.fpinn.internal.core.splines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.internal.core.analysis.TimeDependence;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Term;
import org.jspecify.annotations.Nullable;

/**
 * Linear terms that do not change in time, times a function that may. Each group's matrix is assembled once.
 *
 * @param name that of the function, for messages
 * @param scale the function, or null for the group of all terms that need none
 */
public record TermGroup(
        List<Term> terms, String name, @Nullable Field scale) {
    /** {@return an equation's linear terms, in groups} The first has no scale. A changing velocity has one for each axis. */
    public static List<TermGroup> of(Problem problem) {
        List<Term> fixed = new ArrayList<>();
        List<TermGroup> groups = new ArrayList<>(List.of(new TermGroup(fixed, "", null)));
        for (Term term : problem.equation().terms()) {
            if (term.operator() instanceof Reaction || term.coefficient().isZero()) {
                continue;
            }
            boolean scaled = TimeDependence.of(problem, term.coefficient());
            if (term.operator() instanceof Drift drift && (scaled || TimeDependence.of(problem, term))) {
                IntStream.range(0, problem.domain().dimension())
                        .mapToObj(axis -> alongAxis(term, drift, axis))
                        .forEach(groups::add);
            } else if (scaled) {
                groups.add(new TermGroup(
                        List.of(new Term(term.name(), Field.constant(1), term.operator())),
                        "the coefficient of " + term.name(),
                        term.coefficient()));
            } else {
                fixed.add(term);
            }
        }
        return groups;
    }

    private static TermGroup alongAxis(Term term, Drift drift, int axis) {
        Drift unit = (_, _, velocity) -> Arrays.setAll(velocity, i -> i == axis ? 1 : 0);
        return new TermGroup(
                List.of(new Term(term.name(), Field.constant(1), unit)), "the velocity of " + term.name(), (x, t) -> {
                    double[] velocity = new double[x.length];
                    drift.velocity(x, t, velocity);
                    return term.coefficient().value(x, t) * velocity[axis];
                });
    }

    /** {@return whether its rows only involve the splines at their own point} */
    boolean isLocal() {
        return terms.stream().allMatch(term -> term.operator() instanceof Drift);
    }
}
