package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.splines.exterior.Lift;
import org.fpinn.internal.plugins.splines.exterior.Shapes;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.internal.plugins.splines.galerkin.BoundaryFactor;
import org.fpinn.internal.plugins.splines.galerkin.CellData;
import org.fpinn.internal.plugins.splines.galerkin.Fineness;
import org.fpinn.internal.plugins.splines.galerkin.GalerkinSystem;
import org.fpinn.internal.plugins.splines.galerkin.Mesh;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.SplineModel;
import org.fpinn.internal.plugins.splines.galerkin.TermGroup;
import org.fpinn.internal.plugins.splines.galerkin.Upwind;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.Goal;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/** Solves a system of equations on any grid. It holds everything that can be computed before a grid is chosen. */
final class RoundSolver {
    /** The exterior data's shapes are computed once, to this fraction of the tightest accuracy sought. */
    private static final double EXTERIOR_SHARE = 0.01;

    /** In a time-dependent problem, the quadrature lines are chosen from the earlier solution at this many times. */
    private static final int PROBED_TIMES = 6;

    /**
     * For eigenvalues, the first mesh has at least this many unknowns per function in the block of the inverse
     * iteration.
     */
    private static final int SIZE_A_FUNCTION = 3;

    private final Equations equations;

    /** The equations that have their own matrix. All eigenfunctions share the matrix of the first. */
    private final Equations distinct;

    private final Goal sought;
    private final Effort effort;
    private final Workers workers;
    private final List<Setting> fields;
    private final List<TermGroup> groups;
    private final Survey survey;
    private final NarrowData narrow;

    /** The ingredients of a field's trial and test functions, and the analysis of its exterior data. */
    private record Setting(
            BoundaryFactor boundary, Lift lift, Surroundings surroundings, Upwind upwind, double doubt) {}

    /**
     * A round's solution.
     *
     * @param load the round's {@link Effort#load}
     * @param doubt the relative error that comes from the exterior data, which refinement does not lower
     */
    record Solved(SplineModel model, double[] indicators, double residual, double load, double doubt) {}

    RoundSolver(Equations equations, Goal sought, Effort effort, Workers workers) {
        this(equations, sought, effort, workers, null);
    }

    private RoundSolver(Equations equations, Goal sought, Effort effort, Workers workers, @Nullable Survey known) {
        this.sought = sought;
        this.effort = effort;
        this.equations = equations;
        this.workers = workers;
        distinct = sought instanceof Goal.Eigenvalues ? equations.only(equations.first()) : equations;
        narrow = new NarrowData(distinct, effort.bestAccuracy());
        groups = TermGroup.of(distinct, narrow.features());
        fields = IntStream.range(0, distinct.count()).mapToObj(this::setting).toList();
        survey = known != null
                ? known
                : new Survey(
                        equations,
                        sought,
                        groups,
                        fields.stream().map(field -> field.lift.shapes()).toList());
    }

    private Setting setting(int field) {
        Problem problem = Likeness.of(distinct, field);
        Shapes shapes = shapes(problem, effort)
                .orElseThrow(() -> new InvalidOptionException(
                        distinct.field(field).key() + ".exterior",
                        "it changes its shape too much in time for splines; choose another method"));
        BoundaryFactor boundary = BoundaryFactor.of(problem);
        Lift lift = Lift.of(problem.domain(), shapes, effort.accuracy(), effort.bestAccuracy(), workers);
        var surroundings = new Surroundings(problem, shapes, effort.accuracy(), effort.bestAccuracy(), workers);
        return new Setting(
                boundary,
                lift,
                surroundings,
                new Upwind(problem, groups.get(field).terms(), boundary),
                Math.max(surroundings.doubt(), Orders.hasBoundaryValues(problem) ? lift.misfit() : 0));
    }

    /**
     * {@return a solver for similar equations} It reuses this solver's survey, so their data must act at the same
     * times.
     */
    RoundSolver like(Equations other) {
        return new RoundSolver(other, sought, effort, workers, survey);
    }

    static Optional<Shapes> shapes(Problem problem, Effort effort) {
        return Shapes.of(problem, EXTERIOR_SHARE * effort.bestAccuracy());
    }

    Meshes firstMeshes() {
        return survey.firstMeshes(
                this::meshes,
                narrow::resolving,
                sought instanceof Goal.Eigenvalues ? SIZE_A_FUNCTION * EigenSolver.blockSize(equations.count()) : 0);
    }

    /** {@return some times at which the data show their shapes, those of the pulses included} */
    private double[] times() {
        return DoubleStream.concat(Arrays.stream(survey.times()), narrow.pulseTimes())
                .toArray();
    }

    /** {@return reasons not to call a solution converged, for the narrow features of the data that the solution misses} */
    List<String> doubts(SplineModel solution) {
        Meshes meshes = meshes(solution.tree());
        return Stream.concat(
                        narrow.doubts(solution.tree(), effort.accuracy()).stream(),
                        NarrowRanges.of(distinct, meshes, solution)
                                .doubts(meshes, solution, effort.accuracy())
                                .stream())
                .distinct()
                .toList();
    }

    /**
     * {@return whether the indicators tell by how much a round lowers the error} Around a narrow feature they fall faster than
     * the error, part of which comes from quadrature across many scales, or from a jump in a coefficient.
     */
    boolean indicatorsShowGain() {
        return !narrow.gradesMesh();
    }

