package org.fpinn.internal.plugins.tornadovm;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fpinn.spi.InvalidOptionException;

/** Launches kernels on a processor, moves numbers to and from its memory in pages, and counts both. */
final class Device {
    /** The first address that is free for use; address 0 holds the tally of launches. */
    static final int FIRST_ADDRESS = 1;

    private final Processor processor;
    private long launches;
    private long bytesIn;
    private long bytesOut;

    Device(Processor processor) {
        this.processor = processor;
        // The sum of no parts, written to the tally.
        launch(DeviceKernel.SUM_PARTS, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        // Each thread has a queue of its own, so no call may return with a kernel pending.
        read(Matrix.at(FIRST_ADDRESS, 1, 1));
    }

    /** Launches a kernel whose form is the number of work items and then the arguments. */
    void launch(DeviceKernel kernel, int items, int... arguments) {
        if (items > 0) {
            launch(new KernelCall(kernel, 0), items, arguments);
        }
    }

    private void launch(KernelCall task, int items, int... arguments) {
        int[] form = new int[KernelCall.FORM_LENGTH];
        form[0] = items;
        System.arraycopy(arguments, 0, form, 1, arguments.length);
        processor.launch(task, form);
        launches++;
        bytesIn += (long) Integer.BYTES * form.length;
    }

    /** Fills a contiguous matrix from the start of an array. */
    void write(double[] source, Matrix target) {
        int total = target.size();
        for (int done = 0; done < total; ) {
            KernelCall task = KernelCall.holding(DeviceKernel.RECEIVE, total - done);
            int count = Math.min(total - done, task.pageLength());
            System.arraycopy(source, done, processor.page(task), 0, count);
            launch(task, count, target.address() + done);
            bytesIn += (long) Double.BYTES * task.pageLength();
            done += count;
        }
    }

    /** Returns a contiguous matrix's numbers, once every kernel so far has run. */
    double[] read(Matrix source) {
        double[] numbers = new double[source.size()];
        for (int done = 0; done < numbers.length; ) {
            KernelCall task = KernelCall.holding(DeviceKernel.SEND, numbers.length - done + 1);
            int count = Math.min(numbers.length - done, task.pageLength() - 1);
            launch(task, count + 1, source.address() + done);
            System.arraycopy(answer(task), 1, numbers, done, count);
            done += count;
        }
        return numbers;
    }

    /** Whether a matrix, a vector and their product are small enough for {@link #times(Matrix, double[])}. */
    static boolean multipliesAtOnce(Matrix matrix) {
        return matrix.rows() + matrix.columns() <= KernelCall.LONGEST_PRODUCT;
    }

    /** Sends a vector, multiplies a matrix by it and returns the product, in one launch. */
    double[] times(Matrix matrix, double[] vector) {
        KernelCall task = KernelCall.holding(DeviceKernel.MULTIPLY, 1 + matrix.rows() + matrix.columns());
        System.arraycopy(vector, 0, processor.page(task), 1 + matrix.rows(), matrix.columns());
        return product(task, matrix, 0);
    }

    /** Returns the product of a matrix and a contiguous vector, in one launch. */
    double[] times(Matrix matrix, Matrix vector) {
        return product(KernelCall.holding(DeviceKernel.MULTIPLY, 1 + matrix.rows()), matrix, vector.address());
    }

    private double[] product(KernelCall task, Matrix matrix, int vector) {
        launch(task, matrix.rows(), matrix.columns(), matrix.address(), matrix.rowStep(), matrix.columnStep(), vector);
        bytesIn += (long) Double.BYTES * task.pageLength();
        return Arrays.copyOfRange(answer(task), 1, 1 + matrix.rows());
    }

    /** Returns the page that a launch has sent back, if its tally is right. */
    private double[] answer(KernelCall task) {
        bytesOut += (long) Double.BYTES * task.pageLength();
        double[] page = processor.page(task);
        if (page[0] > launches) {
            throw new InvalidOptionException(
                    "backend",
                    processor.name()
                            + " ran a kernel's whole loop in each work item, so this TornadoVM did not find the parallel loops; install "
                            + Sdk.VERSION + ", or use the cpu backend");
        }
        if (page[0] != launches) {
            throw new InvalidOptionException(
                    "backend",
                    processor.name() + " did not run every kernel that it was given, so its"
                            + " results are void; see the driver's message above, and try a smaller backend.memory");
        }
        return page;
    }

    Map<String, Long> counters() {
        Map<String, Long> counters = new LinkedHashMap<>();
        counters.put("bytes_to_device", bytesIn);
        counters.put("bytes_from_device", bytesOut);
        counters.put("kernel_launches", launches);
        return counters;
    }
}
