package org.fpinn.internal.core.splines;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.fpinn.internal.core.base.Checked;
import org.fpinn.internal.core.base.Streams;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.cpu.Products;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.exterior.Lift;
import org.fpinn.internal.core.exterior.Surroundings;
import org.fpinn.internal.core.geometry.Embedding;
import org.fpinn.internal.core.geometry.SamplePoint;
import org.fpinn.internal.core.grid.CellTree;
import org.fpinn.internal.core.grid.LocalSplines;
import org.fpinn.internal.core.grid.SplineBasis;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.stencil.Estimator;
import org.fpinn.internal.core.stencil.GivenFunction;
import org.fpinn.internal.core.stencil.LeftSide;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/** A sum of trial functions whose coefficients are known at a list of times, and the exterior data around it. */
public final class SplineModel implements Model {
    /** The report's map of the residual is as fine as a network's with its default batch. */
    private static final int RESIDUALS_A_STEP = 256;

    /** Fine enough that the rule's own error does not show on that map. */
    private static final Fineness FOR_RESIDUALS = new Fineness(1e-7, List.of(), 0);

    private static final int STAGES_FOR_RESIDUALS = 4;

    private final Problem problem;
    private final TrialBasis basis;
    private final Trajectory trajectory;

    /** For each leaf that has been asked for, its local splines as sums of the basis. */
    private final Map<Integer, SplineBasis.Restriction> leaves = new ConcurrentHashMap<>();

    private final AtomicReference<@Nullable Surroundings> surroundings = new AtomicReference<>();

    public SplineModel(Problem problem, TrialBasis basis, Trajectory trajectory) {
        this.problem = problem;
        this.basis = basis;
        this.trajectory = trajectory;
    }

    /** {@return the model that gave these tensors} */
    public static SplineModel load(Problem problem, Map<String, Tensor> tensors) {
        TrialBasis basis = TrialBasis.read(problem, tensors);
        return new SplineModel(problem, basis, Trajectory.read(tensors, basis.length()));
    }

    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>(trajectory.tensors());
        tensors.putAll(basis.tensors());
        return tensors;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    public CellTree tree() {
        return basis.splines().tree();
    }

    public Trajectory trajectory() {
        return trajectory;
    }

    @Override
    public int residualsAStep() {
        return RESIDUALS_A_STEP;
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        Model.requireInRange(problem, places, times);
        SplineNode node = new SplineNode(basis);
        Lift.Inside lift = basis.lift().inside();
        return IntStream.range(0, places.length)
                .mapToDouble(i -> problem.domain().contains(node.at(places[i]))
                        ? history(node, lift).applyAsDouble(times[i])
                        : Checked.value(problem.exterior(), "equation.exterior", places[i], times[i]))
                .toArray();
    }

    /** {@return u by time, at a node inside} The initial data stand as they are until a first step has been taken. */
    private DoubleUnaryOperator history(SplineNode node, Lift.Inside lift) {
        double[] x = node.coordinates().clone();
        LocalSplines here = node.splines();
        double[] locals = here.times(node.factor());
        SplineBasis.Restriction own = leaves.computeIfAbsent(
                here.leaf(),
                leaf -> basis.splines()
                        .restrict(
                                leaf,
                                MatrixUtils.createRealIdentityMatrix(locals.length)
                                        .getData()));
        double[] values = new double[own.functions().length];
        for (int k = 0; k < locals.length; k++) {
            Vectors.addScaled(locals[k], own.values()[k], values);
        }
        double[] shapes = lift.at(x);
        return t -> {
            if (problem.equation().time() != null && (t == 0 || trajectory.size() == 1)) {
                return Checked.value(problem.initial(), "equation.initial", x, 0);
            }
            Trajectory.Blend blend = trajectory.at(t);
            double sum = 0;
            for (int step = 0; step < blend.weights().length; step++) {
                double[] coefficients = trajectory.coefficients(blend.last() - step);
                double value =
                        Products.dot(shapes, 0, coefficients, basis.splines().size(), shapes.length);
                for (int k = 0; k < values.length; k++) {
                    value += values[k] * coefficients[own.functions()[k]];
                }
                sum += blend.weights()[step] * value;
            }
            return basis.shapes().background() + sum;
        };
    }

