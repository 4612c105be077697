package org.fpinn.internal.plugins.splines;

import org.fpinn.testkit.MethodContract;

class SplineMethodContractTest extends MethodContract<SplineMethod.Options> {
    SplineMethodContractTest() {
        super(new SplineMethod(), new SplineMethod.Options());
    }
}
