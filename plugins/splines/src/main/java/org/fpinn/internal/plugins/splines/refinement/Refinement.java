package org.fpinn.internal.plugins.splines.refinement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.plugins.splines.galerkin.CellErrors;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.SplineModel;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.internal.plugins.splines.grid.Cell;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.FieldErrors;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Model;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Repeatable;
import org.fpinn.spi.Spectrum;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * Solves on finer and finer meshes until the estimated error is small enough. Each step is a round: one solve on one
 * mesh.
 */
final class Refinement implements Repeatable {
    /** The tolerance of the first round. Each later round's tolerance is a fraction of the indicated error. */
    private static final double FIRST_GOAL = 1e-3;

    /**
     * The tolerance falls by at most this factor per round, even if the mesh is far more accurate than the tolerance.
     */
    private static final double STEEPEST = 1.0 / 16;

    /** If refinement is cut back to fit a size limit, the mesh must still grow by this factor to be worth a round. */
    private static final double LEAST_GROWTH = 1.4;

    /** A jump in the data takes about one round per bisection, and rounding allows about thirty bisections. */
    private static final int MOST_ROUNDS = 60;

    /** The estimate is as likely too low as too high, so refinement aims below the accuracy by this factor. */
    private static final double MARGIN = 2;

    /** A solution that the splines hold exactly has a relative residual below this, even after rounding in small cells. */
    private static final double EXACT_RESIDUAL = 1e-6;

    private static final int MOST_STALLS = 3;
    private static final String EARLIER = "earlier.";

    private final Equations equations;
    private final Task task;
    private final Effort effort;
    private final Workers workers;
    private final RoundSolver solver;
    private int rounds;

    private double doubt;
    private double usedGoal = FIRST_GOAL;
    private double goal = FIRST_GOAL;
    private double residual = Double.NaN;
    private ErrorEstimate estimate = ErrorEstimate.NONE;
    private SplineModel model;
    private SplineModel earlier;
    private @Nullable ErrorMap errors;
    private @Nullable SplineModel guess;
    private Meshes meshes;
    private @Nullable Outcome outcome;

    /** Starts from a saved state, or afresh if the state is empty. Closing the refinement closes the workers. */
    Refinement(Task task, Effort effort, Workers workers, Map<String, Tensor> state) {
        this.task = task;
        equations = task.equations();
        this.effort = effort;
        this.workers = workers;
        solver = new RoundSolver(equations, task.goal(), effort, workers);
        meshes = state.isEmpty()
                ? solver.firstMeshes()
                : solver.meshes(CellTree.read(equations.first().domain(), Tensor.read(state, "next", -1)));
        // This placeholder's residuals depend on every term, so they can later show whether the same lambdas are given.
        model = SplineModel.of(
                equations,
                meshes,
                field -> new Trajectory(Vectors.filled(meshes.get(field).basis().length(), 1)),
                Spectrum.NONE);
        earlier = model;
        if (!state.isEmpty()) {
            restore(state);
        }
    }

    /**
     * Starts one level coarser than the mesh of an earlier run, since the estimate needs two rounds. Newton's method
     * starts from the earlier run's solution.
     *
     * @param error the earlier run's estimated error
     */
    void startFrom(SplineModel before, double error) {
        Meshes coarser = solver.meshesResolving(before.tree().coarsened());
        meshes = task.goal() instanceof Goal.Eigenvalues && coarser.size() < meshes.size() ? meshes : coarser;
        goal = Math.clamp(Math.max(error, effort.bestAccuracy()), ErrorEstimate.ROUNDING, FIRST_GOAL);
        guess = before;
    }

    @Override
    public double step(double seconds) {
        RoundSolver.Solved round =
                rounds == 0 ? solver.solveFirst(meshes, goal, guess) : solver.solve(meshes, goal, rounds, model);
        double indicated = Vectors.norm(round.indicators());
        if (!Double.isFinite(indicated)) {
            throw new NotFiniteException("the solution is not finite; check that the equation has a bounded one");
        }
        model = round.model();
        boolean overtaken = estimate.isOvertaken(indicated, goal);
        List<Comparison> comparisons = Comparison.of(meshes, model, rounds == 0 ? model : earlier, workers);
        double change =
                comparisons.stream().mapToDouble(Comparison::change).max().orElseThrow();
        estimate = estimate.after(Math.max(change, model.spectrum().changeSince(earlier.spectrum())), indicated, goal);
        estimate = solver.indicatorsShowGain() ? estimate : estimate.atLeast(change);
        // Two rounds with one tolerance take the same time steps, so their difference hides the error of those steps.
        double stepError = TimeMarch.STEP_SHARE * goal;
        boolean hidesStepError =
                equations.first().equation().time() != null && goal == usedGoal && estimate.error() < stepError;
        estimate = hidesStepError ? estimate.atLeast(stepError) : estimate;
        earlier = overtaken ? model : earlier;
        residual = round.residual();
        usedGoal = goal;
        Marking marking = Marking.of(
                meshes.first(),
                round.indicators(),
                effort.bestAccuracy() / Math.max(MARGIN * estimate.error(), ErrorEstimate.ROUNDING));
        goal = Math.max(
                Math.clamp(hidesStepError ? 0 : marking.aim() * indicated, STEEPEST * goal, goal),
                ErrorEstimate.ROUNDING);

        doubt = round.doubt();
        errors = new FieldErrors(comparisons.stream()
                .map(one -> one.errors(round.indicators(), error() * (change > 0 ? one.change() / change : 1)))
                .toList());
        rounds++;
        outcome = prepareNext(round, marking, indicated);
        return residual * residual;
    }

