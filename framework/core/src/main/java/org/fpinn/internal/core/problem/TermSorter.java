package org.fpinn.internal.core.problem;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.numerics.terms.Couplings;
import org.fpinn.numerics.terms.UnitDrift;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.NonlinearDrift;
import org.fpinn.spi.Operator;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.Term;

/**
 * Sorts the terms of one field's equation into plain and coupled terms. A plain term is a linear operator or a reaction
 * on that field alone, with a coefficient that depends on no field. All other terms are coupled.
 */
public final class TermSorter {
    private final Domain domain;
    private final int own;
    private final List<Term> plain = new ArrayList<>();
    private final List<CoupledTerm> coupled = new ArrayList<>();

    public TermSorter(Domain domain, int own) {
        this.domain = domain;
        this.own = own;
    }

    /** Adds a coefficient times an operator on some field. */
    public void add(String name, Coupling coefficient, Operator operator, int of) {
        Field fixed = coefficient.fixed().orElse(null);
        if (operator instanceof NonlinearDrift drift) {
            List<Coupling> velocity = drift.velocity();
            for (int axis = 0; axis < velocity.size(); axis++) {
                if (!isZero(velocity.get(axis)) && !isZero(coefficient)) {
                    coupled.add(new CoupledTerm(
                            name,
                            continued(Couplings.product(coefficient, velocity.get(axis))),
                            of,
                            new UnitDrift(velocity.size() == 1 ? UnitDrift.ALL : axis, domain.center())));
                }
            }
        } else if (operator instanceof Reaction(StateFunction function)
                && (fixed == null || function instanceof Coupling)) {
            coupled.add(new CoupledTerm(
                    name, continued(Couplings.product(coefficient, Couplings.ofOne(function, own))), own, null));
        } else if (fixed != null && of == own) {
            plain.add(new Term(
                    name,
                    fixed,
                    operator instanceof Reaction(StateFunction function)
                            ? new Reaction(Continuation.of(function))
                            : operator));
        } else if (!isZero(coefficient)) {
            coupled.add(new CoupledTerm(name, continued(coefficient), of, operator));
        }
    }

    private static Coupling continued(Coupling function) {
        return function.fixed().isPresent() ? function : new Continuation(function);
    }

    private static boolean isZero(Coupling function) {
        return function.fixed().map(Field::isZero).orElse(false);
    }

    public List<Term> plain() {
        return List.copyOf(plain);
    }

    public List<CoupledTerm> coupled() {
        return List.copyOf(coupled);
    }
}
