package org.fpinn.internal.plugins.splines.galerkin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.refinement.TimeDependence;
import org.fpinn.numerics.terms.Couplings;
import org.fpinn.numerics.terms.UnitDrift;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Term;
import org.jspecify.annotations.Nullable;

/**
 * Linear terms that do not change, times a function that may: in time, or with the solution. Each group's matrix is assembled once.
 *
 * @param equation the field whose equation they are in
 * @param of the field that they act on
 * @param scale the function, or null for a group of terms that need none
 */
public record TermGroup(
        int equation, int of, List<Term> terms, @Nullable CoupledTerm scale) {
    /** {@return the terms that have an operator, in groups} The first, one for each field, are those on it that have no scale. */
    public static List<TermGroup> of(Equations equations) {
        List<TermGroup> groups = new ArrayList<>();
        IntStream.range(0, equations.count())
                .forEach(field -> groups.add(new TermGroup(field, field, new ArrayList<>(), null)));
        for (int field = 0; field < equations.count(); field++) {
            Problem problem = equations.field(field).problem();
            for (Term term : problem.equation().terms()) {
                if (!(term.operator() instanceof Reaction)
                        && !term.coefficient().isZero()) {
                    add(
                            problem,
                            field,
                            new CoupledTerm(term.name(), Coupling.of(term.coefficient()), field, term.operator()),
                            groups);
                }
            }
            for (CoupledTerm term : equations.field(field).coupled()) {
                if (term.operator() != null) {
                    add(problem, field, term, groups);
                }
            }
        }
        return groups;
    }

    /** A changing velocity has a group for each axis. */
    private static void add(Problem problem, int equation, CoupledTerm term, List<TermGroup> groups) {
        Term bare = new Term(term.name(), Field.constant(1), Objects.requireNonNull(term.operator()));
        Field fixed = term.factor().fixed().orElse(null);
        if (term.operator() instanceof Drift drift
                && !(drift instanceof UnitDrift)
                && TimeDependence.of(problem, bare)) {
            for (int axis = 0; axis < problem.domain().dimension(); axis++) {
                var along = new UnitDrift(axis, problem.domain().center());
                Field component = (x, t) -> {
                    double[] velocity = new double[x.length];
                    drift.velocity(x, t, velocity);
                    return velocity[along.axis()];
                };
                groups.add(new TermGroup(
                        equation,
                        term.of(),
                        List.of(new Term(term.name(), Field.constant(1), along)),
                        new CoupledTerm(
                                term.name(),
                                Couplings.product(term.factor(), Coupling.of(component)),
                                term.of(),
                                along)));
            }
        } else if (fixed == null || TimeDependence.of(problem, fixed)) {
            groups.add(new TermGroup(equation, term.of(), List.of(bare), term));
        } else if (term.of() == equation) {
            groups.get(equation).terms.add(new Term(term.name(), fixed, bare.operator()));
        } else {
            groups.add(
                    new TermGroup(equation, term.of(), List.of(new Term(term.name(), fixed, bare.operator())), null));
        }
    }

    /** {@return whether its rows only involve the splines at their own point} */
    boolean isLocal() {
        return terms.stream()
                .allMatch(term -> term.operator() instanceof Drift || term.operator() instanceof LocalDiffusion);
    }

    boolean isLinear() {
        return scale == null || scale.isLinear();
    }
}
