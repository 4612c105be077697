package org.fpinn.internal.runtime.report;

import java.util.Locale;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.Status;

/** The one thing to know of a result: its estimated error, and whether that can be relied on. */
public record Headline(boolean isGood, String error, String verdict) {
    public static Headline of(Result result) {
        Double estimate = result.estimatedError();
        Double accuracy = result.accuracy();
        boolean met = Boolean.TRUE.equals(result.converged());
        String sought =
                accuracy == null ? "The accuracy" : String.format(Locale.ROOT, "The accuracy of %.1e", accuracy);
        String verdict;
        if (result.status() != Status.COMPLETED) {
            verdict = result.status() == Status.DIVERGED
                    ? "The run diverged, so this is no solution."
                    : "The run was interrupted, so this solution is unfinished.";
        } else if (estimate == null) {
            verdict = result.converged() == null
                    ? "Release 1.0 made no estimate of the error."
                    : "The error could not be estimated; read the warnings.";
        } else if (met) {
            verdict = sought + " was met.";
        } else {
            verdict = accuracy != null && estimate <= accuracy
                    ? sought + " may not have been met; read the warnings."
                    : sought + " was not met.";
        }
        return new Headline(
                met,
                estimate == null
                        ? "No estimated error"
                        : String.format(Locale.ROOT, "Estimated relative error %.1e", estimate),
                verdict);
    }
}
