package org.fpinn.internal.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equations;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Position;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/**
 * Refuses diffusion with the wrong sign. Such diffusion runs backward in time, which is ill-posed, or leaves an
 * eigenvalue problem with no lowest eigenvalue.
 */
public final class DiffusionSign {
    private static final int PROBES = 256;

    private DiffusionSign() {}

    /**
     * Checks the sign of the highest-order terms, which dominate at short wavelengths. The check is skipped if the
     * equation contains diffusion of another field, which may outweigh all of the field's own terms.
     */
    public static void requireForward(Equations equations, int field, boolean eigenvalues) {
        FieldEquation own = equations.field(field);
        TimeDerivative time = own.problem().equation().time();
        Domain domain = own.problem().domain();
        List<CoupledTerm> coupled = own.coupled().stream()
                .filter(term -> term.operator() != null && !(term.operator() instanceof Drift))
                .toList();
        if ((time == null && !eigenvalues)
                || own.isConstraint()
                || coupled.stream().anyMatch(term -> term.of() != field)) {
            return;
        }
        List<Term> terms = new ArrayList<>(own.problem().equation().terms());
        coupled.forEach(term -> terms.add(new Term(
                term.name(), Likeness.frozenFactor(equations, term), Objects.requireNonNull(term.operator()))));
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[domain.dimension()];
        for (int probe = 0; probe < PROBES; probe++) {
            domain.sample(random, x);
            double t = time == null ? 0 : time.until() * (1 - random.nextDouble());
            double highest = 0;
            double sum = 0;
            int culprit = 0;
            for (int k = 0; k < terms.size(); k++) {
                double order = Orders.at(terms.get(k), Position.of(domain, x), t);
                double damping = order > 0 ? damping(terms.get(k), x, t) : 0;
                if (damping != 0 && order >= highest) {
                    sum = (order > highest ? 0 : sum) + damping;
                    highest = order;
                    culprit = damping < 0 ? k : culprit;
                }
            }
            if (sum < 0) {
                throw new InvalidOptionException(
                        own.coupled().isEmpty() ? "equation.terms[" + culprit + "].coefficient" : "equation.terms",
                        (own.coupled().isEmpty()
                                        ? "it"
                                        : "the coefficient of "
                                                + terms.get(culprit).name())
                                + cause(terms.get(culprit), time == null));
            }
        }
    }

    private static double damping(Term term, double[] x, double t) {
        return term.coefficient().value(x, t)
                * (term.operator() instanceof OneSidedJumps jumps
                        ? jumps.kernel().lines().stream()
                                .mapToDouble(Kernel.Line::weight)
                                .sum()
                        : 1);
    }

    private static String cause(Term term, boolean steady) {
        String effect = steady
                ? ", so the eigenvalues fall without end and none is the lowest. "
                : ", so diffusion runs backward in time and the problem is ill-posed. ";
        return switch (term.operator()) {
            case OneSidedJumps _ ->
                " has the wrong sign" + effect
                        + "Terms stand on the left, so a one-sided derivative diffuses with a negative coefficient above order 1, and a positive one below";
            case LocalDiffusion _ ->
                " is negative" + effect
                        + "Terms stand on the left, and the term laplacian is minus the Laplacian, so diffusion has a positive coefficient";
            default ->
                " is negative" + effect
                        + "Terms stand on the left, beside du/dt, and the fractional Laplacian is minus the Laplacian to a power, so diffusion has a positive coefficient";
        };
    }
}
