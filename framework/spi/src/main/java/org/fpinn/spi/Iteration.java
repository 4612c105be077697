package org.fpinn.spi;

import java.util.Map;
import java.util.Optional;

/**
 * A solve in progress, for one thread. The framework takes steps until there is an outcome, and saves a checkpoint
 * between steps. Each parameter {@code seconds} is the time in steps so far, over all resumptions.
 */
@Experimental
public interface Iteration extends AutoCloseable {
    /**
     * Takes one step.
     *
     * @param seconds the time so far
     * @return the step's loss, such as its squared relative residual, for the history
     * @throws NotFiniteException if the step fails; the state must then be that of the step before
     */
    double step(double seconds);

    /** {@return the number of steps so far, over all resumptions} */
    int steps();

    /**
     * {@return the fraction of the run that is done, from 0 to 1}
     *
     * @param seconds the time so far
     */
    double progress(double seconds);

    /**
     * {@return why the solve has ended, if it has} A solve takes at least one step, and ends when its budget is spent.
     *
     * @param seconds the time so far
     */
    Optional<Outcome> outcome(double seconds);

    /** {@return the present solution, which later steps leave unchanged} This call is cheap, and works before any step. */
    Model model();

    /** {@return the quality of the present solution} This call may take seconds, and does not change the solve. */
    Quality audit();

    /**
     * {@return a copy of all that is needed to go on with the same bits, as named tensors} Names that start with {@code search}
     * are reserved for the framework's search for unknowns.
     */
    Map<String, Tensor> state();

    /** {@return the hardware that does the work, for the run's record} */
    default String device() {
        return System.getProperty("os.arch") + " processor";
    }

    /** {@return running totals of the work by name, such as bytes moved} A run reports them per step. */
    default Map<String, Long> counters() {
        return Map.of();
    }

    /** Frees threads and device memory. */
    @Override
    default void close() {}
}
