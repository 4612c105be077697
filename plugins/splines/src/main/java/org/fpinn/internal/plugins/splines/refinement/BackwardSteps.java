package org.fpinn.internal.plugins.splines.refinement;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.numerics.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The backward difference formula of degree 5, for time derivatives of order up to 1. A step takes one solve, and is
 * stable for diffusion with some advection.
 */
final class BackwardSteps implements Stepper {
    private final Meshes meshes;
    private final Evolution evolution;
    private final ImplicitStep implicit;
    private final Trajectory past;
    private final SortedMap<Double, BackwardDerivative> byOrder = new TreeMap<>();

    BackwardSteps(Meshes meshes, Evolution evolution, ImplicitStep implicit, Trajectory past, double shortestStep) {
        this.meshes = meshes;
        this.evolution = evolution;
        this.implicit = implicit;
        this.past = past;
        evolution
                .allOrders()
                .forEach(order -> byOrder.put(
                        order, new BackwardDerivative(order, evolution.until(), shortestStep, meshes.length())));
    }

    @Override
    public @Nullable Taken take(double t, DoubleFunction<double[]> predicted, double tolerance) {
        var sum = new TimeSum(meshes);
        double[] settled = new double[meshes.count()];
        byOrder.forEach((order, derivative) -> {
            BackwardDerivative.Formula formula = derivative.formula(past, t);
            sum.add(evolution.weights(order), formula.lead(), formula.rest());
            Vectors.addScaled(
                    derivative.settledLead(t - past.time(past.size() - 1)), evolution.weights(order), settled);
        });
        ImplicitStep.Solved solved = implicit.solve(t, sum, settled, predicted.apply(t), tolerance);
        return solved == null
                ? null
                : new Taken(
                        solved,
                        sum.at(solved.coefficients()),
                        () -> byOrder.values().forEach(derivative -> derivative.remember(past)));
    }
}
