package org.fpinn.internal.plugins.tornadovm;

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
            KernelCall task = new KernelCall(DeviceKernel.RECEIVE, pageLength(total - done, total));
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
            KernelCall task = new KernelCall(DeviceKernel.SEND, pageLength(numbers.length - done, numbers.length));
            int count = Math.min(numbers.length - done, task.pageLength() - 1);
            launch(task, count + 1, source.address() + done);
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
            System.arraycopy(page, 1, numbers, done, count);
            done += count;
        }
        return numbers;
    }

    /** The longest page that overshoots what remains by at most a quarter of the whole transfer, or else the shortest. */
    private static int pageLength(int remaining, int total) {
        int chosen = KernelCall.PAGE_LENGTHS.getFirst();
        for (int length : KernelCall.PAGE_LENGTHS) {
            if (chosen < remaining && length <= remaining + total / 4) {
                chosen = length;
            }
        }
        return chosen;
    }

    Map<String, Long> counters() {
        Map<String, Long> counters = new LinkedHashMap<>();
        counters.put("bytes_to_device", bytesIn);
        counters.put("bytes_from_device", bytesOut);
        counters.put("kernel_launches", launches);
        return counters;
    }
}
