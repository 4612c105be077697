package org.fpinn.internal.core.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.core.base.Tensor;

/** Why a solve ended. */
public enum Outcome {
    STEPS("steps", ", at the limit training.steps."),
    MAX_SECONDS("max-seconds", ", at the limit training.max-seconds."),
    TOLERANCE("tolerance", ", at the limit training.tolerance."),
    ACCURACY("accuracy", ", within the accuracy."),
    SIZE("size", ", at the largest size that is allowed."),
    STALLED("stalled", ", when refining no longer helped."),
    INTERRUPT("interrupt", ". Add --resume to the same command to continue."),
    NOT_FINITE("not-finite", ". The last good state is kept.");

    private final String word;
    private final String advice;

    Outcome(String word, String advice) {
        this.word = word;
        this.advice = advice;
    }

    /** {@return the outcome that a saved state holds, if its solve had ended} */
    public static Optional<Outcome> in(Map<String, Tensor> state) {
        return Arrays.stream(values())
                .filter(one -> state.containsKey("outcome." + one))
                .findFirst();
    }

    public void putIn(Map<String, Tensor> state) {
        state.put("outcome." + this, Tensor.vector());
    }

    /** {@return the word in stored files} */
    @Override
    public String toString() {
        return word;
    }

    /** {@return what to know or do, as the end of a sentence on how long the run was} */
    public String advice() {
        return advice;
    }
}
