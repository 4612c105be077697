package org.fpinn.numerics.algebra;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.Function;

/**
 * Chooses the kernels, once. Where the JIT cannot turn the Vector API into SIMD, that API is far slower than plain
 * Java.
 */
final class KernelChoice {
    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        boolean module = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        Optional<String> obstacle = obstacle(module, KernelChoice::flag);
        if (obstacle.isEmpty() && VectorKernels.LANES >= 2) {
            return new VectorKernels();
        }
        Kernels scalar = new ScalarKernels(
                obstacle.orElse("the JVM finds no vectors of doubles; remove any -XX:MaxVectorSize flag"));
        System.getLogger("org.fpinn").log(System.Logger.Level.WARNING, "Using " + scalar.description());
        return scalar;
    }

    /** {@return the reason why the Vector API cannot be used, if there is one, with the remedy} */
    static Optional<String> obstacle(boolean modulePresent, Function<String, String> flags) {
        if (!modulePresent) {
            return Optional.of("the Vector API is not loaded; start Java with --add-modules=jdk.incubator.vector");
        }
        if (flags.apply("UseCompiler").equals("false")
                || (flags.apply("TieredCompilation").equals("true")
                        && flags.apply("TieredStopAtLevel").matches("[0-3]"))) {
            return Optional.of("the optimizing compiler is off; start Java without -Xint and -XX:TieredStopAtLevel");
        }
        if (flags.apply("UseFMA").equals("false") || flags.apply("UseAVX").matches("[01]")) {
            return Optional.of(
                    "AVX2 or fused multiply-add is missing or off; remove any -XX:-UseFMA or -XX:UseAVX flag,"
                            + " and let a virtual machine see the host's processor");
        }
        return Optional.empty();
    }

    /**
     * {@return a HotSpot flag's value, or an empty string if this JVM has no such flag or does not report its flags}
     */
    private static String flag(String name) {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return "";
        }
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot == null ? "" : hotSpot.getVMOption(name).getValue();
        } catch (IllegalArgumentException noSuchFlag) {
            return "";
        }
    }
}
