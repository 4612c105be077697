package org.fpinn.internal.runtime.solve;

import java.util.function.LongSupplier;

/** Decides when the next checkpoint is due. */
public final class CheckpointTimer {
    private final double leastSeconds;
    private final double workPerSave;
    private final LongSupplier nanoClock;
    private long savedNanos;
    private double saveSeconds;

    CheckpointTimer(double leastSeconds, double workPerSave, LongSupplier nanoClock) {
        this.leastSeconds = leastSeconds;
        this.workPerSave = workPerSave;
        this.nanoClock = nanoClock;
        savedNanos = nanoClock.getAsLong();
    }

    /** Saves every five seconds, or less often where that would take more than 2% of the time. */
    public static CheckpointTimer automatic() {
        return new CheckpointTimer(5, 49, System::nanoTime);
    }

    public static CheckpointTimer every(double seconds) {
        return new CheckpointTimer(seconds, 0, System::nanoTime);
    }

    void ifDue(Runnable save) {
        long now = nanoClock.getAsLong();
        // One write that stalls must not hold off the next for hours.
        double interval = Math.max(leastSeconds, Math.min(workPerSave * saveSeconds, 600));
        if ((now - savedNanos) / 1e9 >= interval) {
            save.run();
            savedNanos = nanoClock.getAsLong();
            saveSeconds = (savedNanos - now) / 1e9;
        }
    }
}
