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

    /** An iteration that gains less than this is given up. */
    private static final double SLOWEST = 0.8;

    private final Mesh mesh;
    private final GalerkinSystem system;
    private final Pointwise pointwise;
    private double lead = Double.NaN;
    private double[] diagonal = {};

    ImplicitStep(Mesh mesh, GalerkinSystem system, Pointwise pointwise) {
        this.mesh = mesh;
        this.system = system;
        this.pointwise = pointwise;
    }

    /**
     * {@return the coefficients at a time, or null if the step is too long for the method}
     *
     * @param settledLead what the formula's lead will be once the steps before it are as long
     * @param tolerance the L2 error that may be left
     * @throws NotFiniteException if the reaction is not finite at an iterate
     */
    double @Nullable [] solve(
            double t, BackwardDerivative.Formula formula, double settledLead, double[] predicted, double tolerance) {
        double[] known = Vectors.minus(pointwise.source(t), mesh.values(formula.rest()));
        if (!(settledLead < STALE * lead && lead < STALE * settledLead)) {
            factorize(settledLead, predicted, t);
        }
        double[] solved = iterate(t, formula.lead(), known, predicted, tolerance);
        if (solved == null) {
            factorize(formula.lead(), predicted, t);
            solved = iterate(t, formula.lead(), known, predicted, tolerance);
        }
        return solved;
    }

    private void factorize(double next, double[] values, double t) {
        lead = Double.NaN;
        diagonal = Vectors.plus(pointwise.slope(values, t), next);
        system.factorize(diagonal, true);
        lead = next;
    }

    private double @Nullable [] iterate(
            double t, double ownLead, double[] known, double[] predicted, double tolerance) {
        double[] values = predicted;
        double last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] right = Vectors.minus(known, pointwise.reaction(values, t));
            for (int p = 0; p < right.length; p++) {
                right[p] += (diagonal[p] - ownLead) * values[p];
            }
            double[] coefficients = system.solve(right);
            double[] next = mesh.values(coefficients);
            double change = mesh.norm(Vectors.minus(next, values));
            // Without a reaction, the rate is known beforehand.
            double rate =
                    pointwise.hasReaction() ? iteration == 0 ? SLOWEST : change / last : Math.abs(ownLead / lead - 1);
            if (change <= tolerance * (1 - SLOWEST) || (rate < 1 && change * rate / (1 - rate) <= tolerance)) {
                return coefficients;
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
