package org.fpinn.internal.core.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Outcome;
import org.fpinn.internal.core.solver.Quality;
import org.fpinn.internal.core.splines.BoundaryFactor;
import org.fpinn.internal.core.splines.Cell;
import org.fpinn.internal.core.splines.CellData;
import org.fpinn.internal.core.splines.CellTree;
import org.fpinn.internal.core.splines.Fineness;
import org.fpinn.internal.core.splines.GalerkinSystem;
import org.fpinn.internal.core.splines.Mesh;
import org.fpinn.internal.core.splines.SplineModel;
import org.fpinn.internal.core.splines.Trajectory;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/** Solves on finer and finer meshes until the estimated error is small enough. Each step is one such round. */
final class Refinement implements Iteration {
    /** The first round is solved to this, and each later one aims at this share of the error that is indicated. */
    private static final double FIRST_GOAL = 1e-3;

    private static final double AIM = 0.25;

    /** The cells that are not split may hold this share of the error. Halving gains about as much at a corner or a jump. */
    private static final double UNMARKED = 0.3;

    /** Where the mesh is far better than the goal, the goal still falls by no more than this in a round. */
    private static final double STEEPEST = 1.0 / 16;

    /** A mesh that is cut down to fit a limit must still grow by this factor to be worth a round. */
    private static final double LEAST_GROWTH = 1.4;

    /** A jump takes about one round for each halving, and rounding allows some thirty. */
    private static final int MOST_ROUNDS = 60;

    /** Noise from the lines would refine cells that need nothing, so lines are added to keep it at this share of the indicators. */
    private static final double NOISY = 0.12;

    /** A sample of cells can overstate the noise, so the lines grow by steps, and end where they cost as much as many more cells. */
    private static final double MOST_LINE_GROWTH = 2;

    private static final int FIRST_LINES = 16;
    private static final int MOST_LINES = 160;

    /** Rounds are compared at this many of their steps, which crowd where something happens. */
    private static final int COMPARED_TIMES = 96;

    private static final int MOST_STALLS = 3;
    private static final String EARLIER = "earlier.";

    private final Problem problem;
    private final Settings settings;
    private final Effort effort;
    private final BoundaryFactor boundary;
    private final Workers workers;
    private final Survey survey;
    private int rounds;
    private int lines = FIRST_LINES;
    private double goal = FIRST_GOAL;
    private double residual = Double.NaN;
    private ErrorEstimate estimate = ErrorEstimate.NONE;
    private SplineModel model;
    private SplineModel earlier;
    private Mesh mesh;
    private @Nullable Outcome outcome;

    Refinement(Problem problem, Settings settings, BoundaryFactor boundary, Map<String, Tensor> state) {
        this.problem = problem;
        this.settings = settings;
        this.boundary = boundary;
        effort = Effort.of(problem, settings);
        survey = new Survey(problem);
        try (var meshing = new Workers(settings.threads())) {
            mesh = state.isEmpty()
                    ? survey.firstMesh(boundary, meshing)
                    : new Mesh(CellTree.read(problem.domain(), Tensor.read(state, "next", -1)), boundary, meshing);
        }
        // Its residuals depend on every term, so they can show later whether the same lambdas are given.
        model = new SplineModel(problem, mesh, new Trajectory(Vectors.filled(mesh.size(), 1)));
        earlier = model;
        if (!state.isEmpty()) {
            restore(state);
        }
        workers = new Workers(settings.threads());
    }

    @Override
    public double step(double seconds) {
        Round round = solve();
        double indicated = Vectors.norm(round.indicators());
        if (!Double.isFinite(indicated)) {
            throw new NotFiniteException("the solution is not finite; check that the equation has a bounded one");
        }
        model = new SplineModel(problem, mesh, round.trajectory());
        boolean overtaken = estimate.isOvertaken(indicated, goal);
        estimate = estimate.after(rounds == 0 ? 0 : change(round), indicated, goal);
        earlier = overtaken ? model : earlier;
        residual = round.residual();
        goal = Math.max(Math.clamp(AIM * indicated, STEEPEST * goal, goal), ErrorEstimate.ROUNDING);
        lines = moreLines(round.noise() / indicated);
        rounds++;
        outcome = prepareNext(round, indicated);
        return residual * residual;
    }

    /** A corner puts a kink in the integrand over the angle, so the noise falls about like lines^-1.5. */
    private int moreLines(double noisyShare) {
        double growth = noisyShare > NOISY ? Math.min(Math.pow(noisyShare / NOISY, 1 / 1.5), MOST_LINE_GROWTH) : 1;
        return Math.min((int) (lines * growth), MOST_LINES);
    }

    private Round solve() {
        Fineness fineness = Fineness.of(lines, goal, problem.domain().dimension());
        var system = new GalerkinSystem(problem, mesh, fineness, (long) rounds * mesh.points().length, workers);
        var pointwise = new Pointwise(problem, mesh, system, survey.times(), workers);
        TimeDerivative time = problem.equation().time();
        if (time == null) {
            return new SteadySolver(mesh, system, pointwise)
                    .solve(rounds > 0 && pointwise.hasReaction() ? model.on(mesh, 0) : null, goal);
        }
        double[] initial = new CellData(mesh, problem.initial(), "equation.initial", new double[1], workers).at(0);
        return new TimeMarch(mesh, system, pointwise, time, initial, survey, goal).march();
    }

