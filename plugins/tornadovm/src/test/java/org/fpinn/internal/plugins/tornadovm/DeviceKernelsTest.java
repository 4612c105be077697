package org.fpinn.internal.plugins.tornadovm;

import static org.assertj.core.api.Assertions.assertThat;

import org.fpinn.spi.Backend;
import org.fpinn.spi.NetworkShape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** The kernels as TornadoVM compiles them, on the default device. */
@EnabledIfEnvironmentVariable(named = "TORNADOVM_HOME", matches = ".+", disabledReason = "TORNADOVM_HOME is not set")
class DeviceKernelsTest extends KernelLaws {
    DeviceKernelsTest() {
        super(new TornadoVmType());
    }

    @Test
    void theBackendNamesAListedDevice() {
        TornadoVmType type = new TornadoVmType();
        try (Backend backend =
                type.create(new TornadoVmType.Options(null, 1, null), new NetworkShape(0, 1, 1, 2, 1), 1)) {
            assertThat(type.devices()).anyMatch(line -> line.contains(backend.device()) && line.endsWith(", fp64"));
        }
    }
}
