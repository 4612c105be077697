package org.fpinn.numerics.algebra;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads for loops whose items are independent. The caller is worker 0. One loop runs at a time.
 *
 * <p>Which worker gets an item varies, so a job may use the worker's number to pick scratch space, and for nothing
 * else.
 */
public final class Workers implements AutoCloseable {
    /** Waking a parked thread takes about this long, so a shorter wait is better spent spinning. */
    private static final long SPIN_NANOS = 50_000;

    /** The body of a loop. */
    @FunctionalInterface
    public interface Job {
        /** Does one item, on the worker with the given number. */
        void run(int item, int worker);
    }

    private final Kernels kernels;
    private final Scratch[] scratch;
    private final Thread[] helpers;
    private final AtomicBoolean busy = new AtomicBoolean();
    private volatile @Nullable Loop current;
    private volatile boolean closed;

    /** Starts a team of this many threads, counting the caller. */
    public Workers(int threads) {
        this(threads, KernelChoice.BEST);
    }

    public Workers(int threads, Kernels kernels) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads is " + threads + "; it must be at least 1");
        }
        this.kernels = kernels;
        scratch = new Scratch[threads];
        for (int worker = 0; worker < threads; worker++) {
            scratch[worker] = new Scratch(kernels);
        }
        helpers = new Thread[threads - 1];
        for (int i = 0; i < helpers.length; i++) {
            int worker = i + 1;
            helpers[i] =
                    Thread.ofPlatform().daemon().name("fpinn-worker-" + worker).start(() -> serve(worker));
        }
    }

    /** {@return the number of workers} */
    public int count() {
        return scratch.length;
    }

    /** {@return a description of the hardware that the workers run on} */
    public String describe() {
        return System.getProperty("os.arch") + " processor, " + count() + (count() == 1 ? " thread, " : " threads, ")
                + kernels.description();
    }

    public Kernels kernels() {
        return kernels;
    }

    /** {@return one worker's buffers, which only that worker may use} */
    public Scratch scratch(int worker) {
        return scratch[worker];
    }

    /**
     * Runs a job on the items 0 to {@code items - 1}, and returns when all are done. If an item fails, later items may
     * be skipped. The exception of the lowest failed item is thrown, as in a sequential loop.
     */
    public void forEach(int items, Job job) {
        if (!busy.compareAndSet(false, true)) {
            throw new IllegalStateException("these workers are already running a loop");
        }
        try {
            if (items <= 1 || helpers.length == 0) {
                for (int item = 0; item < items; item++) {
                    job.run(item, 0);
                }
            } else {
                share(new Loop(items, job));
            }
        } finally {
            current = null;
            busy.set(false);
        }
    }

    private void share(Loop loop) {
        current = loop;
        for (int i = 0; i < Math.min(helpers.length, loop.items - 1); i++) {
            LockSupport.unpark(helpers[i]);
        }
        loop.work(0);
        long since = System.nanoTime();
        while (loop.unfinished.get() > 0) {
            pause(since);
        }
        loop.rethrow();
    }

    private void serve(int worker) {
        long since = System.nanoTime();
        while (!closed) {
            Loop loop = current;
            if (loop != null && loop.next.get() < loop.items) {
                loop.work(worker);
                since = System.nanoTime();
            } else {
                pause(since);
            }
        }
    }

    private static void pause(long since) {
        if (System.nanoTime() - since < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    /** Ends the threads. Later loops run on the caller alone. */
    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    private static final class Loop {
        private final int items;
        private final Job job;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger unfinished;
        private volatile int lowestFailed = Integer.MAX_VALUE;
        private @Nullable Throwable failure;

        Loop(int items, Job job) {
            this.items = items;
            this.job = job;
            unfinished = new AtomicInteger(items);
        }

        void work(int worker) {
            int taken = 0;
            for (int item = next.getAndIncrement(); item < items; item = next.getAndIncrement()) {
                taken++;
                try {
                    if (item < lowestFailed) {
                        job.run(item, worker);
                    }
                } catch (Throwable thrown) {
                    fail(item, thrown);
                }
            }
            if (unfinished.addAndGet(-taken) == 0 && worker != 0) {
                LockSupport.unpark(caller);
            }
        }

        private synchronized void fail(int item, Throwable thrown) {
            if (item < lowestFailed) {
                lowestFailed = item;
                failure = thrown;
            }
        }

        synchronized void rethrow() {
            switch (failure) {
                case null -> {}
                case RuntimeException unchecked -> throw unchecked;
                case Error error -> throw error;
                default -> throw new IllegalStateException(failure);
            }
        }
    }
}
