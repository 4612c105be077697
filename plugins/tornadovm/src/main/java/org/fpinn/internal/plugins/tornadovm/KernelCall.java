package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A kernel with the length of its page. A transfer always moves a whole array, so the kernels that transfer come with
 * pages of several lengths.
 */
record KernelCall(DeviceKernel kernel, int pageLength) {
    static final int FORM_LENGTH = 16;

    /** The longest page of a product. */
    static final int LONGEST_PRODUCT = 1 << 17;

    /** Four lengths in each octave waste a tenth of a page on average. The odd number is for the tally of launches. */
    private static final List<Integer> PAGE_LENGTHS = IntStream.rangeClosed(7, 16)
            .flatMap(octave -> IntStream.rangeClosed(5, 8).map(steps -> steps << octave))
            .map(length -> length + 1)
            .boxed()
            .toList();

    /** The call with the shortest page that holds some numbers, or else with the longest. */
    static KernelCall holding(DeviceKernel kernel, int numbers) {
        for (int length : PAGE_LENGTHS) {
            if (length >= numbers) {
                return new KernelCall(kernel, length);
            }
        }
        return new KernelCall(kernel, PAGE_LENGTHS.getLast());
    }

    static List<KernelCall> all() {
        List<KernelCall> tasks = new ArrayList<>();
        for (DeviceKernel kernel : DeviceKernel.values()) {
            for (int pageLength : kernel.transfers() ? PAGE_LENGTHS : List.of(0)) {
                if (kernel != DeviceKernel.MULTIPLY || pageLength <= LONGEST_PRODUCT + 1) {
                    tasks.add(new KernelCall(kernel, pageLength));
                }
            }
        }
        return tasks;
    }
}
