package org.fpinn.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The error of a solution, as estimated without an exact solution.
 *
 * @param relativeResidual the norm of the residual over the norm of the data, or NaN if the method has none
 * @param estimatedError the L2 error relative to the solution's size, from which a constant background may be taken
 *     off; for a system or for eigenvalues, the worst of them; or no finite number if the error could not be estimated
 * @param accuracy the error that was sought: the task's accuracy, or else the method's own default
 * @param limit what the user is told if the estimated error is above the accuracy
 * @param doubts reasons not to call the problem solved, whatever the estimate
 * @param warnings anything else that the user should know
 * @param errors the error from place to place, or null if the method has no such estimate
 */
@Experimental
public record Quality(
        double relativeResidual,
        double estimatedError,
        double accuracy,
        Limit limit,
        List<String> doubts,
        List<String> warnings,
        @Nullable ErrorMap errors) {
    /** The quality of a solution that was not measured. */
    public static final Quality NONE =
            new Quality(Double.NaN, Double.NaN, Double.NaN, new Limit("", ""), List.of(), List.of(), null);

    /**
     * What keeps the error from falling, and what to try.
     *
     * @param cause a sentence without its full stop
     * @param advice what to try, as a clause that follows a semicolon
     * @param isFinal whether the cause lies in the problem, so that more effort would not help
     */
    @Experimental
    public record Limit(String cause, String advice, boolean isFinal) {
        /**
         * Creates a limit that more effort may overcome.
         *
         * @param cause a sentence without its full stop
         * @param advice what to try
         */
        public Limit(String cause, String advice) {
            this(cause, advice, false);
        }
    }

    /** {@return whether the estimated error is within the accuracy, with no doubt} */
    public boolean converged() {
        return estimatedError <= accuracy && doubts.isEmpty();
    }

    /** {@return a missed accuracy, the doubts and the warnings, in a line each} */
    public List<String> complaints() {
        List<String> complaints = new ArrayList<>();
        if (!(estimatedError <= accuracy) && !Double.isNaN(accuracy)) {
            String error = Double.isFinite(estimatedError)
                    ? String.format(Locale.ROOT, "the estimated error is %.1e", estimatedError)
                    : "the error could not be estimated";
            complaints.add(String.format(
                    Locale.ROOT, "%s, where %.1e is wanted. %s; %s", error, accuracy, limit.cause, limit.advice));
        }
        complaints.addAll(doubts);
        complaints.addAll(warnings);
        return complaints;
    }

    /**
     * {@return this quality with another limit}
     *
     * @param cause the limit
     */
    public Quality limitedBy(Limit cause) {
        return new Quality(relativeResidual, estimatedError, accuracy, cause, doubts, warnings, errors);
    }

    /**
     * {@return this quality with further doubts and warnings}
     *
     * @param moreDoubts the doubts to add
     * @param moreWarnings the warnings to add
     */
    public Quality with(List<String> moreDoubts, List<String> moreWarnings) {
        return new Quality(
                relativeResidual,
                estimatedError,
                accuracy,
                limit,
                Stream.concat(doubts.stream(), moreDoubts.stream()).toList(),
                Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
                errors);
    }
}
