package org.fpinn.internal.core.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How wrong a solution is, as measured without an exact one.
 *
 * @param relativeResidual the norm of the residual over that of the data, as the trial space measures it
 * @param estimatedError the relative L2 error, or no finite number if it could not be estimated
 * @param accuracy the error that was sought
 * @param doubts reasons not to call the problem solved, whatever the estimate
 * @param warnings anything else that the user should know
 */
public record Quality(
        double relativeResidual,
        double estimatedError,
        double accuracy,
        Limit limit,
        List<String> doubts,
        List<String> warnings,
        @Nullable ErrorMap errors) {
    /** That of a solution that was not measured. */
    public static final Quality NONE =
            new Quality(Double.NaN, Double.NaN, Double.NaN, new Limit("", ""), List.of(), List.of(), null);

    /**
     * What keeps the error from falling, and what to try.
     *
     * @param isFinal whether it lies in the problem, so that no more effort would help
     */
    public record Limit(String cause, String advice, boolean isFinal) {
        public Limit(String cause, String advice) {
            this(cause, advice, false);
        }
    }

    public boolean converged() {
        return estimatedError <= accuracy && doubts.isEmpty();
    }

    /** {@return all that is amiss, in a line each} */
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

    public Quality limitedBy(Limit cause) {
        return new Quality(relativeResidual, estimatedError, accuracy, cause, doubts, warnings, errors);
    }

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
