package org.fpinn.internal.core.solver;

import java.util.Map;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.spi.Problem;

/** All that is known of a solution outside its trial space. It is immutable and safe on any thread. */
public interface Model {
    /** {@return the problem, with any unknowns at the values found} */
    Problem problem();

    /**
     * {@return u at each place and time, or the exterior data outside} Pass thousands of points at once for speed.
     *
     * @throws IllegalArgumentException if a time lies outside the solved range; it is 0 in a steady problem
     */
    double[] evaluate(double[][] places, double[] times);

    /** {@return one estimate of left side minus source at each point, or NaN outside} */
    double[] residuals(double[][] places, double[] times);

    /** {@return how many residuals cost about as much as one step of the solve did} */
    int residualsAStep();

    /** {@return all that {@link TrialSpace#load} needs} */
    Map<String, Tensor> tensors();
}