    @Override
    public Model repeat(Equations other) {
        RoundSolver own = solver.like(other);
        Meshes same = own.meshes(
                CellTree.read(other.first().domain(), model.tree().tensor().data()));
        return (rounds == 1 ? own.solveFirst(same, usedGoal, null) : own.solve(same, usedGoal, rounds - 1, model))
                .model();
    }

    /** Refines the mesh, or returns why there is no further round. */
    private @Nullable Outcome prepareNext(RoundSolver.Solved round, Marking marking, double indicated) {
        boolean met = MARGIN * estimate.error() <= effort.accuracy();
        if (met && MARGIN * estimate.error() <= Math.max(effort.bestAccuracy(), doubt)) {
            return Outcome.ACCURACY;
        }
        if (rounds >= MOST_ROUNDS || estimate.stalls() >= MOST_STALLS) {
            return end(Outcome.STALLED);
        }
        if (indicated < ErrorEstimate.ROUNDING) {
            // The same mesh is solved again to confirm an exact solution. With a residual left, that would confirm
            // nothing.
            return residual > EXACT_RESIDUAL && Double.isFinite(estimate.error()) ? end(Outcome.STALLED) : null;
        }
        List<Cell> marked = marking.worstFirst();
        CellTree tree = meshes.first().tree();
        if (marked.isEmpty()) {
            return end(Outcome.STALLED);
        }
        for (int count = marked.size(); count > 0; count = count * 2 / 3) {
            Meshes finer = solver.meshes(marking.applied(tree, count));
            if (met ? effort.isCheap(finer, round.load()) : effort.allows(finer, round.load())) {
                if (count < marked.size() && finer.size() < LEAST_GROWTH * meshes.size()) {
                    break;
                }
                meshes = finer;
                return null;
            }
            if (met) {
                break;
            }
        }
        return end(Outcome.SIZE);
    }

    private Outcome end(Outcome miss) {
        return estimate.error() <= effort.accuracy() ? Outcome.ACCURACY : miss;
    }

    @Override
    public int steps() {
        return rounds;
    }

    /** Progress is the fraction of the target digits reached. */
    @Override
    public double progress(double seconds) {
        return outcome != null ? 1 : Math.clamp(Math.log(estimate.error()) / Math.log(effort.bestAccuracy()), 0, 0.99);
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {

        return Optional.ofNullable(
                outcome == null && rounds > 0 && task.budget().isSpent(seconds) ? Outcome.MAX_SECONDS : outcome);
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public double error() {
        return Math.max(estimate.errorOrGuess(), doubt);
    }

    @Override
    public Quality audit() {
        return new Quality(
                        residual,
                        error(),
                        effort.accuracy(),
                        limit(),
                        Double.isFinite(estimate.error()) || error() > effort.accuracy()
                                ? List.of()
                                : List.of("the error was not checked on a second mesh; raise training.max-seconds"),
                        List.of(),
                        errors)
                .with(model.spectrum().doubts(), List.of())
                .with(solver.doubts(model), List.of());
    }

    private Quality.Limit limit() {
        if (doubt > estimate.error()) {
            return new Quality.Limit(
                    "The exterior data vary too fast, or reach too far, to be followed more finely",
                    "cut them off where they no longer matter, or ask for less");
        }
        if (outcome == Outcome.SIZE) {
            return effort.sizeLimit(meshes.size());
        }
        return outcome == Outcome.STALLED
                ? new Quality.Limit(
                        "Refining no longer lowers it, so rounding or a singular equation is the limit", "ask for less")
                : new Quality.Limit("The time ran out", "raise training.max-seconds, or go on with --from");
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new HashMap<>(model.tensors());
        Tensor.putUnder(state, EARLIER, earlier.tensors());
        if (errors != null) {
            Tensor.putUnder(state, ErrorMap.PREFIX, errors.tensors());
        }
        state.put("next", meshes.first().tree().tensor());
        estimate.putIn(state);
        NamedEntries.in(state, "rounds")
                .put("count", rounds)
                .put("goal", goal)
                .put("residual", residual)
                .put("doubt", doubt)
                .put("used-goal", usedGoal);
        if (outcome != null) {
            outcome.putIn(state);
        }
        return state;
    }

    private void restore(Map<String, Tensor> state) {
        NamedEntries stored =
                NamedEntries.in(state, "rounds").orPacked("count", "goal", "residual", "doubt", "used-goal");
        rounds = stored.count("count");
        goal = stored.number("goal");
        residual = stored.number("residual");
        doubt = stored.number("doubt");
        usedGoal = Math.clamp(stored.number("used-goal"), ErrorEstimate.ROUNDING, FIRST_GOAL);
        if (!(goal > 0 && goal <= FIRST_GOAL)) {
            throw new IllegalArgumentException("the goal of the next round is out of range");
        }
        estimate = ErrorEstimate.read(state);
        outcome = Outcome.in(state).orElse(null);
        model = SplineModel.load(equations, state);
        Map<String, Tensor> storedErrors = Tensor.under(state, ErrorMap.PREFIX);
        errors = storedErrors.isEmpty() ? null : CellErrors.load(model, storedErrors);
        earlier = SplineModel.load(equations, Tensor.under(state, EARLIER));
    }

    @Override
    public String device() {
        return workers.describe();
    }

    @Override
    public void close() {
        workers.close();
    }
}
