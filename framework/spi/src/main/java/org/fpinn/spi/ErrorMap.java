package org.fpinn.spi;

import java.util.Map;

/** The estimated absolute error of a solution, from place to place. A map is immutable and safe on any thread. */
@Experimental
public interface ErrorMap {
    /** The prefix of a map's tensors among those of a stored model. */
    String PREFIX = "error.";

    /** The reason that {@link MethodType#loadErrors} gives when the run stored no map. */
    String NOT_STORED =
            "its method stored no estimate of the error at each point; if the run is unfinished, finish it with --resume";

    /**
     * {@return the error at each point} The error is 0 outside the domain, where u is given.
     *
     * @param places the coordinates of each point
     * @param times the time of each point
     */
    double[] at(double[][] places, double[] times);

    /**
     * {@return the map of another field of the same solution}
     *
     * @param index the field, from 0
     */
    default ErrorMap field(int index) {
        return this;
    }

    /** {@return all that {@link MethodType#loadErrors} needs} */
    Map<String, Tensor> tensors();

    /**
     * {@return the map whose errors are the absolute values of a model} The method stores and loads that model as it
     * does a solution.
     *
     * @param error a model of the error, such as the difference between the solutions on two meshes
     */
    static ErrorMap of(Model error) {
        return new ModelledErrors(error);
    }
}
