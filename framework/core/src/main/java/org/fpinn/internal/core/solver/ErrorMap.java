package org.fpinn.internal.core.solver;

import java.util.Map;
import org.fpinn.internal.core.base.Tensor;

/** The estimated absolute error of a solution, from place to place. It is immutable and safe on any thread. */
public interface ErrorMap {
    /** The prefix of its tensors among those of a stored model. */
    String PREFIX = "error.";

    /** {@return the error at each place and time} It is 0 outside the domain, where u is given. */
    double[] at(double[][] places, double[] times);

    /** {@return the error of one of the fields} A map gives the first until it is asked. */
    default ErrorMap field(int index) {
        return this;
    }

    /** {@return all that {@link TrialSpace#loadErrors} needs} */
    Map<String, Tensor> tensors();
}
