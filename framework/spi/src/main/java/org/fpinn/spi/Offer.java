package org.fpinn.spi;

/** A method's answer to the question whether it can solve a task. */
@Experimental
public sealed interface Offer {
    /**
     * The method can solve the task.
     *
     * @param seconds the nominal time on two processor cores, from a fixed formula and not from a clock
     */
    @Experimental
    record Cost(double seconds) implements Offer {
        /** Refuses a cost that cannot be compared with others. */
        public Cost {
            if (!(seconds >= 0 && Double.isFinite(seconds))) {
                throw new IllegalArgumentException("a cost must be finite and not negative, and this is " + seconds);
            }
        }
    }

    /**
     * The method cannot solve the task.
     *
     * @param reason completes the sentence "the method cannot solve this problem, because ..."
     */
    @Experimental
    record Refusal(String reason) implements Offer {}
}
