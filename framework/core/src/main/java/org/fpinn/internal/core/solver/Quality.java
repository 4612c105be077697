package org.fpinn.internal.core.solver;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * How well a solution satisfies its equation, measured without an exact solution.
 *
 * @param relativeResidual the norm of the residual over that of the data, as the trial space measures it
 * @param estimatedError the relative L2 error, or no finite number if it is not estimated
 * @param converged whether that is within the accuracy
 * @param warnings what went wrong and what to try; empty if nothing did
 */
public record Quality(double relativeResidual, double estimatedError, boolean converged, List<String> warnings) {
    /** {@return that of the piece of a solution with the greatest residual} */
    public static Quality worst(List<Quality> pieces) {
        return Collections.max(
                pieces,
                Comparator.comparing((Quality piece) -> !piece.warnings.isEmpty())
                        .thenComparingDouble(Quality::relativeResidual));
    }
}
