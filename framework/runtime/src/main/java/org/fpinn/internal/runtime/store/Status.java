package org.fpinn.internal.runtime.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.fpinn.spi.Outcome;

/** How far a run has come. */
public enum Status {
    /** Training reached one of its limits. */
    COMPLETED,
    /** Training was stopped, or is still going on. It can be resumed. */
    INTERRUPTED,
    /** A step gave NaN or infinity. The model is that of the step before. */
    DIVERGED;

    public static Status of(Outcome outcome) {
        return switch (outcome) {
            case STEPS, MAX_SECONDS, TOLERANCE, ACCURACY, SIZE, STALLED -> COMPLETED;
            case INTERRUPT -> INTERRUPTED;
            case NOT_FINITE -> DIVERGED;
        };
    }

    /** The word in stored files. */
    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
