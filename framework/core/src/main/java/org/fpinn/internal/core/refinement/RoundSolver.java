package org.fpinn.internal.core.refinement;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.exterior.Lift;
import org.fpinn.internal.core.exterior.Shapes;
import org.fpinn.internal.core.exterior.Surroundings;
import org.fpinn.internal.core.grid.CellTree;
import org.fpinn.internal.core.splines.BoundaryFactor;
import org.fpinn.internal.core.splines.CellData;
import org.fpinn.internal.core.splines.Fineness;
import org.fpinn.internal.core.splines.GalerkinSystem;
import org.fpinn.internal.core.splines.Mesh;
import org.fpinn.internal.core.splines.SplineModel;
import org.fpinn.internal.core.splines.TermGroup;
import org.fpinn.internal.core.splines.Upwind;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/** Solves one problem on any mesh. It holds all that is found of the problem beforehand. */
final class RoundSolver {
    /** The exterior data's shapes are found once, to this share of the finest accuracy that is sought. */
    private static final double EXTERIOR_SHARE = 0.01;

    /** The lines of an evolution are chosen on the solution at so many of its steps. */
    private static final int PROBED_TIMES = 6;

    private final Problem problem;
    private final Effort effort;
    private final Workers workers;
    private final BoundaryFactor boundary;
    private final Lift lift;
    private final Surroundings surroundings;
    private final List<TermGroup> groups;
    private final Survey survey;

    RoundSolver(Problem problem, Effort effort, Workers workers) {
        this(problem, effort, workers, null);
    }

    private RoundSolver(Problem problem, Effort effort, Workers workers, @Nullable Survey known) {
        this.effort = effort;
        this.problem = problem;
        this.workers = workers;
        Shapes shapes = shapes(problem, effort)
                .orElseThrow(() -> new InvalidOptionException(
                        "equation.exterior",
                        "it changes its shape too much in time for splines; set trial.space to network"));
        boundary = BoundaryFactor.of(problem);
        lift = Lift.of(problem.domain(), shapes, effort.accuracy(), effort.bestAccuracy(), workers);
        surroundings = new Surroundings(problem, shapes, effort.accuracy(), effort.bestAccuracy(), workers);
        groups = TermGroup.of(problem);
        survey = known != null ? known : new Survey(problem, groups, shapes);
    }

    /** {@return the solver of a nearby problem, whose data act at the same times} */
    RoundSolver like(Problem other) {
        return new RoundSolver(other, effort, workers, survey);
    }

    static Optional<Shapes> shapes(Problem problem, Effort effort) {
        return Shapes.of(problem, EXTERIOR_SHARE * effort.bestAccuracy());
    }

    Mesh firstMesh() {
        return survey.firstMesh(this::mesh);
    }

    Mesh mesh(CellTree tree) {
        return new Mesh(tree, boundary, lift, new Upwind(problem, groups, boundary), workers);
    }

    /** Solves on a first mesh, to well within a relative goal, with any guess for Newton's method. */
    Round solveFirst(Mesh mesh, double goal, @Nullable SplineModel guess) {
        return solve(mesh, new Fineness(goal, List.of(), 0), guess);
    }

    /** Solves likewise, given a solution on this mesh or a coarser one. */
    Round solve(Mesh mesh, double goal, int round, SplineModel earlier) {
        return solve(mesh, new Fineness(goal, probes(mesh, earlier), (long) round * mesh.points().length), earlier);
    }

    private Round solve(Mesh mesh, Fineness fineness, @Nullable SplineModel earlier) {
        double goal = fineness.goal();
        var system = new GalerkinSystem(
                problem, groups, mesh, surroundings, fineness, GalerkinSystem.availableBytes(), workers);
        var pointwise = new Pointwise(problem, mesh, survey.times(), workers);
        TimeDerivative time = problem.equation().time();
        if (time == null) {
            return new SteadySolver(mesh, system, pointwise)
                    .solve(earlier != null && pointwise.hasReaction() ? earlier.on(mesh, 0) : null, goal);
        }
        double[] initial = new CellData(mesh, problem.initial(), "equation.initial", new double[1], workers).at(0);
        return new TimeMarch(mesh, system, pointwise, time, initial, survey, goal).march();
    }

    private List<Fineness.Probe> probes(Mesh mesh, SplineModel earlier) {
        if (problem.domain().dimension() == 1) {
            return List.of();
        }
        TimeDerivative time = problem.equation().time();
        double[] times = time == null
                ? new double[1]
                : IntStream.rangeClosed(1, PROBED_TIMES)
                        .mapToDouble(k -> time.until() * Math.pow((double) k / PROBED_TIMES, 2))
                        .toArray();
        double[] sizes =
                Arrays.stream(times).map(t -> mesh.size(earlier.on(mesh, t))).toArray();
        double size = Arrays.stream(sizes).reduce(Double.MIN_NORMAL, Math::hypot) / Math.sqrt(times.length);
        return Arrays.stream(times)
                .mapToObj(t -> new Fineness.Probe(
                        Arrays.stream(earlier.localsOn(mesh.basis(), t))
                                .map(value -> value / size)
                                .toArray(),
                        time == null ? 0 : Math.pow(t, -time.order())))
                .toList();
    }
}
