package org.fpinn.internal.plugins.tornadovm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fpinn.spi.InvalidOptionException;
import org.jspecify.annotations.Nullable;

/** Starts TornadoVM and lists its devices, or says what is missing and how to get it. */
final class Sdk {
    static final String VERSION = "TornadoVM 5.2 to 8 for JDK 25";

    private Sdk() {}

    static List<DeviceInfo> devices() {
        if (!TornadoObject.exists("TaskGraph")) {
            // The launcher leaves the fault of an SDK that it passed over.

            throw new InvalidOptionException(
                    "", System.getProperty("fpinn.tornadovm.fault", whyAbsent(System.getenv("TORNADOVM_HOME"))));
        }
        requireKernels(ClassLoader.getSystemClassLoader());
        configure();
        List<DeviceInfo> devices = new ArrayList<>();
        try {
            TornadoObject runtime =
                    TornadoObject.statics("runtime.TornadoRuntimeProvider").call("getTornadoRuntime");
            int drivers = runtime.call("getNumBackends").as(Integer.class);
            for (int driver = 0; driver < drivers; driver++) {
                TornadoObject backend = runtime.call("getBackend", driver);
                int count = backend.call("getNumDevices").as(Integer.class);
                for (int index = 0; index < count; index++) {
                    devices.add(describe(driver + ":" + index, backend.call("getDevice", index)));
                }
            }
        } catch (IllegalStateException | LinkageError e) {
            // Its message is coloured, and promises a fallback that does not happen here.
            String cause = TornadoObject.rootCause(e).replaceAll("\\e\\[[0-9;]*m|\\[WARNING] |\\. Deoptimizing.*", "");
            throw noDevice(" (" + cause + ")");
        }
        if (devices.isEmpty()) {
            throw noDevice("");
        }
        return devices;
    }

    private static InvalidOptionException noDevice(String detail) {
        return new InvalidOptionException(
                "",
                "TornadoVM finds no device" + detail + ". Install your GPU's OpenCL driver, so that clinfo lists the"
                        + " GPU, or use the cpu backend");
    }

    /** Why Java was started without TornadoVM, given the variable TORNADOVM_HOME. */
    static String whyAbsent(@Nullable String home) {
        if (home == null || home.isBlank()) {
            return "the tornadovm backend needs TornadoVM, and TORNADOVM_HOME is not set. Install the SDK of " + VERSION
                    + " and set TORNADOVM_HOME to its folder, or use the cpu backend";
        }
        Path arguments = Path.of(home, "tornado-argfile");
        if (Files.isRegularFile(arguments)) {
            return "Java was started without TornadoVM. Use the fpinn launcher, or start Java with @" + arguments;
        }
        if (Files.isRegularFile(Path.of(home, "tornado-argfile.template"))) {
            return arguments + " is missing. Run " + Path.of(home, "bin", "tornado")
                    + " --generate-argfile to write it";
        }
        return "TORNADOVM_HOME is " + home + ", which has no tornado-argfile. Set it to the folder of the SDK of "
                + VERSION;
    }

    /** TornadoVM finds the parallel loops in the class files that it reads through the application's class loader. */
    static void requireKernels(ClassLoader application) {
        for (DeviceKernel kernel : DeviceKernel.values()) {
            String file = kernel.owner().getName().replace('.', '/') + ".class";
            try (InputStream own = kernel.owner().getResourceAsStream("/" + file);
                    InputStream visible = application.getResourceAsStream(file)) {
                if (own == null || visible == null || !Arrays.equals(own.readAllBytes(), visible.readAllBytes())) {
                    throw new InvalidOptionException(
                            "",
                            "the kernels are not on the class path, or are of another version. Use the fpinn launcher,"
                                    + " or add the jar org.fpinn:fpinn-tornadovm with the classifier kernels");
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** TornadoVM reads these once, as it starts. Its defaults run a failed kernel as Java, and give up precision. */
    private static void configure() {

        System.setProperty("tornado.recover.bailout", "False");
        // The releases that have dropped these two report them, and have this list to do it by.
        if (!TornadoObject.exists("options.RemovedFlags")) {
            System.setProperty("tornado.enable.nativeFunctions", "False");
            System.setProperty("tornado.enable.fastMathOptimizations", "False");
        }
        System.setProperty("tornado.opencl.compiler.flags", "-w");
    }

    private static DeviceInfo describe(String id, TornadoObject device) {
        String name = device.call("getPhysicalDevice").call("getDeviceName").as(String.class);
        String platform = device.call("getPlatformName").as(String.class);
        String driver = device.call("getTornadoVMBackend").as(Object.class).toString();
        return new DeviceInfo(
                id,
                name.strip() + " (" + driver + ", " + platform + ")",
                driver,
                device.call("getDeviceType").as(Object.class).toString(),
                device.call("getDeviceContext").call("isFP64Supported").as(Boolean.class),
                device.call("getMaxGlobalMemory").as(Long.class),
                device.call("getMaxAllocMemory").as(Long.class),
                device.call("getPhysicalDevice")
                        .call("getDeviceMaxComputeUnits")
                        .as(Integer.class));
    }
}
