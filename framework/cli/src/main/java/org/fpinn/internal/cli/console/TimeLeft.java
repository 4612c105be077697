package org.fpinn.internal.cli.console;

import java.util.OptionalDouble;
import org.fpinn.internal.runtime.solve.Step;
import org.jspecify.annotations.Nullable;

/** Estimates a run's remaining time from its later steps, since the first are slow while the JVM compiles. */
final class TimeLeft {
    private int seen;
    private @Nullable Step older;
    private @Nullable Step newer;

    void add(Step step) {
        if (Integer.bitCount(++seen) == 1) {
            older = newer;
            newer = step;
        }
    }

    /** Returns the seconds left, from the pace of at least the last half of the steps seen. */
    OptionalDouble after(Step step) {
        if (older == null || step.fraction() <= older.fraction() || step.fraction() >= 1) {
            return OptionalDouble.empty();
        }
        double pace = (step.seconds() - older.seconds()) / (step.fraction() - older.fraction());
        return OptionalDouble.of(pace * (1 - step.fraction()));
    }
}
