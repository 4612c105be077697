package org.fpinn.internal.core.solver;

/** Why a solve ended. */
public enum Outcome {
    STEPS("steps", ", at the limit training.steps."),
    MAX_SECONDS("max-seconds", ", at the limit training.max-seconds."),
    TOLERANCE("tolerance", ", at the limit training.tolerance."),
    ACCURACY("accuracy", ", within the accuracy."),
    SIZE("size", ", at the largest mesh that is allowed."),
    STALLED("stalled", ", when refining no longer helped."),
    INTERRUPT("interrupt", ". Add --resume to the same command to continue."),
    NOT_FINITE("not-finite", ". The last good state is kept.");

    private final String word;
    private final String advice;

    Outcome(String word, String advice) {
        this.word = word;
        this.advice = advice;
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
