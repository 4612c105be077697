package org.fpinn.internal.plugins.tornadovm;

/** Runs kernels, in order, on a memory of its own whose first contents are undefined. */
interface Processor extends AutoCloseable {
    String name();

    /** TornadoVM's name for the driver that runs the kernels: OPENCL, PTX and so on. */
    String driver();

    /** The number of doubles in its memory. */
    int capacity();

    /** The host's side of a task's page: fill it before receiving, and read it after sending. */
    double[] page(KernelCall task);

    /** Launches {@code form[0]} work items. The first task must be {@link DeviceKernel#SUM_PARTS}. */
    void launch(KernelCall task, int[] form);

    @Override
    void close();
}
