package org.fpinn.internal.plugins.network.extensions;

import org.fpinn.spi.Activation;
import org.fpinn.spi.network.ActivationType;

/** The bundled activations. */
public abstract class BundledActivation extends OptionlessExtension
        implements ActivationType<OptionlessExtension.None> {
    private final Activation activation;

    private BundledActivation(String name, String description, Activation activation) {
        super(name, description);
        this.activation = activation;
    }

    @Override
    public Activation create(None options) {
        return activation;
    }

    /** {@code activation: tanh}. */
    public static final class Tanh extends BundledActivation {
        public Tanh() {
            super("tanh", "The hyperbolic tangent.", Activation.TANH);
        }
    }

    /** {@code activation: sin}. */
    public static final class Sin extends BundledActivation {
        public Sin() {
            super("sin", "The sine.", Activation.SIN);
        }
    }
}
