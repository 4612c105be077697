package org.fpinn.spi.network;

import org.fpinn.spi.Experimental;
import org.fpinn.spi.Model;

/** Follows a run of the network, on the thread that trains. A listener cannot change the result. */
@Experimental
@FunctionalInterface
public interface TrainingListener extends AutoCloseable {
    /**
     * Receives a finished step. Steps are counted over all stages, windows and resumptions.
     *
     * @param step the step's number, from 1
     * @param loss the step's loss
     * @param model the solution after the step, less any constant background that was taken out of the data
     */
    void stepped(int step, double loss, Model model);

    /** Frees what the listener holds, when the run has ended or stopped. */
    @Override
    default void close() {}
}
