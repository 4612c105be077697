package org.fpinn.spi;

/**
 * The sizes of a multilayer perceptron, and the layout of its parameters in one array.
 *
 * <p>Every layer but the last is followed by the {@link Activation}. Layer by layer, the array holds the weights, as a row-major matrix
 * with a row for each input, and then the biases. The first layer's rows are the ray inputs and then the node inputs.
 *
 * @param rayInputs the inputs that a {@link Batch} gives as combinations of its vectors; 0 in low dimensions
 * @param nodeInputs the inputs that are written out for each node
 * @param width the units in each hidden layer
 * @param depth the number of linear layers, at least 2
 * @param outputs the outputs
 */
public record NetworkShape(int rayInputs, int nodeInputs, int width, int depth, int outputs) {
    /**
     * {@return the number of a layer's inputs}
     *
     * @param layer from 0
     */
    public int fanIn(int layer) {
        return layer == 0 ? rayInputs + nodeInputs : width;
    }

    /**
     * {@return the number of a layer's outputs}
     *
     * @param layer from 0
     */
    public int fanOut(int layer) {
        return layer == depth - 1 ? outputs : width;
    }

    /**
     * {@return the index of a layer's first weight}
     *
     * @param layer from 0
     */
    public int weightOffset(int layer) {
        return layer == 0 ? 0 : biasOffset(layer - 1) + fanOut(layer - 1);
    }

    /**
     * {@return the index of a layer's first bias}
     *
     * @param layer from 0
     */
    public int biasOffset(int layer) {
        return weightOffset(layer) + fanIn(layer) * fanOut(layer);
    }

    /** {@return the number of parameters} */
    public int parameterCount() {
        return weightOffset(depth);
    }
}
