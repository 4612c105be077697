package org.fpinn.api;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.fpinn.internal.runtime.solve.Step;

/** Where a run stands after one of its steps. It is immutable. */
public final class Progress {
    private final Step step;

    Progress(Step step) {
        this.step = step;
    }

    /** {@return the number of steps taken, from 1} */
    public int step() {
        return step.number();
    }

    /** {@return the share of the run that is done, from 0 to 1} A run that meets its tolerance ends before 1. */
    public double fraction() {
        return step.fraction();
    }

    /** {@return the training time so far in seconds, over all resumptions} */
    public double seconds() {
        return step.seconds();
    }

    /** {@return the mean square residual on this step's points, relative to the data} */
    public double loss() {
        return step.loss();
    }

    /** {@return the latest relative L2 error on a small sample, given an exact solution} It is renewed now and then. */
    public OptionalDouble relativeError() {
        return Double.isFinite(step.error()) ? OptionalDouble.of(step.error()) : OptionalDouble.empty();
    }

    /** {@return the present values of an inverse problem's unknowns, by name} */
    public Map<String, Double> unknowns() {
        return step.unknowns();
    }

    /** {@return a line for people to read} */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "step %d (%.0f%%), loss %.2e", step(), 100 * fraction(), loss());
    }
}
