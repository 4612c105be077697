package org.fpinn.internal.plugins.network.cpu;

import org.fpinn.numerics.algebra.Kernels;
import org.fpinn.spi.NetworkShape;

/**
 * The memory layout of the parameters and of each row of the Jacobian, except for the ray block (the first layer's
 * weights on the ray inputs). They are stored as lines of {@link #stride()} numbers: one number for each hidden unit,
 * and then zeros as padding.
 *
 * <p>A hidden layer has one line for each input and one line of biases. The last layer is transposed, so that it has
 * one line for each output, and its biases come at the end. Every product therefore runs along the hidden units,
 * however few outputs there are.
 */
final class ParameterLayout {
    private final NetworkShape shape;
    private final int columns;
    private final int stride;

    ParameterLayout(NetworkShape shape) {
        this.shape = shape;
        columns = Kernels.padded(shape.width());
        // Long lines whose starts are a power of two apart would compete for a few sets of the first-level cache.
        stride = columns >= 128 ? columns | Kernels.PADDING : columns;
    }

    NetworkShape shape() {
        return shape;
    }

    /** {@return the padded width} */
    int columns() {
        return columns;
    }

    int stride() {
        return stride;
    }

    /** {@return the index of the last layer, which is also the number of hidden ones} */
    int last() {
        return shape.depth() - 1;
    }

    /** {@return the number of lines of weights in a layer} */
    int lines(int layer) {
        if (layer == last()) {
            return shape.outputs();
        }
        return layer == 0 ? shape.nodeInputs() : shape.width();
    }

    int weights(int layer) {
        return layer == 0 ? 0 : (shape.nodeInputs() + 1 + (layer - 1) * (shape.width() + 1)) * stride;
    }

    int biases(int layer) {
        return weights(layer) + lines(layer) * stride;
    }

    int length() {
        return biases(last()) + Kernels.padded(shape.outputs());
    }

    /** Copies parameters into this layout, and leaves the padding unchanged. */
    void pack(double[] parameters, double[] packed) {
        int width = shape.width();
        for (int layer = 0; layer < last(); layer++) {
            for (int line = 0; line <= lines(layer); line++) {
                System.arraycopy(parameters, lineInShape(layer, line), packed, weights(layer) + line * stride, width);
            }
        }
        transpose(
                parameters,
                shape.weightOffset(last()),
                shape.outputs(),
                packed,
                weights(last()),
                stride,
                width,
                shape.outputs());
        System.arraycopy(parameters, shape.biasOffset(last()), packed, biases(last()), shape.outputs());
    }

    /** Undoes {@link #pack}. */
    void unpack(double[] packed, double[] parameters) {
        int width = shape.width();
        for (int layer = 0; layer < last(); layer++) {
            for (int line = 0; line <= lines(layer); line++) {
                System.arraycopy(packed, weights(layer) + line * stride, parameters, lineInShape(layer, line), width);
            }
        }
        transpose(
                packed,
                weights(last()),
                stride,
                parameters,
                shape.weightOffset(last()),
                shape.outputs(),
                shape.outputs(),
                width);
        System.arraycopy(packed, biases(last()), parameters, shape.biasOffset(last()), shape.outputs());
    }

    /** Transposes the square layers, for the backward pass. */
    void transposeSquareLayers(double[] packed, double[] transposed) {
        for (int layer = 1; layer < last(); layer++) {
            transpose(packed, weights(layer), stride, transposed, weights(layer), stride, shape.width(), shape.width());
        }
    }

    private int lineInShape(int layer, int line) {
        return shape.biasOffset(layer) - (lines(layer) - line) * shape.width();
    }

    private static void transpose(
            double[] from,
            int fromOffset,
            int fromStride,
            double[] to,
            int toOffset,
            int toStride,
            int rows,
            int columns) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                to[toOffset + j * toStride + i] = from[fromOffset + i * fromStride + j];
            }
        }
    }
}
