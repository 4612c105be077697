package org.fpinn.internal.plugins.splines.refinement;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** A rule that takes one implicit step after another along a trajectory, and holds what it needs of the past. */
interface Stepper {
    /**
     * A step that has been solved.
     *
     * @param rate the coefficients of each field's derivative in time, at its end
     * @param keep makes it part of the past, once the trajectory holds it
     */
    record Taken(ImplicitStep.Solved solved, double[] rate, Runnable keep) {}

    /**
     * {@return the step to a time, or null if it is too long for Newton's method}
     *
     * @param predicted gives about the coefficients at any time within it
     * @param tolerance the L2 error that Newton's method may leave
     */
    @Nullable
    Taken take(double t, DoubleFunction<double[]> predicted, double tolerance);
}
