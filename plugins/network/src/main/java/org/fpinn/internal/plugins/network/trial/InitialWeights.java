package org.fpinn.internal.plugins.network.trial;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.spi.NetworkShape;

/** Initializes the network's parameters. */
public final class InitialWeights {
    /**
     * Above this dimension, the coordinates initially make up only a small share of a unit's input, which training can
     * quickly remove.
     */
    private static final int FEW_DIMENSIONS = 3;

    private static final double COORDINATE_SHARE = 0.1;

    /** Biases with this standard deviation spread the units over the range in which tanh is still curved. */
    private static final double BIAS_DEVIATION = 0.5;

    private InitialWeights() {}

    /**
     * {@return weights that are truncated normal with deviation {@code 1/sqrt(fan-in)}}
     *
     * @param scaled whether to depart from the paper in three ways: random biases, so that units differ where inputs
     *     are small; a last layer of zeros; and small weights on the coordinates in high dimensions, where those
     *     weights are noise that training must remove
     */
    public static double[] draw(NetworkShape shape, Embedding embedding, boolean scaled, RandomGenerator random) {
        double[] parameters = new double[shape.parameterCount()];
        for (int layer = 0; layer < shape.depth() - (scaled ? 1 : 0); layer++) {
            int coordinates = layer == 0
                            && scaled
                            && embedding.axes() == null
                            && embedding.domain().dimension() > FEW_DIMENSIONS
                    ? embedding.domain().dimension()
                    : 0;
            int index = shape.weightOffset(layer);
            for (int input = 0; input < shape.fanIn(layer); input++) {
                double deviation = input < coordinates
                        ? COORDINATE_SHARE / (Math.sqrt(coordinates) * Math.max(embedding.stretch(), 1))
                        : 1 / Math.sqrt(shape.fanIn(layer) - coordinates);
                for (int output = 0; output < shape.fanOut(layer); output++) {
                    parameters[index++] = deviation * truncatedNormal(random);
                }
            }
            for (int output = 0; output < shape.fanOut(layer) && scaled; output++) {
                parameters[index++] = BIAS_DEVIATION * truncatedNormal(random);
            }
        }
        return parameters;
    }

    /**
     * {@return the weights of a wider network that computes the same function} The new units feed only other new units,
     * so calling this with the narrower shape as the target removes them again.
     *
     * @param sharpest the new units of the first layer are steeper than usual, by factors from 1 to this
     */
    static double[] around(
            NetworkShape narrow,
            double[] known,
            NetworkShape wide,
            Embedding embedding,
            double sharpest,
            RandomGenerator random) {
        double[] parameters = draw(wide, embedding, true, random);
        for (int layer = 0; layer < wide.depth(); layer++) {
            int kept = Math.min(narrow.fanOut(layer), wide.fanOut(layer));
            int units = wide.fanOut(layer);
            // The biases are stored as one more row, after the last input's weights.
            for (int input = 0; input <= wide.fanIn(layer); input++) {
                int row = wide.weightOffset(layer) + input * units;
                boolean bias = input == wide.fanIn(layer);
                if (bias || input < narrow.fanIn(layer)) {
                    int from =
                            bias ? narrow.biasOffset(layer) : narrow.weightOffset(layer) + input * narrow.fanOut(layer);
                    System.arraycopy(known, from, parameters, row, kept);
                } else {
                    Arrays.fill(parameters, row, row + kept, 0);
                }
                for (int unit = kept; layer == 0 && unit < units; unit++) {
                    parameters[row + unit] *= Math.pow(sharpest, (unit - kept + 1.0) / (units - kept));
                }
            }
        }
        return parameters;
    }

    private static double truncatedNormal(RandomGenerator random) {
        double value = random.nextGaussian();
        while (Math.abs(value) > 2) {
            value = random.nextGaussian();
        }
        return value;
    }
}
