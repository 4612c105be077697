package org.fpinn.internal.core.refinement;

import org.fpinn.internal.core.base.NotFiniteException;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.splines.GalerkinSystem;
import org.fpinn.internal.core.splines.Mesh;
import org.jspecify.annotations.Nullable;

/** Solves the equation at one time by a simplified Newton's method, whose factors serve for many steps. */
final class ImplicitStep {
    /** Factors made for a lead within this ratio of the present one gain half a digit in each iteration. */
    private static final double STALE = 1.3;

    private static final int MOST_ITERATIONS = 12;

    /** Where the terms change, an iteration is dear, and the factors are renewed after a step that took more than these. */
    private static final int MANY_ITERATIONS = 4;

    /** An iteration that gains less than this is given up. */
    private static final double SLOWEST = 0.8;

    private final Mesh mesh;
    private final GalerkinSystem system;
    private final Pointwise pointwise;
    private double lead = Double.NaN;
    private double[] diagonal = {};
    private int iterations;

    ImplicitStep(Mesh mesh, GalerkinSystem system, Pointwise pointwise) {
        this.mesh = mesh;
        this.system = system;
        this.pointwise = pointwise;
    }

    /**
     * {@return the solution at a time, or null if the step is too long for the method}
     *
     * @param settledLead what the formula's lead will be once the steps before it are as long
     * @param tolerance the L2 error that may be left
     * @throws NotFiniteException if the reaction is not finite at an iterate
     */
    @Nullable
    Solved solve(
            double t, BackwardDerivative.Formula formula, double settledLead, double[] predicted, double tolerance) {
        double[] known = Vectors.minus(pointwise.source(t), mesh.values(formula.rest()));
        double[] lift = mesh.basis().liftAt(t);
        double[] first = predicted.clone();
        System.arraycopy(lift, mesh.size(), first, mesh.size(), lift.length - mesh.size());

        var step = new Step(t, formula.lead(), known, lift, first, mesh.values(first), tolerance);
        if (!(settledLead < STALE * lead && lead < STALE * settledLead)
                || (system.changes() && iterations > MANY_ITERATIONS)) {
            factorize(settledLead, step);
        }
        Solved solved = iterate(step);
        if (solved == null) {
            factorize(formula.lead(), step);
            solved = iterate(step);
        }
        return solved;
    }

    /** A step's coefficients and values, with their L2 distance from the prediction. */
    record Solved(double[] coefficients, double[] values, double miss) {}

    /** The equation {@code lead u + terms = known} at one time, with the lift's coefficients and a first iterate. */
    private record Step(
            double t, double lead, double[] known, double[] lift, double[] first, double[] values, double tolerance) {}

    private void factorize(double next, Step step) {
        lead = Double.NaN;
        diagonal = Vectors.plus(pointwise.slope(step.values, step.t), next);
        system.factorize(diagonal, step.t);
        lead = next;
    }

    private @Nullable Solved iterate(Step step) {
        double[] coefficients = step.first;
        double[] values = step.values;
        double[] lifted = step.lift.length > mesh.size() ? mesh.values(step.lift) : new double[values.length];
        double last = Double.POSITIVE_INFINITY;
        for (iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
            double[] right = Vectors.minus(
                    Vectors.minus(step.known, pointwise.reaction(values, step.t)),
                    system.remainder(coefficients, step.t));
            for (int p = 0; p < right.length; p++) {
                right[p] += (diagonal[p] - step.lead) * values[p] - diagonal[p] * lifted[p];
            }
            coefficients = system.solve(right);
            Vectors.addScaled(1, step.lift, coefficients);
            double[] next = mesh.values(coefficients);
            double change = mesh.norm(Vectors.minus(next, values));
            // For linear terms that do not change, the rate is known beforehand.
            double rate = pointwise.hasReaction() || system.changes()
                    ? iterations == 1 ? SLOWEST : change / last
                    : Math.abs(step.lead / lead - 1);
            if (change <= step.tolerance * (1 - SLOWEST)
                    || (rate < 1 && change * rate / (1 - rate) <= step.tolerance)) {
                return new Solved(coefficients, next, mesh.norm(Vectors.minus(next, step.values)));
            }
            if (!(change < SLOWEST * last)) {
                break;
            }
            values = next;
            last = change;
        }
        return null;
    }
}
