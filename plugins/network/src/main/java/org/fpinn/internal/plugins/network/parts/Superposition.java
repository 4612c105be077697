package org.fpinn.internal.plugins.network.parts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fpinn.internal.plugins.network.survey.Symmetry;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.analysis.Linearity;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Summable;

/** Finds whether a problem is a sum of problems in few variables, and which of those must be solved. */
final class Superposition {
    /** A term that depends on more linear forms than this is hardly easier than the whole problem. */
    private static final int MOST_FORMS = 4;

    /** The number of parts is limited because each takes some tens of seconds to train. */
    private static final int MOST_PARTS = 12;

    private Superposition() {}

    /** The terms of one data function (source, initial or exterior data) that have the same number of axes. */
    record Alike(TermFamily.Datum datum, List<LocalTerm> terms) {}

    /** {@return the families of a problem's terms, if it can be split} */
    static Optional<List<TermFamily>> of(Problem problem) {
        var operators = new Problem(problem.equation(), Field.ZERO, Field.ZERO, Field.ZERO);
        boolean uniform = problem.equation().terms().stream()
                .allMatch(term -> !(term.operator() instanceof JumpOperator jumps)
                        || jumps.uniformKernel().isPresent());
        if (!uniform
                || !Linearity.holds(problem)
                || !List.of().equals(Symmetry.axes(List.of(operators), new SplittableRandom(0)))) {
            return Optional.empty();
        }
        List<TermFamily> families = new ArrayList<>();
        int room = MOST_PARTS;
        for (Alike alike : terms(problem).orElse(List.of())) {
            Optional<TermFamily> family = TermFamily.of(problem, alike.datum, alike.terms, room);
            if (family.isEmpty()) {
                return Optional.empty();
            }
            families.add(family.get());
            room -= family.get().representatives().length;
        }
        return families.isEmpty() ? Optional.empty() : Optional.of(families);
    }

    /**
     * {@return the terms of all the data, grouped by data function and by number of axes} A stored model relies on
     * their order.
     */
    static Optional<List<Alike>> terms(Problem problem) {
        double[] center = problem.domain().center();
        boolean centred = Vectors.norm(center) == 0;
        List<Alike> found = new ArrayList<>();
        for (TermFamily.Datum datum : TermFamily.Datum.values()) {
            Optional<List<Summable.Summand>> summands =
                    summands(datum.of(problem), Math.min(MOST_FORMS, center.length - 2));
            // The squared norm is a function of the radius only if the ball is centred at the origin.
            if (summands.isEmpty() || (!centred && summands.get().stream().anyMatch(Summable.Summand::usesNorm))) {
                return Optional.empty();
            }
            summands.get().stream()
                    .collect(Collectors.groupingBy(Summable.Summand::forms, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .map(same -> LocalTerm.of(same, center))
                    .collect(Collectors.groupingBy(term -> term.axes().size(), TreeMap::new, Collectors.toList()))
                    .values()
                    .forEach(terms -> found.add(new Alike(datum, terms)));
        }
        return Optional.of(found);
    }

    private static Optional<List<Summable.Summand>> summands(Field field, int mostForms) {
        if (field.constant().isPresent()) {
            return Optional.of(field.isZero() ? List.of() : List.of(new Summable.Summand(List.of(), false, field)));
        }
        return field instanceof Summable summable ? summable.summands(mostForms) : Optional.empty();
    }
}
