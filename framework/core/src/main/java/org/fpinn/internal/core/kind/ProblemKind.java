package org.fpinn.internal.core.kind;

import java.util.Map;
import org.fpinn.internal.core.analysis.DiffusionSign;
import org.fpinn.internal.core.analysis.ExteriorGrowth;
import org.fpinn.internal.core.analysis.Linearity;
import org.fpinn.internal.core.analysis.Slips;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.spi.Drift;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;

/** What a task asks for. Each trial space takes steady and evolving problems alike, so both are direct. */
public enum ProblemKind {
    DIRECT,
    INVERSE;

    public static ProblemKind of(Task task) {
        return task.unknowns().isEmpty() ? DIRECT : INVERSE;
    }

    /** Refuses a task that no trial space could solve. */
    public static void requireSolvable(Task task) {
        Equations equations = task.equations();
        for (int field = 0; field < (equations.isSpectral() ? 1 : equations.count()); field++) {
            try {
                requireDetermined(equations, field);
                Slips.requireSymmetricLines(equations.likeness(field));
                DiffusionSign.requireForward(equations, field);
                ExteriorGrowth.requireIntegrable(equations.likeness(field));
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
        if (equations.isSpectral() && !Linearity.holds(equations.first())) {
            throw new InvalidOptionException(
                    "equation.terms",
                    "eigenvalues need a linear equation; write a potential V as a reaction with the formula V*u");
        }
        UnknownSearch.validate(task);
    }

    /** Starts the solver of a plan's kind, from a saved state unless that is empty. */
    public static Iteration start(Plan plan, Map<String, Tensor> state) {
        return switch (of(plan.task())) {
            case DIRECT -> plan.start(state);
            case INVERSE ->
                switch (plan) {
                    case Plan.InTurn inTurn -> new DirectSearch(inTurn, state);
                    case Plan.SideBySide sideBySide -> new InverseSolver(sideBySide, state);
                    // A plan around another starts that one's search itself.
                    default -> plan.start(state);
                };
        };
    }

    /** A field with no operator in space is an ordinary equation at each place. */
    private static void requireDetermined(Equations equations, int field) {
        Problem problem = equations.likeness(field);
        if (Equations.hasOperator(problem.equation().terms())) {
            return;
        }
        boolean flows = equations.actingOn(field).findAny().isPresent()
                || problem.equation().terms().stream().anyMatch(term -> term.operator() instanceof Drift);
        if (flows || (problem.equation().time() == null && (equations.count() == 1 || equations.isSpectral()))) {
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
