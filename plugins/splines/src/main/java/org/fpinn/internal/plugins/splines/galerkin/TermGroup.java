package org.fpinn.internal.plugins.splines.galerkin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.numerics.narrow.NarrowFeature;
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
 * Constant linear terms, multiplied by a scale that may depend on time or on the solution. Each group's matrix is
 * assembled once.
 *
 * @param equation the field whose equation contains the terms
 * @param of the field that the terms act on
 * @param scale the varying factor, or null if the terms need none
 */
public record TermGroup(
        int equation, int of, List<Term> terms, @Nullable CoupledTerm scale) {
    /**
     * {@return the terms that have an operator, in groups} The list starts with one group for each field, holding the
     * unscaled terms that act on the field in its own equation.
     */
    public static List<TermGroup> of(Equations equations, List<NarrowFeature> features) {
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
                            groups,
                            features);
                }
            }
            for (CoupledTerm term : equations.field(field).coupled()) {
                if (term.operator() != null) {
                    add(problem, field, term, groups, features);
                }
            }
        }
        return groups;
    }

    /** Adds a term to the groups. A time-dependent velocity gets one group for each axis. */
    private static void add(
            Problem problem, int equation, CoupledTerm term, List<TermGroup> groups, List<NarrowFeature> features) {
        Term bare = new Term(term.name(), Field.constant(1), Objects.requireNonNull(term.operator()));
        Field fixed = term.factor().fixed().orElse(null);
        if (term.operator() instanceof Drift drift
                && !(drift instanceof UnitDrift)
                && TimeDependence.of(problem, bare, features)) {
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
        } else if (fixed == null || TimeDependence.of(problem, fixed, features)) {
            groups.add(new TermGroup(equation, term.of(), List.of(bare), term));
        } else if (term.of() == equation) {
            groups.get(equation).terms.add(new Term(term.name(), fixed, bare.operator()));
        } else {
            groups.add(
                    new TermGroup(equation, term.of(), List.of(new Term(term.name(), fixed, bare.operator())), null));
        }
    }

    /** {@return whether each of the group's rows involves only the splines that are nonzero at the row's point} */
    boolean isLocal() {
        return terms.stream()
                .allMatch(term -> term.operator() instanceof Drift || term.operator() instanceof LocalDiffusion);
    }

    boolean isLinear() {
        return scale == null || scale.isLinear();
    }
}
