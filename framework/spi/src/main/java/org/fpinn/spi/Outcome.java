package org.fpinn.spi;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Why a solve ended. */
@Experimental
public enum Outcome {
    /** The limit on the number of steps was reached. */
    STEPS,
    /** The budget of time was spent. */
    MAX_SECONDS,
    /** The residual fell below its tolerance, or stopped falling. */
    TOLERANCE,
    /** The estimated error is within the accuracy. */
    ACCURACY,
    /** The discretization reached the largest size that is allowed. */
    SIZE,
    /** Further work no longer lowered the error. */
    STALLED,
    /** The user stopped the run. Only the framework gives this outcome. */
    INTERRUPT,
    /** A step threw {@link NotFiniteException}. Only the framework gives this outcome. */
    NOT_FINITE;

    /**
     * {@return the outcome that {@link #putIn} stored, if any}
     *
     * @param state the tensors of a checkpoint
     */
    public static Optional<Outcome> in(Map<String, Tensor> state) {
        return Arrays.stream(values())
                .filter(one -> state.containsKey("outcome." + one))
                .findFirst();
    }

    /**
     * Stores this outcome by name.
     *
     * @param state the tensors of a checkpoint
     */
    public void putIn(Map<String, Tensor> state) {
        state.put("outcome." + this, Tensor.vector());
    }

    /** {@return the outcome's word in stored files} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
