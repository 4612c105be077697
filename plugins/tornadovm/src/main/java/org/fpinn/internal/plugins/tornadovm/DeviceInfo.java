package org.fpinn.internal.plugins.tornadovm;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.fpinn.spi.InvalidOptionException;
import org.jspecify.annotations.Nullable;

/**
 * A device as TornadoVM describes it.
 *
 * @param id TornadoVM's index of the driver, a colon, and the driver's index of the device
 * @param driver TornadoVM's name for the driver: OPENCL, PTX and so on
 * @param kind GPU, CPU and so on
 * @param largestBuffer the most bytes in one allocation
 * @param units its compute units
 */
record DeviceInfo(
        String id,
        String name,
        String driver,
        String kind,
        boolean doubles,
        long memory,
        long largestBuffer,
        int units) {
    private static final long MEGABYTE = 1 << 20;
    private static final long DEFAULT_MEGABYTES = 1024;

    /**
     * A step's launches take the host about 3 ms. A node of the default network takes 13,000 operations, and the slowest
     * compute units do 6e9 a second in double precision. So each unit has time for this many nodes.
     */
    private static final int NODES_A_UNIT = 1024;

    /** The device with an id; or, given none, the first GPU with double precision, or else any device with it. */
    static DeviceInfo choose(List<DeviceInfo> devices, @Nullable String id) {
        String all = devices.stream().map(DeviceInfo::line).collect(Collectors.joining("; "));
        DeviceInfo chosen = devices.stream()
                .filter(device -> id == null || device.id.equals(id.strip()))
                .min(Comparator.comparing((DeviceInfo device) -> !device.doubles)
                        .thenComparing(device -> !device.kind.equals("GPU")))
                .orElseThrow(() ->
                        new InvalidOptionException("device", "there is no device " + id + "; the devices are " + all));
        if (!chosen.doubles) {
            throw new InvalidOptionException(
                    "device",
                    chosen.name + " has no double precision (fp64), which the solver needs. Choose a device that has"
                            + " it, or the cpu backend; the devices are " + all);
        }
        return chosen;
    }

    /** The doubles to take on the device. TornadoVM wants an array as long in the Java heap. */
    int capacity(@Nullable Integer megabytes, long heap) {
        // A buffer also holds the array's header, and must be smaller than the largest.
        long most = largestBuffer / MEGABYTE - 1;
        if (megabytes != null && megabytes > most) {
            throw new InvalidOptionException(
                    "memory", name + " allows " + most + " MB in one buffer; ask for no more than that");
        }
        if (megabytes != null && megabytes * MEGABYTE > heap / 2) {
            throw new InvalidOptionException(
                    "memory",
                    "the Java heap mirrors the device's memory, and can spare " + heap / 2 / MEGABYTE
                            + " MB; ask for no more than that, or give Java more with -Xmx");
        }
        long byDefault = Math.min(Math.min(DEFAULT_MEGABYTES, most), Math.min(memory / 2, heap / 4) / MEGABYTE);
        return Math.toIntExact((megabytes == null ? byDefault : megabytes) * MEGABYTE / Double.BYTES);
    }

    /** A processor's cores are the host's own, so nothing there is free. */
    int suitedNodes() {
        return kind.equals("GPU") ? NODES_A_UNIT * units : 0;
    }

    /** A line for {@code fpinn devices}. */
    String line() {
        return id + " " + name + ", " + kind + ", " + memory / MEGABYTE + " MB, " + (doubles ? "fp64" : "no fp64");
    }
}
