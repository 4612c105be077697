package org.fpinn.internal.plugins.network.trial;

import java.util.Map;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Backend;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * A change of a network's weights whose effect is always computed to first order, however large the change is.
 *
 * @param trainedWidth for a correction, which is added to the solution, the network's width before it was widened; 0 if
 *     only the change itself is evaluated
 */
record WeightChange(double[] direction, int trainedWidth) {
    private static final String DIRECTION = "change.direction";
    static final String TRAINED_WIDTH = "change.trained-width";

    static @Nullable WeightChange read(Map<String, Tensor> tensors, NetworkShape shape) {
        return tensors.containsKey(DIRECTION)
                ? new WeightChange(
                        Tensor.read(tensors, DIRECTION, shape.parameterCount()),
                        Math.clamp((long) Tensor.read(tensors, TRAINED_WIDTH, 1)[0], 0, shape.width()))
                : null;
    }

    Map<String, Tensor> tensors() {
        return Map.of(DIRECTION, Tensor.vector(direction), TRAINED_WIDTH, Tensor.vector(trainedWidth));
    }

    /** {@return the values of some rows under this change} */
    double[] apply(Backend backend, Rows rows, double[] parameters) {
        double[] values = new double[rows.size()];
        double[] changes = backend.differentiate(rows, parameters, values).times(direction);
        if (trainedWidth > 0) {
            rows.addConstants(values);
            Vectors.addScaled(1, values, changes);
        }
        return changes;
    }
}
