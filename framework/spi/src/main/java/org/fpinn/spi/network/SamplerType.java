package org.fpinn.spi.network;

import java.util.Map;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.PluginExtension;
import org.fpinn.spi.Selectable;
import org.fpinn.spi.Tensor;

/**
 * Makes samplers of collocation points, for the key {@code training.sampling}. The error of a solution is estimated on
 * other points, so a sampler that neglects a part of the domain cannot hide the error there.
 *
 * @param <O> the options
 */
@Experimental
@Selectable(noun = "sampler", key = "training.sampling")
public interface SamplerType<O extends Record> extends PluginExtension<O> {
    /**
     * {@return a sampler}
     *
     * @param options the validated options
     * @param context the problem
     * @param state the result of {@link PointSampler#state}, or an empty map for a new run
     * @throws IllegalArgumentException if the state does not fit
     */
    PointSampler create(O options, SamplerContext context, Map<String, Tensor> state);
}
