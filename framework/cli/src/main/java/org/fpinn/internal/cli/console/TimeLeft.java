package org.fpinn.internal.cli.console;

import java.time.Duration;
import java.util.OptionalDouble;
import org.fpinn.internal.runtime.solve.Step;
import org.jspecify.annotations.Nullable;

/** Estimates a run's remaining time from its later steps, since the first are slow while the JVM compiles. */
final class TimeLeft {
    /**
     * A run that has slowed by more than this, against its own mean pace, has stalled. The share done may follow an error
     * estimate, which can creep by no more than rounding.
     */
    private static final double MOST_SLOWING = 10;

    /** No pace is known well enough to look further ahead than this. */
    private static final long MOST_SECONDS = Duration.ofDays(30).toSeconds();

    private int seen;
    private @Nullable Step older;
    private @Nullable Step newer;

    void add(Step step) {
        if (Integer.bitCount(++seen) == 1) {
            older = newer;
            newer = step;
        }
    }

    /** Returns the seconds left, from the pace of at least the last half of the steps seen, if that tells. */
    OptionalDouble after(Step step) {
        if (older == null || step.fraction() <= older.fraction() || step.fraction() >= 1) {
            return OptionalDouble.empty();
        }
        double pace = (step.seconds() - older.seconds()) / (step.fraction() - older.fraction());
        double left = pace * (1 - step.fraction());
        boolean isSteady = pace <= MOST_SLOWING * step.seconds() / step.fraction();
        return isSteady && left >= 0 && left <= MOST_SECONDS ? OptionalDouble.of(left) : OptionalDouble.empty();
    }
}
