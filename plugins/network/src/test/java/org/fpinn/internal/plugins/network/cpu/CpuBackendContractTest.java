package org.fpinn.internal.plugins.network.cpu;

import java.util.List;
import org.fpinn.spi.Activation;
import org.fpinn.testkit.BackendContract;

class CpuBackendContractTest extends BackendContract {
    CpuBackendContractTest() {
        super(new CpuBackendType(), new CpuBackendType.Options());
    }

    @Override
    protected List<Activation> requiredActivations() {
        return List.of(Activation.TANH, Activation.SIN, new Gaussian());
    }

    /** This activation is not 0 at 0, so it shows whether the padding of a layer leaks into the results. */
    private record Gaussian() implements Activation {
        @Override
        public double value(double z) {
            return Math.exp(-z * z);
        }

        @Override
        public double slope(double z) {
            return -2 * z * value(z);
        }

        @Override
        public double curvature(double z) {
            return (4 * z * z - 2) * value(z);
        }
    }
}
