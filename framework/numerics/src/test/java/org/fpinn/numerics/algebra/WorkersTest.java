package org.fpinn.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void everyItemRunsOnceAndNoWorkerNumberIsInUseTwice() {
        try (Workers workers = new Workers(4)) {
            AtomicIntegerArray inUse = new AtomicIntegerArray(workers.count());
            for (int items = 1; items < 300; items++) {
                int[] runs = new int[items];
                workers.forEach(items, (item, worker) -> {
                    runs[item] += inUse.incrementAndGet(worker);
                    inUse.decrementAndGet(worker);
                });
                assertThat(runs).containsOnly(1);
            }
        }
    }

    @Test
    void theLowestFailureIsThrownAndTheWorkersGoOn() {
        try (Workers workers = new Workers(3)) {
            Phaser allStarted = new Phaser(3);
            assertThatThrownBy(() -> workers.forEach(3, (item, _) -> {
                        allStarted.arriveAndAwaitAdvance();
                        if (item > 0) {
                            throw new ArithmeticException("item " + item);
                        }
                    }))
                    .isInstanceOf(ArithmeticException.class)
                    .hasMessage("item 1");
            int[] squares = new int[4];
            workers.forEach(4, (item, _) -> squares[item] = item * item);
            assertThat(squares).containsExactly(0, 1, 4, 9);
        }
    }

    @Test
    void aLoopInsideALoopIsRefused() {
        try (Workers workers = new Workers(2)) {
            assertThatThrownBy(() -> workers.forEach(2, (_, _) -> workers.forEach(2, (_, _) -> {})))
                    .hasMessageContaining("already running");
        }
    }
}
