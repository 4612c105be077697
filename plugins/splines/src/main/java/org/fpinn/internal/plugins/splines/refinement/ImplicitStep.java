package org.fpinn.internal.plugins.splines.refinement;

import org.fpinn.internal.plugins.splines.galerkin.GalerkinSystem;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.PointMatrix;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.NotFiniteException;
import org.jspecify.annotations.Nullable;

/** Solves the equation at one time by a simplified Newton's method, whose factors serve for many steps. */
final class ImplicitStep {
    /** Factors made for a lead within this ratio of the present one gain half a digit in each iteration. */
    private static final double STALE = 1.3;

    /** Times round, so steps of one length have leads that differ by up to this. */
    private static final double ROUNDING = 1e-6;

    private static final int MOST_ITERATIONS = 12;

    /** Where the terms change, an iteration is dear, and the factors are renewed after a step that took more than these. */
    private static final int MANY_ITERATIONS = 4;

    /** A gain that is not measured again is trusted less with each step, by this power, as Hairer and Wanner do. */
    private static final double FADING = 0.8;

    /** An iteration that gains less than this is given up. */
    private static final double SLOWEST = 0.8;

    private final Meshes meshes;
    private final GalerkinSystem system;
    private final Pointwise pointwise;
    private final boolean byChanges;
    private double[] leads;
    private PointMatrix frozen;
    private int iterations;

    /** What an iteration last gained. It stands for the first of the next step, which then may be the only one. */
    private double contraction = SLOWEST;

    /**
     * Prepares the steps.
     *
     * @param byChanges whether to solve for the change of u, which takes a pass over the terms' rows. Above order 1, the rounding of u itself would act as a force.
     */
    ImplicitStep(Meshes meshes, GalerkinSystem system, Pointwise pointwise, boolean byChanges) {
        this.byChanges = byChanges;
        this.meshes = meshes;
        this.system = system;
        this.pointwise = pointwise;
        leads = Vectors.filled(meshes.count(), Double.NaN);
        frozen = new PointMatrix(meshes);
    }

    /**
     * {@return the solution at a time, or null if the step is too long for the method}
     *
     * @param settledLeads what the formula's leads will be once the steps before it are as long
     * @param tolerance the L2 error that may be left
     * @throws NotFiniteException if the reaction is not finite at an iterate
     */
    @Nullable
    Solved solve(double t, TimeSum formula, double[] settledLeads, double[] predicted, double tolerance) {
        double[] known = Vectors.minus(pointwise.source(t), meshes.values(formula.rest()));
        double[] lift = meshes.liftAt(t);
        double[] first = meshes.withLift(predicted, lift);
        var step = new Step(t, formula.leads(), known, lift, first, meshes.values(first), tolerance);
        double stale = staleness(settledLeads);
        if (!(stale < STALE) || (iterations > MANY_ITERATIONS && (system.changes() || stale > 1 + ROUNDING))) {
            factorize(settledLeads, step);
        }
        Solved solved = iterate(step);
        if (solved == null) {
            factorize(formula.leads(), step);
            solved = iterate(step);
        }
        return solved;
    }

    /** {@return the greatest ratio, either way, of some leads to those of the factors} */
    private double staleness(double[] others) {
        double greatest = 1;
        for (int field = 0; field < others.length; field++) {
            greatest = others[field] == leads[field]
                    ? greatest
                    : Math.max(greatest, Math.max(others[field] / leads[field], leads[field] / others[field]));
        }
        return greatest;
    }

    /** A step's coefficients and values, with their L2 distance from the prediction. */
    record Solved(double[] coefficients, double[] values, double miss) {}

    /** The equation {@code leads u + terms = known} at one time, with the lift's coefficients and a first iterate. */
    private record Step(
            double t,
            double[] leads,
            double[] known,
            double[] lift,
            double[] first,
            double[] values,
            double tolerance) {}

    private void factorize(double[] next, Step step) {
        leads = Vectors.filled(next.length, Double.NaN);
        frozen = system.withSlopes(pointwise.slope(step.values, step.t), step.first, step.t)
                .plus(next);
        system.factorize(frozen, step.first, step.t);
        leads = next;
    }

    private @Nullable Solved iterate(Step step) {
        double[] coefficients = step.first;
        double[] values = step.values;
        double[] lifted = meshes.length() > meshes.size() ? meshes.values(step.lift) : new double[values.length];
        double[] own = meshes.spread(step.leads);
        double last = Double.POSITIVE_INFINITY;
        for (iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
            double[] right = Vectors.minus(
                    Vectors.minus(step.known, Vectors.times(own, values)), pointwise.reaction(values, step.t));
            if (byChanges) {
                double[] change = system.solve(Vectors.minus(right, system.apply(coefficients, step.t)));
                Vectors.addScaled(1, coefficients, change);
                coefficients = change;
            } else {
                Vectors.addScaled(
                        1,
                        Vectors.minus(
                                frozen.times(Vectors.minus(values, lifted)), system.remainder(coefficients, step.t)),
                        right);
                coefficients = system.solve(right);
                Vectors.addScaled(1, step.lift, coefficients);
            }
            double[] next = meshes.values(coefficients);
            double change = meshes.norm(Vectors.minus(next, values));
            // For linear terms that do not change, the rate is known beforehand.
            double rate = pointwise.hasReaction() || system.changes()
                    ? iterations == 1 ? Math.min(SLOWEST, contraction + staleness(step.leads) - 1) : change / last
                    : staleness(step.leads) - 1;
            contraction = iterations == 1 ? Math.pow(Math.max(contraction, Math.ulp(1.0)), FADING) : rate;
            if (change <= step.tolerance * (1 - SLOWEST)
                    || (rate < 1 && change * rate / (1 - rate) <= step.tolerance)) {
                return new Solved(coefficients, next, meshes.norm(Vectors.minus(next, step.values)));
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
