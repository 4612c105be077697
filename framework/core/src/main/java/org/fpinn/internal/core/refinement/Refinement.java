package org.fpinn.internal.core.refinement;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.NotFiniteException;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.grid.Cell;
import org.fpinn.internal.core.grid.CellTree;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Outcome;
import org.fpinn.internal.core.solver.Quality;
import org.fpinn.internal.core.solver.Repeatable;
import org.fpinn.internal.core.splines.Mesh;
import org.fpinn.internal.core.splines.SplineModel;
import org.fpinn.internal.core.splines.Trajectory;
import org.fpinn.spi.Problem;
import org.jspecify.annotations.Nullable;

/** Solves on finer and finer meshes until the estimated error is small enough. Each step is one such round. */
final class Refinement implements Repeatable {
    /** The first round is solved to this, and each later one to a share of the error that is indicated. */
    private static final double FIRST_GOAL = 1e-3;

    /** Where the mesh is far better than the goal, the goal still falls by no more than this in a round. */
    private static final double STEEPEST = 1.0 / 16;

    /** A mesh that is cut down to fit a limit must still grow by this factor to be worth a round. */
    private static final double LEAST_GROWTH = 1.4;

    /** A jump takes about one round for each halving, and rounding allows some thirty. */
    private static final int MOST_ROUNDS = 60;

    /** Rounds are compared at this many of their steps, which crowd where something happens. */
    private static final int COMPARED_TIMES = 96;

    private static final int MOST_STALLS = 3;
    private static final String EARLIER = "earlier.";

    private final Problem problem;
    private final Settings settings;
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
    private Mesh mesh;
    private @Nullable Outcome outcome;

    /** Starts from a saved state, unless that is empty. It closes the workers when it is closed. */
    Refinement(Problem problem, Settings settings, Effort effort, Workers workers, Map<String, Tensor> state) {
        this.problem = problem;
        this.settings = settings;
        this.effort = effort;
        this.workers = workers;
        solver = new RoundSolver(problem, effort, workers);
        mesh = state.isEmpty()
                ? solver.firstMesh()
                : solver.mesh(CellTree.read(problem.domain(), Tensor.read(state, "next", -1)));
        // Its residuals depend on every term, so they can show later whether the same lambdas are given.
        model = new SplineModel(
                problem,
                mesh.basis(),
                new Trajectory(Vectors.filled(mesh.basis().length(), 1)));
        earlier = model;
        if (!state.isEmpty()) {
            restore(state);
        }
    }

    @Override
    public double step(double seconds) {
        Round round = solver.solve(mesh, goal, rounds, rounds == 0 ? null : model);
        double indicated = Vectors.norm(round.indicators());
        if (!Double.isFinite(indicated)) {
            throw new NotFiniteException("the solution is not finite; check that the equation has a bounded one");
        }
        model = new SplineModel(problem, mesh.basis(), round.trajectory());
        boolean overtaken = estimate.isOvertaken(indicated, goal);
        estimate = estimate.after(rounds == 0 ? 0 : change(round), indicated, goal);
        earlier = overtaken ? model : earlier;
        residual = round.residual();
        usedGoal = goal;
        Marking marking = Marking.of(
                mesh, round.indicators(), effort.bestAccuracy() / Math.max(estimate.error(), ErrorEstimate.ROUNDING));
        goal = Math.max(Math.clamp(marking.aim() * indicated, STEEPEST * goal, goal), ErrorEstimate.ROUNDING);

        doubt = round.doubt();
        rounds++;
        outcome = prepareNext(round, marking, indicated);
        return residual * residual;
    }

    @Override
    public Model repeat(Problem other) {
        RoundSolver own = solver.like(other);
        Mesh same = own.mesh(CellTree.read(other.domain(), model.tree().tensor().data()));
        return new SplineModel(
                other,
                same.basis(),
                own.solve(same, usedGoal, rounds - 1, rounds == 1 ? null : model)
                        .trajectory());
    }

    /** {@return the relative L2 distance from the earlier round, over space and time} */
    private double change(Round round) {
        Trajectory steps = round.trajectory();
        int stride = Math.ceilDiv(steps.size(), COMPARED_TIMES);
        double[] times = IntStream.rangeClosed(0, (steps.size() - 1) / stride)
                .mapToDouble(k -> steps.time(steps.size() - 1 - k * stride))
                .toArray();

        double[] distances = new double[times.length];
        double[] sizes = new double[times.length];
        workers.forEach(times.length, (k, _) -> {
            double[] values = model.on(mesh, times[k]);
            double span = times.length == 1
                    ? 1
                    : Math.sqrt((times[Math.max(k - 1, 0)] - times[Math.min(k + 1, times.length - 1)]) / times[0]);
            distances[k] = span * mesh.norm(Vectors.minus(values, earlier.on(mesh, times[k])));
            sizes[k] = span * mesh.size(values);
        });
        return Arrays.stream(distances).reduce(0, Math::hypot)
                / Arrays.stream(sizes).reduce(Double.MIN_NORMAL, Math::hypot);
    }

