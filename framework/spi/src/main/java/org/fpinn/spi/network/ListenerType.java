package org.fpinn.spi.network;

import org.fpinn.spi.Experimental;
import org.fpinn.spi.PluginExtension;
import org.fpinn.spi.Selectable;

/**
 * Makes listeners on a run of the network, for the list {@code training.listeners}.
 *
 * @param <O> the options
 */
@Experimental
@Selectable(noun = "listener", key = "training.listeners")
public interface ListenerType<O extends Record> extends PluginExtension<O> {
    /**
     * {@return a listener} The network calls this before the first step of a run, and again when the run is resumed.
     *
     * @param options the validated options
     */
    TrainingListener create(O options);
}