    /** {@return the meshes on a grid that is refined where it misses a narrow feature of the data} */
    Meshes meshesResolving(CellTree tree) {
        return meshes(narrow.resolving(tree));
    }

    Meshes meshes(CellTree tree) {
        return new Meshes(fields.stream()
                .map(field -> new Mesh(tree, field.boundary, field.lift, field.upwind, narrow.breakpoints(), workers))
                .toList());
    }

    /**
     * Solves on a first grid, to well within a relative goal, starting from the solution of a similar problem if one is
     * given.
     */
    Solved solveFirst(Meshes meshes, double goal, @Nullable SplineModel nearby) {
        return solve(meshes, goal, _ -> new Fineness(goal, List.of(), 0), nearby);
    }

    /** Solves to well within a relative goal, given an earlier solution on this grid or a coarser one. */
    Solved solve(Meshes meshes, double goal, int round, SplineModel earlier) {
        TimeDerivative time = equations.first().equation().time();
        double[] times = time == null
                ? new double[1]
                : IntStream.rangeClosed(1, PROBED_TIMES)
                        .mapToDouble(k -> time.until() * Math.pow((double) k / PROBED_TIMES, 2))
                        .toArray();
        double[] sizes = IntStream.range(0, equations.count())
                .mapToDouble(k -> Vectors.safeNorm(Arrays.stream(times)
                                        .map(t -> meshes.get(k)
                                                .size(earlier.spline(k).on(meshes.get(k), t)))
                                        .toArray())
                                / Math.sqrt(times.length)
                        + Double.MIN_NORMAL)
                .toArray();
        IntFunction<Stream<Fineness.Probe>> probes = k -> Arrays.stream(times)
                .mapToObj(t -> new Fineness.Probe(
                        Arrays.stream(earlier.spline(k).localsOn(meshes.get(k).basis(), t))
                                .map(value -> value / sizes[k])
                                .toArray(),
                        time == null ? 0 : Evolution.of(equations).rates(t)[k]));
        IntFunction<List<Fineness.Probe>> ofField =
                field -> meshes.first().tree().dimension() == 1
                        ? List.of()
                        : (sought instanceof Goal.Eigenvalues
                                        ? IntStream.range(0, equations.count())
                                        : IntStream.of(field))
                                .mapToObj(probes)
                                .flatMap(each -> each)
                                .toList();
        return solve(
                sought instanceof Goal.Eigenvalues ? meshes : meshes.forSizes(sizes),
                goal,
                field -> new Fineness(goal, ofField.apply(field), (long) round * meshes.points()),
                earlier);
    }

    private Solved solve(Meshes meshes, double goal, IntFunction<Fineness> fineness, @Nullable SplineModel earlier) {
        var system = new GalerkinSystem(
                distinct,
                groups,
                meshes,
                IntStream.range(0, fields.size())
                        .mapToObj(k -> new GalerkinSystem.Quadrature(fields.get(k).surroundings, fineness.apply(k)))
                        .toList(),
                GalerkinSystem.availableBytes(),
                workers);
        var pointwise = new Pointwise(distinct, meshes, times(), workers);
        Round round;
        if (sought instanceof Goal.Eigenvalues) {
            round = new EigenSolver(meshes, system, pointwise, equations.count())
                    .solve(
                            earlier == null
                                    ? List.of()
                                    : IntStream.range(0, equations.count())
                                            .mapToObj(k -> earlier.spline(k).on(meshes.first(), 0))
                                            .toList(),
                            goal);
        } else if (equations.first().equation().time() == null) {
            boolean linear = system.isLinear() && !pointwise.hasReaction();
            boolean guessed = distinct.fields().stream().anyMatch(field -> field.guess() != null);
            double[] start = linear
                    ? null
                    : earlier != null
                            ? earlier.on(meshes, 0)
                            : guessed ? given(meshes, FieldEquation::guess, "guess", true) : null;
            round = new SteadySolver(meshes, system, pointwise).solve(start, earlier != null, goal);
        } else {
            round = new TimeMarch(
                            meshes,
                            system,
                            pointwise,
                            Evolution.of(equations),
                            given(meshes, field -> field.problem().initial(), "initial", true),
                            given(meshes, FieldEquation::initialRate, "initial-rate", false),
                            new TimeMarch.Guide(survey, narrow, NarrowRanges.of(equations, meshes, earlier), times()),
                            goal)
                    .march();
        }
        return new Solved(
                SplineModel.of(equations, meshes, round.trajectories()::get, round.spectrum()),
                round.indicators(),
                round.residual(),
                Effort.load(
                        system.lines(),
                        equations.first().equation().time() != null
                                        && (Evolution.of(equations).hasWaves() || narrow.switches())
                                ? round.trajectories().getFirst().size()
                                : 0),
                fields.stream().mapToDouble(Setting::doubt).reduce(system.doubt(), Math::max));
    }

    /**
     * {@return a given function of each field at the Gauss points, optionally minus the background} A missing function
     * gives zeros, which stand for the background.
     */
    private double[] given(
            Meshes meshes, Function<FieldEquation, @Nullable Field> datum, String key, boolean lessBackground) {
        return meshes.joined(k -> {
            Field field = datum.apply(distinct.field(k));
            return field == null
                    ? new double[meshes.points()]
                    : Vectors.plus(
                            new CellData(
                                            meshes.get(k),
                                            field,
                                            distinct.field(k).key() + "." + key,
                                            new double[1],
                                            workers)
                                    .at(0),
                            lessBackground ? -fields.get(k).lift.shapes().background() : 0);
        });
    }
}
