package org.fpinn.internal.core.solver;

import java.util.List;
import java.util.Map;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;

/** All that is known of a solution outside its trial space. It is immutable and safe on any thread. */
public interface Model {
    /** Where the boundary function is below this, rounding leaves no residual worth giving. */
    double LEAST_BOUNDARY = 1e-9;

    /** {@return this field's problem, with any unknowns at the values found} It lacks any coupled terms. */
    Problem problem();

    /** {@return all the equations that were solved} */
    default Equations equations() {
        return Equations.of(problem());
    }

    /** {@return the same solution, giving the values of one of its fields} A model gives the first until it is asked. */
    default Model field(int index) {
        return this;
    }

    default Spectrum spectrum() {
        return Spectrum.NONE;
    }

    /**
     * {@return u at each place and time, or the exterior data outside} Pass thousands of points at once for speed.
     *
     * @throws IllegalArgumentException if a time lies outside the solved range; it is 0 in a steady problem
     */
    double[] evaluate(double[][] places, double[] times);

    /** {@return one estimate of left side minus source at each point, or NaN outside} */
    double[] residuals(double[][] places, double[] times);

    /** {@return how many residuals cost about as much as one step of the solve did, or 0 if they are too dear and are NaN} */
    int residualsAStep();

    /** {@return about how many solutions of a usual size a value sums} */
    default long costOfValue() {
        return 1;
    }

    /** {@return the cells of its grid that meet the domain, if it has a grid} */
    default List<Extent> cells() {
        return List.of();
    }

    /** A cell, by its least and its greatest coordinates. */
    record Extent(double[] lower, double[] upper) {}

    /** {@return all that {@link TrialSpace#load} needs} */
    Map<String, Tensor> tensors();

    /** Refuses the places and times that {@link #evaluate} does. */
    static void requireInRange(Problem problem, double[][] places, double[] times) {
        if (places.length != times.length) {
            throw new IllegalArgumentException(places.length + " places were given with " + times.length + " times");
        }
        TimeDerivative time = problem.equation().time();
        double until = time == null ? 0 : time.until();
        int dimension = problem.domain().dimension();
        for (int i = 0; i < places.length; i++) {
            if (places[i].length != dimension || !Vectors.isFinite(places[i])) {
                throw new IllegalArgumentException("a place must have " + dimension + " finite coordinates");
            }
            if (!(times[i] >= 0 && times[i] <= until)) {
                throw new IllegalArgumentException(
                        "t = " + times[i] + " lies outside the solved range from 0 to " + until);
            }
        }
    }
}
