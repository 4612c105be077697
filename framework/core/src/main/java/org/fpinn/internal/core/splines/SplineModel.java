package org.fpinn.internal.core.splines;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.Checked;
import org.fpinn.internal.core.base.Streams;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.geometry.Embedding;
import org.fpinn.internal.core.geometry.SamplePoint;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.stencil.Estimator;
import org.fpinn.internal.core.stencil.GivenFunction;
import org.fpinn.internal.core.stencil.LeftSide;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;

/** The exterior value, plus a boundary factor times a spline that is known at a list of times. */
public final class SplineModel implements Model {
    /** The report's map of the residual is as fine as a network's with its default batch. */
    private static final int RESIDUALS_A_STEP = 256;

    /** Fine enough that the rule's own error does not show on that map. */
    private static final Fineness FOR_RESIDUALS = new Fineness(48, 7);

    private final Problem problem;
    private final SplineBasis basis;
    private final BitSet occupied;
    private final BoundaryFactor boundary;
    private final Trajectory trajectory;

    public SplineModel(Problem problem, Mesh mesh, Trajectory trajectory) {
        this(problem, mesh.basis(), mesh.occupied(), mesh.boundary(), trajectory);
    }

    private SplineModel(
            Problem problem, SplineBasis basis, BitSet occupied, BoundaryFactor boundary, Trajectory trajectory) {
        this.problem = problem;
        this.basis = basis;
        this.occupied = occupied;
        this.boundary = boundary;
        this.trajectory = trajectory;
    }

    /** {@return the model that gave these tensors} */
    public static SplineModel load(Problem problem, Map<String, Tensor> tensors) {
        CellTree tree = CellTree.read(problem.domain(), Tensor.read(tensors, "cells", -1));
        double[] flags = Tensor.read(tensors, "occupied", tree.leaves().size());
        BitSet occupied = new BitSet();
        IntStream.range(0, flags.length).filter(leaf -> flags[leaf] != 0).forEach(occupied::set);
        SplineBasis basis = new SplineBasis(tree, occupied);
        return new SplineModel(
                problem,
                basis,
                occupied,
                BoundaryFactor.read(problem.domain(), tensors),
                Trajectory.read(tensors, basis.size()));
    }

    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>(trajectory.tensors());
        tensors.put("cells", basis.tree().tensor());
        tensors.put(
                "occupied",
                Tensor.vector(IntStream.range(0, basis.tree().leaves().size())
                        .mapToDouble(leaf -> occupied.get(leaf) ? 1 : 0)
                        .toArray()));
        tensors.put("exponents", boundary.tensor());
        return tensors;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public int residualsAStep() {
        return RESIDUALS_A_STEP;
    }

    private double background() {
        return problem.exterior().constant().orElseThrow();
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        Model.requireInRange(problem, places, times);
        SplineNode node = new SplineNode(basis, boundary);
        return IntStream.range(0, places.length)
                .mapToDouble(i -> value(node.at(places[i]), times[i]))
                .toArray();
    }

    /** The initial data stand as they are until a first step has been taken. */
    private double value(SplineNode node, double t) {
        if (!problem.domain().contains(node)) {
            return background();
        }
        if (problem.equation().time() != null && (t == 0 || trajectory.size() == 1)) {
            return Checked.value(problem.initial(), "equation.initial", node.coordinates(), 0);
        }
        Trajectory.Blend blend = trajectory.at(t);
        return background()
                + node.value(local -> {
                    double sum = 0;
                    for (int k = 0; k < blend.weights().length; k++) {
                        sum += blend.weights()[k]
                                * basis.localCoefficient(local, trajectory.coefficients(blend.last() - k));
                    }
                    return sum;
                });
    }

    /** {@return u less the exterior value at a mesh's points, for comparing solutions} */
    public double[] on(Mesh mesh, double t) {
        double[] coefficients = trajectory.coefficientsAt(t);
        double[] local = IntStream.range(0, basis.localCount())
                .mapToDouble(index -> basis.localCoefficient(index, coefficients))
                .toArray();
        SplineNode node = new SplineNode(basis, boundary);
        return Arrays.stream(mesh.points())
                .mapToDouble(x -> node.at(x).value(index -> local[index]))
                .toArray();
    }

    @Override
    public double[] residuals(double[][] places, double[] times) {
        Model.requireInRange(problem, places, times);
        Domain domain = problem.domain();
        TimeDerivative time = problem.equation().time();
        SplineNode node = new SplineNode(basis, boundary);
        RowWriter writer = new RowWriter(problem, basis, boundary, FOR_RESIDUALS);
        LeftSide reactions = LeftSide.withoutJumps(problem.equation());
        Estimator inTime = new Estimator(
                LeftSide.withoutJumps(new Equation(domain, time, List.of())),
                GivenFunction.Inside.of((x, t) -> value(node.at(x), t), "the solution"),
                problem.exterior());
        SamplePoint point = new SamplePoint(Embedding.plain(domain));
        double[] residuals = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            point.moveTo(places[i], times[i]);
            residuals[i] = Double.NaN;
            if (domain.boundary(point) > Model.LEAST_BOUNDARY && (time == null || times[i] > 0)) {
                RowWriter.Row row = writer.at(places[i], times[i], i);
                residuals[i] = Vectors.dot(row.onBasis(), trajectory.coefficientsAt(times[i]))
                        + background() * row.onConstant()
                        + inTime.at(point, new Streams(i))
                        + reactions.reaction(value(node.at(places[i]), times[i]), point)
                        - Checked.value(problem.source(), "equation.source", places[i], times[i]);
            }
        }
        return residuals;
    }
}
