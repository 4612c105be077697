package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTimerTest {
    @ParameterizedTest
    @CsvSource({"0, 200", "1, 21", "100, 2"})
    void aSlowDiskIsWrittenLessOftenButAtLeastEveryTenMinutes(long saveSeconds, int savesInAThousandSteps) {
        var nanos = new AtomicLong();
        var saves = new AtomicInteger();
        var timer = new CheckpointTimer(5, 49, nanos::get);

        for (int step = 0; step < 1000; step++) {
            nanos.addAndGet(1_000_000_000);
            timer.ifDue(() -> {
                saves.incrementAndGet();
                nanos.addAndGet(saveSeconds * 1_000_000_000);
            });
        }

        assertThat(saves).hasValue(savesInAThousandSteps);
    }
}
