package org.fpinn.internal.plugins.tornadovm;

import org.fpinn.internal.plugins.tornadovm.kernels.Layers;
import org.fpinn.spi.Activation;
import org.fpinn.spi.InvalidOptionException;

/** The activations that the kernels have. */
enum DeviceActivation {
    TANH(Layers.TANH),
    SIN(Layers.SIN);

    private final int code;

    DeviceActivation(int code) {
        this.code = code;
    }

    static DeviceActivation of(Activation activation) {
        if (Activation.TANH.equals(activation)) {
            return TANH;
        }
        if (Activation.SIN.equals(activation)) {
            return SIN;
        }
        throw new InvalidOptionException(
                "",
                "the backend tornadovm has kernels only for the activations tanh and sin; set trial.network.activation"
                        + " to one of them, or use the backend cpu, which serves every activation");
    }

    /** Its code in the form of a layer's kernel. */
    int code() {
        return code;
    }

    /** Whether the backward pass needs a slope stored for each unit. That of tanh follows from the unit itself. */
    boolean needsSlopes() {
        return this == SIN;
    }
}
