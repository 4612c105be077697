package org.fpinn.numerics.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/**
 * Reduces one field of a system, or a nonlinear equation, to a plain problem (one field and no coupled terms) with
 * similar boundary behaviour, magnitude and time dependence. Methods use the plain problem to shape their trial
 * functions, and never solve it.
 */
public final class Likeness {
    private Likeness() {}

    /**
     * {@return the plain problem of one field} The problem has the field's reactions, and every operator but coupled
     * advection that acts on the field. All coefficients are frozen at the expected values of the fields.
     */
    public static Problem of(Equations equations, int index) {
        FieldEquation own = equations.field(index);
        Problem problem = own.problem();
        List<Term> terms = new ArrayList<>(problem.equation().terms());
        equations
                .actingOn(index)
                .filter(term -> !(term.operator() instanceof Drift))
                .forEach(term -> terms.add(
                        new Term(term.name(), frozenFactor(equations, term), Objects.requireNonNull(term.operator()))));
        own.coupled().stream()
                .filter(term -> term.operator() == null)
                .forEach(term -> terms.add(new Term(term.name(), Field.constant(1), new Reaction((u, x, t) -> {
                    double[] state = expectedState(equations, x);
                    state[index] = u;
                    return term.factor().value(state, x, t);
                }))));
        if (!hasOperator(terms)) {
            terms.removeIf(term -> term.coefficient().isZero() && !(term.operator() instanceof Reaction));
        }
        return new Problem(
                new Equation(problem.domain(), problem.equation().time(), terms),
                problem.source(),
                expected(own),
                problem.exterior());
    }

    /** {@return a term's factor, frozen at the expected values of the fields} */
    public static Field frozenFactor(Equations equations, CoupledTerm term) {
        return term.factor().fixed().orElse((x, t) -> term.factor().value(expectedState(equations, x), x, t));
    }

    /**
     * {@return whether there is a nonzero term other than advection and reactions} Only such a term ties the field to
     * its exterior data.
     */
    public static boolean hasOperator(List<Term> terms) {
        return terms.stream()
                .anyMatch(term -> !term.coefficient().isZero()
                        && !(term.operator() instanceof Drift)
                        && !(term.operator() instanceof Reaction));
    }

    private static double[] expectedState(Equations equations, double[] x) {
        return equations.fields().stream()
                .mapToDouble(one -> expected(one).value(x, 0))
                .toArray();
    }

    /**
     * {@return an estimate of a field before the solve} The estimate is the field's guess in a steady problem, and
     * otherwise comes from its initial value and initial rate.
     */
    private static Field expected(FieldEquation field) {
        Problem problem = field.problem();
        TimeDerivative time = problem.equation().time();
        if (time == null) {
            return Objects.requireNonNullElse(field.guess(), problem.initial());
        }
        return field.initialRate().isZero()
                ? problem.initial()
                : (x, _) -> problem.initial().value(x, 0)
                        + time.until() / Math.PI * field.initialRate().value(x, 0);
    }
}
