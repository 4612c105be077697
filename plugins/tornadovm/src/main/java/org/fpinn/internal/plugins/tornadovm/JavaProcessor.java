package org.fpinn.internal.plugins.tornadovm;

import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** Runs the kernels as plain Java on one thread. It is the reference that a device is checked against, not a fallback. */
final class JavaProcessor implements Processor {
    private final double[] memory;
    private final Map<KernelCall, double[]> pages = new HashMap<>();
    private final Map<DeviceKernel, MethodHandle> handles = new EnumMap<>(DeviceKernel.class);

    JavaProcessor(int capacity) {
        memory = new double[capacity];
        // A device's memory starts as garbage, so reading what was never written must show here too.
        Arrays.fill(memory, Double.NaN);
    }

    @Override
    public String name() {
        return "plain Java";
    }

    @Override
    public String driver() {
        return "JAVA";
    }

    @Override
    public int capacity() {
        return memory.length;
    }

    @Override
    public double[] page(KernelCall task) {
        return pages.computeIfAbsent(task, _ -> new double[task.pageLength()]);
    }

    @Override
    public void launch(KernelCall task, int[] form) {
        MethodHandle handle = handles.computeIfAbsent(task.kernel(), DeviceKernel::handle);
        try {
            if (task.kernel().transfers()) {
                handle.invokeExact(memory, form, page(task));
            } else {
                handle.invokeExact(memory, form);
            }
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {}
}
