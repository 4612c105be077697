package org.fpinn.internal.runtime.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fpinn.internal.runtime.read.Sweep;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.Status;
import org.jspecify.annotations.Nullable;

/**
 * Where one case stands.
 *
 * @param folder its run folder, relative to the sweep's; never a character that a link would have to escape
 * @param result null if the case has not ended
 * @param failure why it could not be run or read, or empty
 */
public record Row(
        Sweep.Case source, String folder, @Nullable Result result, String failure) {
    public static final String SEED = "seed";

    /** Returns the status of its result, or else {@code failed} or {@code pending}. */
    public String status() {
        if (!failure.isEmpty()) {
            return "failed";
        }
        return result == null ? "pending" : result.status().word();
    }

    public boolean isCompleted() {
        return failure.isEmpty() && result != null && result.status() == Status.COMPLETED;
    }

    public boolean converged() {
        return result != null && Boolean.TRUE.equals(result.converged());
    }

    /** Whether running it again would change nothing. A run that diverged would do so again. */
    public boolean hasEnded() {
        return result != null && result.status() != Status.INTERRUPTED;
    }

    /** Returns the failure, or else the run's warnings. */
    public String message() {
        return !failure.isEmpty() || result == null ? failure : String.join("; ", result.warnings());
    }

    /** Returns the values that this case shares with its repetitions under other seeds. */
    public Map<String, String> setting() {
        return withoutSeed(source.values());
    }

    static Map<String, String> withoutSeed(Map<String, String> values) {
        Map<String, String> others = new LinkedHashMap<>(values);
        others.remove(SEED);
        return others;
    }
}
