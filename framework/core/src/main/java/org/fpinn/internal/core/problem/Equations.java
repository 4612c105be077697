package org.fpinn.internal.core.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Term;

/**
 * All that is to be solved at once: one field's equation or a system's, on one domain and over one time.
 *
 * @param isSpectral whether the fields are the lowest eigenfunctions of their common left side
 */
public record Equations(List<FieldEquation> fields, boolean isSpectral) {
    public Equations {
        fields = List.copyOf(fields);
    }

    public static Equations of(Problem problem) {
        return new Equations(List.of(new FieldEquation("u", "equation", problem, List.of(), Field.ZERO, null)), false);
    }

    /** {@return the equations of so many eigenfunctions} Their last term is the shift, which is 0 here. */
    public static Equations spectral(Problem problem, int count) {
        Equation own = problem.equation();
        var equation = new Equation(
                own.domain(),
                null,
                Stream.concat(own.terms().stream(), Stream.of(shift(0))).toList());
        var each = new Problem(equation, Field.ZERO, Field.ZERO, Field.ZERO);
        return new Equations(
                IntStream.rangeClosed(1, count)
                        .mapToObj(k -> new FieldEquation("u" + k, "equation", each, List.of(), Field.ZERO, null))
                        .toList(),
                true);
    }

    private static Term shift(double by) {
        return new Term("the eigenvalue", Field.constant(-by), new Reaction((u, _, _) -> u));
    }

    /** {@return the equations of a step of inverse iteration} */
    public Equations shifted(double by, List<Field> sources) {
        List<Term> terms = new ArrayList<>(first().equation().terms());
        terms.set(terms.size() - 1, shift(by));
        var equation = new Equation(first().domain(), null, terms);
        return new Equations(
                IntStream.range(0, count())
                        .mapToObj(k -> field(k).with(new Problem(equation, sources.get(k), Field.ZERO, Field.ZERO)))
                        .toList(),
                true);
    }

    public int count() {
        return fields.size();
    }

    public FieldEquation field(int index) {
        return fields.get(index);
    }

    public List<String> names() {
        return fields.stream().map(FieldEquation::name).toList();
    }

    /** {@return the first field's problem, which has the domain and the time of all} */
    public Problem first() {
        return fields.getFirst().problem();
    }

    /** {@return the first field's equation alone, with other data or another time} */
    public Equations only(Problem problem) {
        return new Equations(List.of(fields.getFirst().with(problem)), false);
    }

    /** {@return whether the {@link #first} problem is all that there is} */
    public boolean isPlain() {
        return count() == 1
                && !isSpectral
                && field(0).coupled().isEmpty()
                && field(0).initialRate().isZero();
    }

    /** {@return the terms of any equation that apply an operator to a field, beside its own plain ones} */
    public Stream<CoupledTerm> actingOn(int field) {
        return fields.stream()
                .flatMap(one -> one.coupled().stream())
                .filter(term -> term.of() == field && term.operator() != null);
    }

    /** {@return about the value of each field at a place, as far as that is known beforehand} */
    public double[] likeState(double[] x) {
        return fields.stream().mapToDouble(one -> one.likeStart().value(x, 0)).toArray();
    }

    /**
     * {@return a problem of one field alone that behaves as it does: at the boundary, in size and in time} It has every operator but advection that acts on that field, and its reactions, with all else held at {@link #likeState}. It shapes the trial functions, and is never solved.
     */
    public Problem likeness(int index) {
        FieldEquation own = field(index);
        Problem problem = own.problem();
        List<Term> terms = new ArrayList<>(problem.equation().terms());
        actingOn(index)
                .filter(term -> !(term.operator() instanceof Drift))
                .forEach(term -> terms.add(new Term(term.name(), held(term), Objects.requireNonNull(term.operator()))));
        own.coupled().stream()
                .filter(term -> term.operator() == null)
                .forEach(term -> terms.add(new Term(term.name(), Field.constant(1), new Reaction((u, x, t) -> {
                    double[] state = likeState(x);
                    state[index] = u;
                    return term.factor().value(state, x, t);
                }))));
        if (!hasOperator(terms)) {
            terms.removeIf(term -> term.coefficient().isZero() && !(term.operator() instanceof Reaction));
        }
        return new Problem(
                new Equation(problem.domain(), problem.equation().time(), terms),
                problem.source(),
                own.likeStart(),
                problem.exterior());
    }

    /** {@return a term's factor at that state} */
    public Field held(CoupledTerm term) {
        return term.factor().fixed().orElse((x, t) -> term.factor().value(likeState(x), x, t));
    }

    /** {@return whether some terms tie a field to the boundary} */
    public static boolean hasOperator(List<Term> terms) {
        return terms.stream()
                .anyMatch(term -> !term.coefficient().isZero()
                        && !(term.operator() instanceof Drift)
                        && !(term.operator() instanceof Reaction));
    }
}
