package org.fpinn.internal.plugins.network.cpu;

import org.fpinn.numerics.algebra.Kernels;
import org.fpinn.spi.Activation;

/**
 * Applies the activation f to one tile of a hidden layer, and the chain rule in the backward pass. One instance serves
 * one layer of one worker. A tile's lines are the plain entries, then the primal entries of the pairs, then their
 * tangents.
 */
sealed interface Units {
    static Units of(Activation activation, Kernels kernels, ParameterLayout layout, int lines) {
        return Activation.TANH.equals(activation)
                ? new Tanh(kernels, layout.stride())
                : new Stored(activation, kernels, layout, lines);
    }

    /** Replaces each pre-activation z by {@code f(z)}, and each tangent z' by {@code f'(z) z'}. */
    void forward(double[] units, Tile tile);

    /** Replaces the derivatives with respect to the activations by those with respect to the pre-activations. */
    void backward(double[] units, double[] adjoints, Tile tile);

    /** The derivatives of tanh follow from its value, so nothing is stored. */
    record Tanh(Kernels kernels, int stride) implements Units {
        @Override
        public void forward(double[] units, Tile tile) {
            kernels.tanh(units, tile.primals() * stride);
            timesSlopeAtTangents(units, units, tile);
        }

        @Override
        public void backward(double[] units, double[] adjoints, Tile tile) {
            kernels.timesSlope(units, 0, adjoints, 0, tile.primals() * stride);
            if (tile.pairs() > 0) {
                kernels.addCurvature(units, adjoints, tile.values() * stride, tile.pairs() * stride);
            }
            timesSlopeAtTangents(units, adjoints, tile);
        }

        private void timesSlopeAtTangents(double[] units, double[] target, Tile tile) {
            if (tile.pairs() > 0) {
                kernels.timesSlope(
                        units, tile.values() * stride, target, tile.primals() * stride, tile.pairs() * stride);
            }
        }
    }

    /** Any other activation. The forward pass stores its derivatives for the backward pass. */
    final class Stored implements Units {
        private final Activation activation;
        private final Kernels kernels;
        private final int width;
        private final int stride;

        /** Holds {@code f'(z)} at the line of an entry, and {@code f''(z) z'} at the line of its tangent. */
        private final double[] derivatives;

        Stored(Activation activation, Kernels kernels, ParameterLayout layout, int lines) {
            this.activation = activation;
            this.kernels = kernels;
            width = layout.shape().width();
            stride = layout.stride();
            derivatives = new double[lines * stride];
        }

        @Override
        public void forward(double[] units, Tile tile) {
            int firstPair = tile.values() * stride;
            int end = tile.primals() * stride;
            int toTangent = tile.pairs() * stride;
            if (Activation.SIN.equals(activation)) {
                kernels.sineAndCosine(units, derivatives, end);
                for (int i = firstPair; i < end; i++) {
                    derivatives[i + toTangent] = -units[i];
                }
            } else {
                applyOneByOne(units, firstPair, end, toTangent);
            }
            for (int i = firstPair; i < end; i++) {
                derivatives[i + toTangent] *= units[i + toTangent];
                units[i + toTangent] *= derivatives[i];
            }
        }

        /** The padding of each line is skipped, because it must stay 0 even where {@code f(0)} is not 0. */
        private void applyOneByOne(double[] units, int firstPair, int end, int toTangent) {
            for (int line = 0; line < end; line += stride) {
                for (int i = line; i < line + width; i++) {
                    double z = units[i];
                    units[i] = activation.value(z);
                    derivatives[i] = activation.slope(z);
                    if (line >= firstPair) {
                        derivatives[i + toTangent] = activation.curvature(z);
                    }
                }
            }
        }

        @Override
        public void backward(double[] units, double[] adjoints, Tile tile) {
            int end = tile.primals() * stride;
            int toTangent = tile.pairs() * stride;
            for (int i = 0; i < end; i++) {
                adjoints[i] *= derivatives[i];
            }
            for (int i = tile.values() * stride; i < end; i++) {
                adjoints[i] += derivatives[i + toTangent] * adjoints[i + toTangent];
                adjoints[i + toTangent] *= derivatives[i];
            }
        }
    }
}
