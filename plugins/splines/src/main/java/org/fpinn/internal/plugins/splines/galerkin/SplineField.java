package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.fpinn.internal.plugins.splines.exterior.Lift;
import org.fpinn.internal.plugins.splines.grid.LocalSplines;
import org.fpinn.internal.plugins.splines.grid.SplineBasis;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.terms.NoDerivative;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;

/**
 * One field of a solution: a combination of trial functions with coefficients at a list of times, and the exterior data
 * outside the domain.
 */
public final class SplineField {
    private final Problem problem;
    private final TrialBasis basis;
    private final Trajectory trajectory;

    /** A cache that holds, for each leaf evaluated so far, the local splines' coefficients in each basis function. */
    private final Map<Integer, SplineBasis.Restriction> leaves = new ConcurrentHashMap<>();

    public SplineField(Problem problem, TrialBasis basis, Trajectory trajectory) {
        this.problem = problem;
        this.basis = basis;
        this.trajectory = trajectory;
    }

    static SplineField load(Problem problem, Problem likeness, Map<String, Tensor> tensors) {
        TrialBasis basis = TrialBasis.read(likeness, tensors);
        return new SplineField(problem, basis, Trajectory.read(tensors, basis.length()));
    }

    Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>(trajectory.tensors());
        tensors.putAll(basis.tensors());
        return tensors;
    }

    TrialBasis basis() {
        return basis;
    }

    public Trajectory trajectory() {
        return trajectory;
    }

    double[] evaluate(double[][] places, double[] times) {
        SplineNode node = new SplineNode(basis);
        Lift.Inside lift = basis.lift().inside();
        return IntStream.range(0, places.length)
                .mapToDouble(i -> problem.domain().contains(node.at(places[i]))
                        ? history(node, lift).applyAsDouble(times[i])
                        : Checked.value(problem.exterior(), "equation.exterior", places[i], times[i]))
                .toArray();
    }

    /** {@return u as a function of time, at a point inside the domain} */
    DoubleUnaryOperator history(double[] x) {
        return history(new SplineNode(basis).at(x), basis.lift().inside());
    }

    /**
     * {@return u as a function of time, at a node inside the domain} The initial data are returned unchanged at time 0,
     * and as long as no time step has been taken.
     */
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
            if (problem.equation().time() != null
                    && !(problem.equation().time() instanceof NoDerivative)
                    && (t == 0 || trajectory.size() == 1)) {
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

    /** {@return u minus a mesh's background, at that mesh's Gauss points} */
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

    /** {@return a {@link RowWriter}'s row applied to the solution at a time} The row is overwritten. */
    double apply(double[] row, double t) {
        double[] coefficients = trajectory.coefficientsAt(t);
        double[] known = basis.known(coefficients);
        double onKnown = Products.dot(known, 0, row, basis.splines().localCount(), known.length)
                + basis.shapes().background() * row[row.length - 1];
        return onKnown + Vectors.dot(basis.splines().passOn(row), coefficients);
    }
}
