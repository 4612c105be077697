package org.fpinn.internal.plugins.splines.refinement;

import java.util.Map;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Tensor;

/**
 * The relative L2 error of a round, estimated from its distance to an earlier reference round. The indicators give only
 * the factor by which the error has fallen between the two rounds, so their own scale does not matter.
 *
 * @param error the estimate, which is infinite until two rounds have been compared
 * @param indicated the norm of the reference round's indicators
 * @param goal the reference round's tolerance for quadrature and time stepping
 * @param earlierError the reference round's estimate
 * @param stalls how many comparisons in a row have not lowered the estimate
 */
record ErrorEstimate(double error, double indicated, double goal, double earlierError, int stalls) {
    static final ErrorEstimate NONE = new ErrorEstimate(Double.POSITIVE_INFINITY, 0, 0, Double.POSITIVE_INFINITY, 0);

    /** A round that reduces the error by this factor becomes the new reference round. */
    private static final double CLEAR_GAIN = 2.5;

    /**
     * No round is designed to reduce the error by more than this factor, so a larger fall of the indicators is not
     * trusted.
     */
    private static final double MOST_GAIN = 16;

    /**
     * The assumed ratio of error to indicators until two rounds can be compared. The true ratio is between 1/20 and 2,
     * and this is the middle.
     */
    private static final double USUAL_SHARE = 0.4;

    /** Indicators below this value are rounding noise, and stop falling. */
    static final double ROUNDING = 1e-13;

    static ErrorEstimate read(Map<String, Tensor> state) {
        NamedEntries stored =
                NamedEntries.in(state, "estimate").orPacked("error", "indicated", "goal", "earlier-error", "stalls");
        return new ErrorEstimate(
                stored.number("error"),
                stored.number("indicated"),
                stored.number("goal"),
                stored.number("earlier-error"),
                stored.count("stalls"));
    }

    void putIn(Map<String, Tensor> state) {
        NamedEntries.in(state, "estimate")
                .put("error", error)
                .put("indicated", indicated)
                .put("goal", goal)
                .put("earlier-error", earlierError)
                .put("stalls", stalls);
    }

    /** {@return the factor by which every source of error has fallen since the earlier round} */
    private double gain(double nowIndicated, double nowGoal) {
        double inSpace = nowIndicated < ROUNDING ? MOST_GAIN : indicated / nowIndicated;
        return Math.min(Math.min(inSpace, Math.max(indicated, goal) / Math.max(nowIndicated, nowGoal)), MOST_GAIN);
    }

    /** {@return the estimate or, before there is one, what the indicators alone suggest} */
    double errorOrGuess() {
        return Double.isFinite(error) || goal == 0 ? error : USUAL_SHARE * Math.max(indicated, goal);
    }

    /** {@return this estimate, raised to a floor} */
    ErrorEstimate atLeast(double floor) {
        return new ErrorEstimate(Math.max(error, floor), indicated, goal, Math.max(earlierError, floor), stalls);
    }

    /** {@return whether later rounds should be compared with this one} */
    boolean isOvertaken(double nowIndicated, double nowGoal) {
        return goal == 0 || nowIndicated > indicated || gain(nowIndicated, nowGoal) >= CLEAR_GAIN;
    }

    /** {@return the estimate for a round whose relative distance from the reference round is {@code change}} */
    ErrorEstimate after(double change, double nowIndicated, double nowGoal) {
        if (goal == 0) {
            return new ErrorEstimate(error, nowIndicated, nowGoal, error, 0);
        }
        double gain = gain(nowIndicated, nowGoal);
        // The finer Galerkin solution's error is nearly orthogonal to the change from the coarser one.
        double extrapolated = gain > 1 ? change / Math.sqrt(gain * gain - 1) : Double.POSITIVE_INFINITY;
        double next = gain >= CLEAR_GAIN ? extrapolated : Math.min(extrapolated, earlierError + change);
        if (!isOvertaken(nowIndicated, nowGoal)) {
            return new ErrorEstimate(next, indicated, goal, earlierError, stalls);
        }
        return new ErrorEstimate(next, nowIndicated, nowGoal, next, next < earlierError || next > 1 ? 0 : stalls + 1);
    }
}
