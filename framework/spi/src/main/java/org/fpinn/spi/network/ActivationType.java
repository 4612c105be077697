package org.fpinn.spi.network;

import org.fpinn.spi.Activation;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.PluginExtension;
import org.fpinn.spi.Selectable;

/**
 * Makes activations, for the key {@code trial.network.activation}.
 *
 * @param <O> the options
 */
@Experimental
@Selectable(noun = "activation", key = "trial.network.activation")
public interface ActivationType<O extends Record> extends PluginExtension<O> {
    /**
     * {@return the activation} Stored models are evaluated through this method, so its result must never change.
     *
     * @param options the validated options
     */
    Activation create(O options);
}
