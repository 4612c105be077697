package org.fpinn.spi;

import java.util.Map;

/**
 * Runs the hot loops for one shape of network. It is called from one thread at a time, and the same call gives the same
 * bits whatever the number of threads that it uses.
 */
public interface Backend extends AutoCloseable {
    /** {@return the hardware that does the work, for the run's record} */
    String device();

    /** {@return how it wants its rows} */
    @Experimental
    default Batch.Form form() {
        return Batch.Form.ENTRIES;
    }

    /** {@return whether the host's processor is free while it works} A run then builds its next batch meanwhile. */
    @Experimental
    default boolean freesHost() {
        return false;
    }

    /**
     * Evaluates a batch. This leaves the last Jacobian valid.
     *
     * @param batch the rows
     * @param parameters the network's parameters
     * @param values receives each row's value
     */
    void evaluate(Batch batch, double[] parameters, double[] values);

    /**
     * Evaluates and differentiates a batch.
     *
     * @param batch the rows
     * @param parameters the network's parameters
     * @param values receives each row's value
     * @return the Jacobian, valid until this method is called again or the batch changes
     */
    Jacobian differentiate(Batch batch, double[] parameters, double[] values);

    /** {@return running totals of the backend's work by name, such as bytes moved} A run reports them per step. */
    default Map<String, Long> counters() {
        return Map.of();
    }

    /** Frees threads and device memory. */
    @Override
    void close();
}
