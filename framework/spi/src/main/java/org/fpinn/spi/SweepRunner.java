package org.fpinn.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletionStage;

/**
 * Runs the cases of a sweep somewhere else, for {@code fpinn sweep --master}. A plugin lists its class in {@code
 * META-INF/services/org.fpinn.spi.SweepRunner}. Outside plugins are asked before the bundled ones.
 */
@Experimental
public interface SweepRunner {
    /**
     * {@return whether an address is this runner's}
     *
     * @param master the address
     * @throws InvalidOptionException if it is, but something that the runner needs is missing
     */
    boolean accepts(String master);

    /**
     * Returns when every case has been collected or has failed, or soon after a request to stop.
     *
     * @param master an address that was accepted
     * @param cases those that are still to run
     * @throws IOException if the sweep cannot go on
     */
    void run(String master, Cases cases) throws IOException;

    /** The cases, numbered from 0. Use them from one thread at a time. */
    @Experimental
    interface Cases {
        /** {@return their number} */
        int count();

        /** {@return the sweep's folder, where a runner may keep a log} */
        Path folder();

        /** {@return an empty folder that is deleted afterwards} */
        Path scratch();

        /**
         * {@return whether a case was written out} If not, it has failed. It is solved by {@code fpinn run INPUT/run.yaml --out
         * RUN --resume}.
         *
         * @param index the case
         * @param input receives its run file and its data
         * @param run receives its earlier state, if it has one
         * @throws IOException if a file cannot be written
         */
        boolean export(int index, Path input, Path run) throws IOException;

        /**
         * Takes back what that command left, whether or not it completed.
         *
         * @param index the case
         * @param run its run folder
         * @param log what the command printed
         * @throws IOException if a file cannot be copied
         */
        void collect(int index, Path run, String log) throws IOException;

        /**
         * Gives up on a case, until the sweep is started again.
         *
         * @param index the case
         * @param reason why
         */
        void fail(int index, String reason);

        /**
         * Tells the user something.
         *
         * @param sentence what to say
         */
        void note(String sentence);

        /** {@return what completes, on another thread, when the user asks to stop} */
        CompletionStage<Boolean> stopRequested();
    }
}
