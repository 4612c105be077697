package org.fpinn.api;

import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.fpinn.internal.runtime.solve.Step;
import org.fpinn.internal.runtime.solve.Watcher;

/** Connects one solve to a caller's listener, to its requests to stop, and to the system logger. */
final class ListeningWatcher implements Watcher, AutoCloseable {
    private static final System.Logger LOG = System.getLogger("org.fpinn");

    private final Consumer<? super Progress> listener;
    private final AtomicBoolean cancelled;
    private boolean interrupted;

    ListeningWatcher(Consumer<? super Progress> listener, AtomicBoolean cancelled) {
        this.listener = listener;
        this.cancelled = cancelled;
    }

    @Override
    public void note(String sentence) {
        LOG.log(Level.DEBUG, sentence);
    }

    @Override
    public void warn(String warning) {
        LOG.log(Level.WARNING, warning);
    }

    @Override
    public void stepped(Step step) {
        listener.accept(new Progress(step));
    }

    /** The thread's interrupt flag is held back until the end, since it would close the checkpoint's channel. */
    @Override
    public boolean wantsStop() {
        interrupted |= Thread.interrupted();
        return interrupted || cancelled.get();
    }

    @Override
    public void close() {
        cancelled.set(false);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
