package org.fpinn.internal.cli.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Iteration;

/** The median wall-clock time of whole training steps: points, stencils, derivatives and the optimizer.
 *
 * @param threadSeconds the median processor time of the thread that takes the steps. With one thread, that is the host's share. */
public record StepTime(double seconds, double threadSeconds, String device, Map<String, Long> countersPerStep) {
    /** The first step compiles kernels. The JIT competes for the cores for some more, unless they are so slow that it has had its time. */
    private static final int MOST_WARM_UP_STEPS = 25;

    private static final long WARM_UP_NANOS = 6_000_000_000L;

    /** Warms up, then times this many steps. */
    public static StepTime of(Run run, int steps) {
        try (Iteration training = run.plan().start(Map.of())) {
            training.step(0);
            long warmUp = System.nanoTime();
            while (training.steps() < MOST_WARM_UP_STEPS && System.nanoTime() - warmUp < WARM_UP_NANOS) {
                training.step(0);
            }
            Map<String, Long> before = Map.copyOf(training.counters());
            ThreadMXBean threads = ManagementFactory.getThreadMXBean();
            double[] busy = new double[steps];
            double[] seconds = new double[steps];
            for (int step = 0; step < steps; step++) {
                long start = System.nanoTime();
                long threadStart = threads.getCurrentThreadCpuTime();
                training.step(0);
                seconds[step] = (System.nanoTime() - start) / 1e9;
                busy[step] = (threads.getCurrentThreadCpuTime() - threadStart) / 1e9;
            }

            Map<String, Long> counters = new TreeMap<>(training.counters());
            counters.replaceAll((name, total) -> (total - before.getOrDefault(name, 0L)) / steps);
            return new StepTime(median(seconds), median(busy), training.device(), counters);
        } catch (InvalidOptionException e) {
            throw run.locate(e);
        }
    }

    private static double median(double[] numbers) {
        return new Median().evaluate(numbers);
    }
}
