package org.fpinn.internal.core.kind;

import java.util.Map;
import org.fpinn.internal.core.analysis.DiffusionSign;
import org.fpinn.internal.core.analysis.ExteriorGrowth;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.internal.core.solver.TrialSpace;
import org.fpinn.spi.Drift;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;

/** What a task asks for. Each trial space takes steady and evolving problems alike, so both are direct. */
public enum ProblemKind {
    DIRECT,
    INVERSE;

    public static ProblemKind of(Task task) {
        return task.unknowns().isEmpty() ? DIRECT : INVERSE;
    }

    /** Refuses a task that no trial space could solve, and has one plan any other. */
    public static Plan plan(Task task, Settings settings, TrialSpace space) {
        requireNonlocalTerm(task.problem());
        DiffusionSign.requireForward(task.problem());
        ExteriorGrowth.requireIntegrable(task.problem());
        UnknownSearch.validate(task);
        return space.plan(task, settings);
    }

    /** Starts the solver of a plan's kind, from a saved state unless that is empty. */
    public static Iteration start(Plan plan, Map<String, Tensor> state) {
        return switch (of(plan.task())) {
            case DIRECT -> plan.start(state);
            case INVERSE ->
                plan instanceof Plan.InTurn inTurn
                        ? new DirectSearch(inTurn, state)
                        : new InverseSolver((Plan.SideBySide) plan, state);
        };
    }

    private static void requireNonlocalTerm(Problem problem) {
        if (problem.equation().terms().stream()
                .allMatch(term -> term.coefficient().isZero()
                        || term.operator() instanceof Drift
                        || term.operator() instanceof Reaction)) {
            throw new InvalidOptionException(
                    "equation.terms",
                    "advection and reaction alone do not determine u from its values outside the domain; add a nonlocal term, such as fractional-laplacian, with a coefficient other than 0");
        }
    }
}