    /** {@return u less a mesh's background, at its points} */
    public double[] on(Mesh mesh, double t) {
        double[] coefficients = trajectory.coefficientsAt(t);
        double[] local = basis.splines().toLocal(coefficients);
        double[] known = basis.known(coefficients);
        double shift = basis.shapes().background() - mesh.basis().shapes().background();
        SplineNode node = new SplineNode(basis);
        Lift.Inside lift = basis.lift().inside();
        boolean alike = basis.boundary().equals(mesh.basis().boundary());
        double[] values = new double[mesh.points().length];
        Arrays.setAll(
                values,
                p -> node.at(mesh.points()[p]).splines().sum(local) * (alike ? mesh.factor(p) : node.factor())
                        + shift
                        + (known.length == 0 ? 0 : Vectors.dot(known, lift.at(mesh.points()[p]))));
        return values;
    }

    /** {@return the coefficients at a time on the local splines of a finer basis, and then on its lift's shapes} */
    public double[] localsOn(TrialBasis finer, double t) {
        double[] local =
                finer.splines().refinedFrom(basis.splines(), basis.splines().toLocal(trajectory.coefficientsAt(t)));
        return DoubleStream.concat(
                        Arrays.stream(local), Arrays.stream(finer.shapes().weights(t)))
                .toArray();
    }

    @Override
    public double[] residuals(double[][] places, double[] times) {
        Model.requireInRange(problem, places, times);
        Domain domain = problem.domain();
        TimeDerivative time = problem.equation().time();
        SplineNode node = new SplineNode(basis);
        Lift.Inside lift = basis.lift().inside();
        RowWriter writer = new RowWriter(problem.equation().terms(), basis, surroundings(), FOR_RESIDUALS);
        LeftSide reactions = LeftSide.withoutJumps(problem.equation());
        LeftSide inTime = LeftSide.withoutJumps(new Equation(domain, time, List.of()));
        SamplePoint point = new SamplePoint(Embedding.plain(domain));
        double[] residuals = Vectors.filled(places.length, Double.NaN);
        for (int i = 0; i < places.length; i++) {
            point.moveTo(places[i], times[i]);
            if (domain.boundary(point) > Model.LEAST_BOUNDARY && (time == null || times[i] > 0)) {
                DoubleUnaryOperator u = history(node.at(places[i]), lift);
                var given = GivenFunction.Inside.of((_, t) -> u.applyAsDouble(t), "the solution");
                residuals[i] = inSpace(writer, places[i], times[i], i)
                        + new Estimator(inTime, given, problem.exterior()).at(point, new Streams(i))
                        + reactions.reaction(u.applyAsDouble(times[i]), point)
                        - Checked.value(problem.source(), "equation.source", places[i], times[i]);
            }
        }
        return residuals;
    }

    private double inSpace(RowWriter writer, double[] x, double t, int index) {
        double[] row = writer.newRow();
        for (int stage = 0; x.length > 1 && stage < STAGES_FOR_RESIDUALS; stage++) {
            Vectors.scale(LineStages.kept(x.length), row);
            writer.addLines(x, t, LineStages.added(x.length, stage, index), row);
        }
        writer.addRest(x, t, index, row);
        double[] coefficients = trajectory.coefficientsAt(t);
        double[] known = basis.known(coefficients);
        double onKnown = Products.dot(known, 0, row, basis.splines().localCount(), known.length)
                + basis.shapes().background() * row[row.length - 1];
        return onKnown + Vectors.dot(basis.splines().passOn(row), coefficients);
    }

    private Surroundings surroundings() {
        return Objects.requireNonNull(surroundings.updateAndGet(known -> known != null
                ? known
                : new Surroundings(problem, basis.shapes(), 1, FOR_RESIDUALS.goal(), new Workers(1))));
    }
}