    /** {@return the relative L2 distance from the earlier round, over space and time} */
    private double change(Round round) {
        Trajectory steps = round.trajectory();
        int stride = Math.ceilDiv(steps.size(), COMPARED_TIMES);
        double[] times = IntStream.rangeClosed(0, (steps.size() - 1) / stride)
                .mapToDouble(k -> steps.time(steps.size() - 1 - k * stride))
                .toArray();
        double background = problem.exterior().constant().orElseThrow();
        double[] distances = new double[times.length];
        double[] sizes = new double[times.length];
        workers.forEach(times.length, (k, _) -> {
            double[] values = model.on(mesh, times[k]);
            double span = times.length == 1
                    ? 1
                    : Math.sqrt((times[Math.max(k - 1, 0)] - times[Math.min(k + 1, times.length - 1)]) / times[0]);
            distances[k] = span * mesh.norm(Vectors.minus(values, earlier.on(mesh, times[k])));
            sizes[k] = span * mesh.size(values, background);
        });
        return Arrays.stream(distances).reduce(0, Math::hypot)
                / Arrays.stream(sizes).reduce(Double.MIN_NORMAL, Math::hypot);
    }

    /** Refines the mesh, or returns why there is no further round. */
    private @Nullable Outcome prepareNext(Round round, double indicated) {
        boolean met = estimate.error() <= effort.accuracy();
        if (met && estimate.error() <= effort.bestAccuracy()) {
            return Outcome.ACCURACY;
        }
        if (rounds >= MOST_ROUNDS || estimate.stalls() >= MOST_STALLS) {
            return met ? Outcome.ACCURACY : Outcome.STALLED;
        }
        if (indicated < ErrorEstimate.ROUNDING) {
            return null;
        }
        List<Cell> marked = marked(round.indicators());
        CellTree tree = mesh.basis().tree();
        if (marked.isEmpty()) {
            return met ? Outcome.ACCURACY : Outcome.STALLED;
        }
        for (int count = marked.size(); count > 0; count = count * 2 / 3) {
            Mesh finer = new Mesh(tree.refined(marked.subList(0, count)), boundary, workers);
            if (met ? effort.isCheap(finer, lines) : effort.allows(finer, lines)) {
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

    /** {@return the worst cells, until the others hold little of the error} This is the marking of Dorfler. */
    private List<Cell> marked(double[] indicators) {
        List<Cell> cells = mesh.cells();
        List<Integer> worstFirst = IntStream.range(0, indicators.length)
                .filter(k -> mesh.basis().tree().canSplit(cells.get(k)))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -indicators[k]))
                .toList();
        double left = worstFirst.stream()
                .mapToDouble(k -> indicators[k] * indicators[k])
                .sum();

        double allowed = UNMARKED * UNMARKED * Vectors.dot(indicators, indicators);
        List<Cell> marked = new ArrayList<>();
        for (int k = 0; k < worstFirst.size() && left > allowed; k++) {
            marked.add(cells.get(worstFirst.get(k)));
            left -= Math.pow(indicators[worstFirst.get(k)], 2);
        }
        return marked;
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
        boolean met = estimate.error() <= effort.accuracy();
        String error = Double.isFinite(estimate.error())
                ? String.format(Locale.ROOT, "the estimated error is %.1e", estimate.error())
                : "the error could not be estimated";
        String cause = outcome == Outcome.SIZE
                ? effort.sizeAdvice(mesh.size())
                : outcome == Outcome.STALLED
                        ? "refining no longer lowers it, so rounding or a singular equation is the limit"
                        : "raise training.max-seconds";
        return new Quality(
                residual,
                estimate.error(),
                met,
                met
                        ? List.of()
                        : List.of(String.format(
                                Locale.ROOT, "%s, where %.1e is wanted; %s", error, effort.accuracy(), cause)));
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new HashMap<>(model.tensors());
        earlier.tensors().forEach((name, tensor) -> state.put(EARLIER + name, tensor));
        state.put("next", mesh.basis().tree().tensor());
        state.put("estimate", estimate.tensor());
        state.put("rounds", Tensor.vector(rounds, goal, residual, lines));
        state.put("outcome." + outcome, Tensor.vector());
        return state;
    }

    private void restore(Map<String, Tensor> state) {
        double[] numbers = Tensor.read(state, "rounds", 4);
        rounds = (int) numbers[0];
        goal = numbers[1];
        residual = numbers[2];
        lines = Math.clamp((long) numbers[3], FIRST_LINES, MOST_LINES);
        if (rounds < 0 || !(goal > 0 && goal <= FIRST_GOAL)) {
            throw new IllegalArgumentException("the count of rounds or their goal is out of range");
        }
        estimate = ErrorEstimate.read(Tensor.read(state, "estimate", 5));
        outcome = Arrays.stream(Outcome.values())
                .filter(one -> state.containsKey("outcome." + one))
                .findFirst()
                .orElse(null);
        model = SplineModel.load(problem, state);
        Map<String, Tensor> own = new HashMap<>();
        state.forEach((name, tensor) -> {
            if (name.startsWith(EARLIER)) {
                own.put(name.substring(EARLIER.length()), tensor);
            }
        });
        earlier = SplineModel.load(problem, own);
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
