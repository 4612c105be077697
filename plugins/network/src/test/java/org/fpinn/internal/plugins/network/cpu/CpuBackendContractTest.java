package org.fpinn.internal.plugins.network.cpu;

import org.fpinn.testkit.BackendContract;

class CpuBackendContractTest extends BackendContract {
    CpuBackendContractTest() {
        super(new CpuBackendType(), new CpuBackendType.Options());
    }
}
