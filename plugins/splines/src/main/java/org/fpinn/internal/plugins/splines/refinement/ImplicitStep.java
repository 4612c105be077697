package org.fpinn.internal.plugins.splines.refinement;

import org.fpinn.internal.plugins.splines.galerkin.GalerkinSystem;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.PointMatrix;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.NotFiniteException;
import org.jspecify.annotations.Nullable;

/** Solves the equation at one time by a simplified Newton's method, which reuses one factorization for many steps. */
final class ImplicitStep {
    /**
     * A factorization whose leading coefficient is within this ratio of the current one still gains half a digit per
     * iteration.
     */
    private static final double STALE = 1.3;

    /** Rounding makes the leading coefficients of equal steps differ by up to this fraction. */
    private static final double ROUNDING = 1e-6;

    private static final int MOST_ITERATIONS = 12;

    /**
     * If the terms change, iterations are expensive, so the matrix is factorized again after a step that took more than
     * this many.
     */
    private static final int MANY_ITERATIONS = 4;

    /**
     * A contraction rate that is not measured again is raised to this power at each step, so it is trusted less and
     * less, as in Hairer and Wanner.
     */
    private static final double FADING = 0.8;

    /** The iteration is abandoned if its contraction rate is worse than this. */
    private static final double SLOWEST = 0.8;

    private final Meshes meshes;
    private final GalerkinSystem system;
    private final Pointwise pointwise;
    private final boolean byChanges;
    private double[] leads;
    private PointMatrix frozen;
    private int iterations;

    /**
     * The last contraction rate. It is assumed for the first iteration of the next step, so that one iteration may
     * suffice.
     */
    private double contraction = SLOWEST;

    /**
     * Prepares the steps.
     *
     * @param byChanges whether to solve for the increment of u, which costs a pass over the terms' rows. Above order 1
     *     in time, the rounding error of u itself would act as a force.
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
     * {@return the solution at a time, or null if the step is too long for Newton's method}
     *
     * @param settledLeads the formula's leading coefficients once the preceding steps have the same length as this one
     * @param tolerance the L2 error that the iteration may leave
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

    /**
     * {@return the largest ratio, in either direction, between the given leading coefficients and those of the
     * factorization}
     */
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
            // For constant linear terms, the contraction rate is known in advance.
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
