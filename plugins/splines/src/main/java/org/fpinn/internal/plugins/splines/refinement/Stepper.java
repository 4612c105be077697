package org.fpinn.internal.plugins.splines.refinement;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An implicit time-stepping method. It extends a trajectory one step at a time, and stores the history that it needs.
 */
interface Stepper {
    /**
     * A time step that has been solved but not yet accepted.
     *
     * @param rate the coefficients of each field's time derivative at the end of the step
     * @param keep adds the step to the method's history; it is run after the step is added to the trajectory
     */
    record Taken(ImplicitStep.Solved solved, double[] rate, Runnable keep) {}

    /**
     * {@return the step to time t, or null if the step is too long for Newton's method}
     *
     * @param predicted predicts the coefficients at any time within the step
     * @param tolerance the L2 error that Newton's method may leave
     */
    @Nullable
    Taken take(double t, DoubleFunction<double[]> predicted, double tolerance);
}
