package org.fpinn.internal.plugins.splines.refinement;

import java.util.Map;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Tensor;

/**
 * The relative L2 error of a round, from how far it lies from an earlier one. The indicators say only by what factor the
 * error has fallen between the two, so their own scale does not matter.
 *
 * @param error the estimate, which is infinite until there is one
 * @param indicated the norm of the indicators of the earlier round that comparisons are with
 * @param goal that round's goal for its stencils and its steps in time
 * @param earlierError that round's estimate
 * @param stalls how many comparisons in a row have not lowered the estimate
 */
record ErrorEstimate(double error, double indicated, double goal, double earlierError, int stalls) {
    static final ErrorEstimate NONE = new ErrorEstimate(Double.POSITIVE_INFINITY, 0, 0, Double.POSITIVE_INFINITY, 0);

    /** A round that gains this much on the earlier one takes its place. */
    private static final double CLEAR_GAIN = 2.5;

    /** No round is built to gain more than this, so a greater fall of the indicators is not believed. */
    private static final double MOST_GAIN = 16;

    /** Before two rounds can be compared: errors are from a twentieth to twice their indicators, and this is the middle. */
    private static final double USUAL_SHARE = 0.4;

    /** Indicators below this are rounding, and stop falling. */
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

    /** {@return whether later rounds should be compared with this one} */
    boolean isOvertaken(double nowIndicated, double nowGoal) {
        return goal == 0 || nowIndicated > indicated || gain(nowIndicated, nowGoal) >= CLEAR_GAIN;
    }

    /** {@return the estimate for a round that differs from the earlier one by some share} */
    ErrorEstimate after(double change, double nowIndicated, double nowGoal) {
        if (goal == 0) {
            return new ErrorEstimate(error, nowIndicated, nowGoal, error, 0);
        }
        double gain = gain(nowIndicated, nowGoal);
        // A Galerkin solution's error is about orthogonal to what a finer mesh changes.
        double extrapolated = gain > 1 ? change / Math.sqrt(gain * gain - 1) : Double.POSITIVE_INFINITY;
        double next = gain >= CLEAR_GAIN ? extrapolated : Math.min(extrapolated, earlierError + change);
        if (!isOvertaken(nowIndicated, nowGoal)) {
            return new ErrorEstimate(next, indicated, goal, earlierError, stalls);
        }
        return new ErrorEstimate(next, nowIndicated, nowGoal, next, next < earlierError || next > 1 ? 0 : stalls + 1);
    }
}
