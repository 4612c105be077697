package org.fpinn.internal.runtime.store;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.spi.Plan;

/** Compares what a run needs with the Java heap. */
public final class Memory {
    private static final long MEGABYTE = 1 << 20;

    private Memory() {}

    public static void require(Plan plan, long heap) {
        long needed = plan.memoryBytes();
        if (needed > heap) {
            // A collector cannot fill all of its heap.
            long advised = Math.ceilDiv(needed, MEGABYTE) * 3 / 2;
            throw new BadInputException("this run needs about " + describe(needed) + " of memory, and the Java heap is "
                    + describe(heap) + ". Lower " + plan.memoryKeys()
                    + (advised * MEGABYTE > machine()
                            ? ", since this machine has only " + describe(machine())
                            : ", or raise the heap, as with JAVA_OPTS=-Xmx" + advised + "m"));
        }
    }

    private static long machine() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof com.sun.management.OperatingSystemMXBean system
                ? system.getTotalMemorySize()
                : Long.MAX_VALUE;
    }

    public static String describe(long bytes) {
        return bytes < 1024 * MEGABYTE
                ? Math.ceilDiv(bytes, MEGABYTE) + " MB"
                : String.format(Locale.ROOT, "%.1f GB", bytes / (1024.0 * MEGABYTE));
    }
}
