package org.fpinn.internal.plugins.tornadovm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.fpinn.internal.plugins.tornadovm.kernels.Layers;
import org.fpinn.internal.plugins.tornadovm.kernels.Sine;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NetworkShape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RefusalsTest {
    private static final long MB = 1 << 20;
    private static final DeviceInfo PROCESSOR =
            new DeviceInfo("0:0", "Processor", "OPENCL", "CPU", true, 16000 * MB, 4000 * MB, 20);
    private static final DeviceInfo LAPTOP =
            new DeviceInfo("0:1", "Laptop", "OPENCL", "GPU", false, 2000 * MB, 500 * MB, 20);
    private static final DeviceInfo CARD =
            new DeviceInfo("1:0", "Card", "OPENCL", "GPU", true, 2000 * MB, 500 * MB, 20);

    @Test
    @DisabledIfEnvironmentVariable(named = "TORNADOVM_HOME", matches = ".+")
    void withoutTheSdkNothingFallsBack() {
        assertThatThrownBy(() -> create(new TornadoVmType()))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("TORNADOVM_HOME is not set");
        assertThatThrownBy(new TornadoVmType()::devices).isInstanceOf(InvalidOptionException.class);
    }

    @Test
    void eachStateOfTheSdkFolderHasItsOwnCure(@TempDir Path home) throws IOException {
        assertThat(Sdk.whyAbsent(home.toString())).contains("has no tornado-argfile");
        Files.createFile(home.resolve("tornado-argfile.template"));
        assertThat(Sdk.whyAbsent(home.toString())).contains("--generate-argfile");
        Files.createFile(home.resolve("tornado-argfile"));
        assertThat(Sdk.whyAbsent(home.toString())).contains("start Java with @" + home);
    }

    @Test
    void kernelsThatTheApplicationCannotSeeAreRefused() {
        Sdk.requireKernels(getClass().getClassLoader());
        assertThatThrownBy(() -> Sdk.requireKernels(ClassLoader.getPlatformClassLoader()))
                .hasMessageContaining("not on the class path");
    }

    @Test
    void theDefaultDeviceIsAGpuWithDoublesOrElseAnyWithThem() {
        assertThat(DeviceInfo.choose(List.of(PROCESSOR, LAPTOP, CARD), null)).isEqualTo(CARD);
        assertThat(DeviceInfo.choose(List.of(LAPTOP, PROCESSOR), null)).isEqualTo(PROCESSOR);
        assertThat(DeviceInfo.choose(List.of(PROCESSOR, LAPTOP, CARD), "0:0")).isEqualTo(PROCESSOR);
    }

    @Test
    void aMissingDeviceOrOneWithoutDoublesIsRefusedWithTheList() {
        assertThatThrownBy(() -> DeviceInfo.choose(List.of(CARD), "0:7"))
                .hasMessage("there is no device 0:7; the devices are 1:0 Card, GPU, 2000 MB, fp64");
        assertThatThrownBy(() -> DeviceInfo.choose(List.of(LAPTOP, CARD), "0:1"))
                .hasMessageContainingAll("Laptop has no double precision", "1:0 Card");
        assertThatThrownBy(() -> DeviceInfo.choose(List.of(LAPTOP), null)).hasMessageContaining("no double precision");
    }

    @Test
    void onlyAGpuHasRoomForMoreNodes() {
        assertThat(CARD.suitedNodes()).isEqualTo(20 * 1024);
        assertThat(PROCESSOR.suitedNodes()).isZero();
    }

    @Test
    void memoryRespectsTheLargestBufferAndTheHeap() {
        assertThat(8L * PROCESSOR.capacity(null, 8000 * MB)).isEqualTo(1024 * MB);
        assertThat(8L * PROCESSOR.capacity(null, 1000 * MB)).isEqualTo(250 * MB);
        assertThat(8L * CARD.capacity(null, 8000 * MB)).isEqualTo(499 * MB);
        assertThatThrownBy(() -> CARD.capacity(600, 8000 * MB)).hasMessageContaining("allows 499 MB");
        assertThatThrownBy(() -> PROCESSOR.capacity(600, 1000 * MB)).hasMessageContaining("-Xmx");
    }

    @ParameterizedTest
    @EnumSource
    void aLaunchThatTheDriverDropsIsNoticed(DeviceKernel dropped) {
        JavaProcessor java = new JavaProcessor(SelfCheck.CAPACITY);
        int[] seen = {0};
        TornadoVmType type = faulty(java, (task, form) -> {
            if (task.kernel() != dropped || seen[0]++ > 0) {
                java.launch(task, form);
            }
        });
        assertThatThrownBy(() -> create(type)).hasMessageContaining("did not run every kernel");
    }

    @Test
    void aDeviceWithSinglePrecisionFailsTheSelfCheck() {
        assertThatThrownBy(() -> create(singlePrecision("OPENCL")))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContainingAll("failed its self-check", "Update its driver");
    }

    @Test
    void aPtxDeviceThatFailsTheSelfCheckIsPointedToOpenCl() {
        assertThatThrownBy(() -> create(singlePrecision("PTX")))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContainingAll("failed its self-check", "single precision on PTX", "OpenCL device")
                .hasMessageNotContaining("Update its driver");
    }

    private static TornadoVmType singlePrecision(String driver) {
        JavaProcessor java = new JavaProcessor(SelfCheck.CAPACITY);
        return faulty(driver, java, (task, form) -> {
            java.launch(task, form);
            double[] page = java.page(task);
            for (int i = 0; i < page.length; i++) {
                page[i] = (float) page[i];
            }
        });
    }

    @Test
    void anActivationWithoutAKernelIsRefusedBeforeADeviceIsOpened() {
        var square = new Activation() {
            @Override
            public double value(double z) {
                return z * z;
            }

            @Override
            public double slope(double z) {
                return 2 * z;
            }

            @Override
            public double curvature(double z) {
                return 2;
            }
        };
        var type = new TornadoVmType(_ -> {
            throw new AssertionError("a device was opened");
        });
        assertThatThrownBy(() -> create(type, square))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContainingAll("only for the activations tanh and sin", "cpu, which serves every activation");
    }

    @ParameterizedTest
    @EnumSource(names = {"FORWARD", "BACKWARD"})
    void aKernelWithAWrongSineFailsTheSelfCheckOfThatActivationAlone(DeviceKernel wrong) {
        int activationPlace = 11;
        JavaProcessor java = new JavaProcessor(SelfCheck.CAPACITY);
        TornadoVmType type = faulty(java, (task, form) -> {
            if (task.kernel() == wrong) {
                form[activationPlace] = Layers.TANH;
            }
            java.launch(task, form);
        });
        create(type, Activation.TANH).close();
        assertThatThrownBy(() -> create(type, Activation.SIN))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("failed its self-check");
    }

    @Test
    void aDeviceThatGivesASineBeyondTheLimitFailsTheSelfCheck() {
        JavaProcessor java = new JavaProcessor(SelfCheck.CAPACITY);
        TornadoVmType type = faulty(java, (task, form) -> {
            double[] page = java.page(task);
            Arrays.setAll(page, i -> Math.clamp(page[i], -Sine.LIMIT, Sine.LIMIT));
            java.launch(task, form);
        });
        assertThatThrownBy(() -> create(type, Activation.SIN))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("where Java gives NaN");
    }

    private static Backend create(TornadoVmType type, Activation activation) {
        return type.create(new TornadoVmType.Options(null, null, null), new NetworkShape(0, 1, 4, 2, 1), activation, 1);
    }

    private static Backend create(TornadoVmType type) {
        return type.create(new TornadoVmType.Options(null, null, null), new NetworkShape(0, 1, 4, 2, 1), 1);
    }

    private static TornadoVmType faulty(JavaProcessor java, BiConsumer<KernelCall, int[]> launcher) {
        return faulty("OPENCL", java, launcher);
    }

    private static TornadoVmType faulty(String driver, JavaProcessor java, BiConsumer<KernelCall, int[]> launcher) {
        return new TornadoVmType(_ -> new Processor() {
            @Override
            public String name() {
                return "Faulty";
            }

            @Override
            public String driver() {
                return driver;
            }

            @Override
            public int capacity() {
                return java.capacity();
            }

            @Override
            public double[] page(KernelCall task) {
                return java.page(task);
            }

            @Override
            public void launch(KernelCall task, int[] form) {
                launcher.accept(task, form);
            }

            @Override
            public void close() {}
        });
    }

    @Test
    void aLoopThatEveryWorkItemRunsIsNamed() {
        JavaProcessor java = new JavaProcessor(SelfCheck.CAPACITY);
        TornadoVmType type = faulty(java, (task, form) -> {
            java.launch(task, form);
            java.launch(task, form);
        });
        assertThatThrownBy(() -> create(type))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("did not find the parallel loops");
    }

    @Test
    void aKernelThatDoesNotCompileGetsItsCauseInOneLine() {
        TornadoVmType type = faulty(new JavaProcessor(SelfCheck.CAPACITY), (_, _) -> {
            throw new IllegalStateException("TornadoVM failed", new Error("E1006 at line 3\n\tat Translator"));
        });
        assertThatThrownBy(() -> create(type))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("kernels: E1006 at line 3. Install");
    }

    @ParameterizedTest
    @EnumSource
    void aKernelCarriesTheAnnotationOfTornadoVmWhichIsNotShipped(DeviceKernel kernel) throws IOException {
        try (InputStream in = kernel.owner().getResourceAsStream(kernel.owner().getSimpleName() + ".class")) {
            assertThat(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
                    .contains("RuntimeVisibleTypeAnnotations", "Luk/ac/manchester/tornado/api/annotations/Parallel;");
        }
        assertThat(Path.of("target/classes/uk")).doesNotExist();
    }
}
