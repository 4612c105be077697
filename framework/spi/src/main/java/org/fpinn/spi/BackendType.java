package org.fpinn.spi;

import java.util.List;

/**
 * Makes backends, for the key {@code backend}.
 *
 * @param <O> the options
 */
public non-sealed interface BackendType<O extends Record> extends Extension<O> {
    /**
     * {@return a backend for one shape of network, with the activation tanh}
     *
     * @param options the validated options
     * @param shape the network
     * @param threads how many processor threads the run may use
     * @throws InvalidOptionException if the hardware or its driver is missing; never fall back in silence
     */
    Backend create(O options, NetworkShape shape, int threads);

    /**
     * {@return a backend for one shape of network, with any activation} The default refuses all but tanh.
     *
     * @param options the validated options
     * @param shape the network
     * @param activation the function that follows each hidden layer
     * @param threads how many processor threads the run may use
     * @throws InvalidOptionException if the backend lacks the activation, or the hardware or its driver is missing
     */
    @Experimental
    default Backend create(O options, NetworkShape shape, Activation activation, int threads) {
        if (!Activation.TANH.equals(activation)) {
            throw new InvalidOptionException(
                    "",
                    "the backend " + name()
                            + " has only the activation tanh; remove trial.network.activation, or use the backend cpu");
        }
        return create(options, shape, threads);
    }

    /**
     * {@return a line for each device, for {@code fpinn devices}}
     *
     * @throws InvalidOptionException if there is none, with the cause and the cure
     */
    List<String> devices();

    /**
     * {@return the options with those chosen that bear on {@link #suitedNodes}} The run folder records them, so that a
     * run keeps its sizes on another device. This must not fail where the hardware is missing.
     *
     * @param options the validated options
     */
    @Experimental
    default O resolve(O options) {
        return options;
    }

    /**
     * {@return how many stencil nodes a batch can have, for a default network, and take hardly longer than a smaller one}
     * Where that is several times the default batch, a run takes more points and lines.
     *
     * @param options the resolved options
     */
    @Experimental
    default int suitedNodes(O options) {
        return 0;
    }
}
