package org.fpinn.spi.network;

import org.fpinn.spi.Experimental;
import org.fpinn.spi.PluginExtension;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Selectable;
import org.fpinn.spi.Smoothness;

/**
 * Makes the weights of the loss, for the key {@code training.weights}. They act on training alone: the reported residual
 * and the estimated error do not depend on them.
 *
 * @param <O> the options
 */
@Experimental
@Selectable(noun = "loss weighting", key = "training.weights")
public interface LossWeightsType<O extends Record> extends PluginExtension<O> {
    /**
     * {@return the weights of one field's residuals}
     *
     * @param options the validated options
     * @param context the field's problem
     */
    LossWeights create(O options, Context context);

    /**
     * What the weights are told of one field.
     *
     * @param problem the field's problem
     * @param field the field's index in its system, from 0
     * @param order the highest order of the operators
     * @param smoothness how the trial function meets the boundary
     * @param isScaled whether the problem is scaled, as {@code trial.scaling} asks
     */
    @Experimental
    record Context(Problem problem, int field, double order, Smoothness smoothness, boolean isScaled) {}
}
