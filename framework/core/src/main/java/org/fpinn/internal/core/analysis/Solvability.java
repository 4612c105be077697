package org.fpinn.internal.core.analysis;

import org.fpinn.numerics.analysis.Linearity;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Goal;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.TimeDerivative;

/** Refuses a task that no method could solve. */
public final class Solvability {
    private Solvability() {}

    public static void require(Task task) {
        Equations equations = task.equations();
        boolean eigenvalues = task.goal() instanceof Goal.Eigenvalues;
        for (int field = 0; field < (eigenvalues ? 1 : equations.count()); field++) {
            try {
                requireDetermined(equations, field, eigenvalues);
                Slips.requireSymmetricLines(Likeness.of(equations, field));
                DiffusionSign.requireForward(equations, field, eigenvalues);
                ExteriorGrowth.requireIntegrable(Likeness.of(equations, field));
            } catch (InvalidOptionException refusal) {
                throw refusal.key().startsWith("equation.")
                        ? (InvalidOptionException) new InvalidOptionException(
                                        equations.field(field).key()
                                                + refusal.key().substring("equation".length()),
                                        String.valueOf(refusal.getMessage()))
                                .initCause(refusal)
                        : refusal;
            }
        }
        if (eigenvalues && !Linearity.holds(equations.first())) {
            throw new InvalidOptionException(
                    "equation.terms",
                    "eigenvalues need a linear equation; write a potential V as a reaction with the formula V*u");
        }
        requireObservations(task);
    }

    private static void requireObservations(Task task) {
        if (task.observations().size() < task.unknowns().size()) {
            throw new InvalidOptionException(
                    "observations",
                    "there are " + task.observations().size() + " observations for "
                            + task.unknowns().size() + " unknowns; give at least as many");
        }
        TimeDerivative time = task.problem().equation().time();
        double until = time == null ? 0 : time.until();
        for (Observation observation : task.observations()) {
            if (!(observation.t() >= 0 && observation.t() <= until)) {
                throw new InvalidOptionException(
                        "observations",
                        "an observation has t = " + observation.t() + ", outside the solved range from 0 to " + until);
            }
        }
    }

    /** A field with no operator in space obeys an ordinary differential equation at each place. */
    private static void requireDetermined(Equations equations, int field, boolean eigenvalues) {
        Problem problem = Likeness.of(equations, field);
        if (Likeness.hasOperator(problem.equation().terms())) {
            return;
        }
        boolean flows = equations.actingOn(field).findAny().isPresent()
                || problem.equation().terms().stream().anyMatch(term -> term.operator() instanceof Drift);
        if (flows || (problem.equation().time() == null && (equations.count() == 1 || eigenvalues))) {
            throw new InvalidOptionException(
                    "equation.terms",
                    "advection and reaction alone do not determine "
                            + equations.field(field).name()
                            + " from its values outside the domain; add a term that diffuses, such as fractional-laplacian or laplacian, with a coefficient other than 0");
        }
        if (!problem.exterior().isZero()) {
            throw new InvalidOptionException(
                    "equation.exterior",
                    "no operator in space acts on " + equations.field(field).name()
                            + ", so its values outside the domain have no effect; remove them");
        }
    }
}
