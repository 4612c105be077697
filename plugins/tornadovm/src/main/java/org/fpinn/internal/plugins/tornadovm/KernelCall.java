package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.List;

/**
 * A kernel with the length of its page. A transfer always moves a whole array, so the two copying kernels come with
 * pages of several lengths.
 */
record KernelCall(DeviceKernel kernel, int pageLength) {
    static final int FORM_LENGTH = 16;
    static final List<Integer> PAGE_LENGTHS = List.of(1 << 11, 1 << 13, 1 << 15, 1 << 17, 1 << 19, 1 << 21);

    static List<KernelCall> all() {
        List<KernelCall> tasks = new ArrayList<>();
        for (DeviceKernel kernel : DeviceKernel.values()) {
            for (int pageLength : kernel.transfers() ? PAGE_LENGTHS : List.of(0)) {
                tasks.add(new KernelCall(kernel, pageLength));
            }
        }
        return tasks;
    }
}