    /** Refines the mesh, or returns why there is no further round. */
    private @Nullable Outcome prepareNext(Round round, Marking marking, double indicated) {
        boolean met = estimate.error() <= effort.accuracy();
        if (met && estimate.error() <= Math.max(effort.bestAccuracy(), doubt)) {
            return Outcome.ACCURACY;
        }
        if (rounds >= MOST_ROUNDS || estimate.stalls() >= MOST_STALLS) {
            return met ? Outcome.ACCURACY : Outcome.STALLED;
        }
        if (indicated < ErrorEstimate.ROUNDING) {
            return null;
        }
        List<Cell> marked = marking.worstFirst();
        CellTree tree = mesh.tree();
        if (marked.isEmpty()) {
            return met ? Outcome.ACCURACY : Outcome.STALLED;
        }
        for (int count = marked.size(); count > 0; count = count * 2 / 3) {
            Mesh finer = solver.mesh(marking.applied(tree, count));
            if (met ? effort.isCheap(finer, round.lines()) : effort.allows(finer, round.lines())) {
                if (count < marked.size() && finer.size() < LEAST_GROWTH * mesh.size()) {
                    break;
                }
                mesh = finer;
                return null;
            }
            if (met) {
                break;
            }
        }
        return met ? Outcome.ACCURACY : Outcome.SIZE;
    }

    @Override
    public int steps() {
        return rounds;
    }

    /** It is the share of the wanted digits that are had. */
    @Override
    public double progress(double seconds) {
        return outcome != null ? 1 : Math.clamp(Math.log(estimate.error()) / Math.log(effort.bestAccuracy()), 0, 0.99);
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {
        Double budget = settings.training().maxSeconds();
        return Optional.ofNullable(
                outcome == null && rounds > 0 && budget != null && seconds >= budget ? Outcome.MAX_SECONDS : outcome);
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Quality audit() {
        double estimated = Math.max(estimate.error(), doubt);
        boolean met = estimated <= effort.accuracy();
        String error = Double.isFinite(estimated)
                ? String.format(Locale.ROOT, "the estimated error is %.1e", estimated)
                : "the error could not be estimated";
        String cause = doubt > estimate.error()
                ? "the exterior data oscillate or grow too far out to be integrated more finely"
                : outcome == Outcome.SIZE
                        ? effort.sizeAdvice(mesh.size())
                        : outcome == Outcome.STALLED
                                ? "refining no longer lowers it, so rounding or a singular equation is the limit"
                                : "raise training.max-seconds";
        return new Quality(
                residual,
                estimated,
                met,
                met
                        ? List.of()
                        : List.of(String.format(
                                Locale.ROOT, "%s, where %.1e is wanted; %s", error, effort.accuracy(), cause)));
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new HashMap<>(model.tensors());
        Tensor.putUnder(state, EARLIER, earlier.tensors());
        state.put("next", mesh.tree().tensor());
        state.put("estimate", estimate.tensor());
        state.put("rounds", Tensor.vector(rounds, goal, residual, doubt, usedGoal));
        if (outcome != null) {
            state.put("outcome." + outcome, Tensor.vector());
        }
        return state;
    }

    private void restore(Map<String, Tensor> state) {
        double[] numbers = Tensor.read(state, "rounds", 5);
        rounds = (int) numbers[0];
        goal = numbers[1];
        residual = numbers[2];
        doubt = numbers[3];
        usedGoal = Math.clamp(numbers[4], ErrorEstimate.ROUNDING, FIRST_GOAL);
        if (rounds < 0 || !(goal > 0 && goal <= FIRST_GOAL)) {
            throw new IllegalArgumentException("the count of rounds or their goal is out of range");
        }
        estimate = ErrorEstimate.read(Tensor.read(state, "estimate", 5));
        outcome = Arrays.stream(Outcome.values())
                .filter(one -> state.containsKey("outcome." + one))
                .findFirst()
                .orElse(null);
        model = SplineModel.load(problem, state);
        earlier = SplineModel.load(problem, Tensor.under(state, EARLIER));
    }

    @Override
    public String device() {
        return workers.describe();
    }

    @Override
    public Map<String, Long> counters() {
        return Map.of();
    }

    @Override
    public void close() {
        workers.close();
    }
}
