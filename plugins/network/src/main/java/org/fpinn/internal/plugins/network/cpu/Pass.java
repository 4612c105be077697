package org.fpinn.internal.plugins.network.cpu;

import java.util.Arrays;
import org.fpinn.numerics.algebra.Kernels;
import org.fpinn.numerics.algebra.Product;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;

/**
 * One worker's forward and backward passes through the network, one {@link Tile} at a time.
 *
 * <p>The network's outputs are never computed explicitly. For an entry with output weights w, last hidden activations h
 * and last layer (W, b), the value is {@code h.(W w) + b.w}. The vector {@code W w} also starts the backward pass.
 */
final class Pass {
    /**
     * At a width of 128, the activations of this many entries fit in the second-level cache together with the weights.
     */
    private static final int TILE_LINES = 120;

    private final ParameterLayout layout;
    private final NetworkShape shape;
    private final Kernels kernels;
    private final Product product;
    private final int stride;
    private final int columns;
    private final Tile tile;
    private final double[][] hidden;
    private final Units[] units;
    private final double[] ones;
    private final double[] weightSums;
    private double[] adjoints;
    private double[] spare;

    Pass(ParameterLayout layout, Activation activation, Kernels kernels) {
        this.layout = layout;
        this.kernels = kernels;
        shape = layout.shape();
        product = new Product(kernels);
        stride = layout.stride();
        columns = layout.columns();
        tile = new Tile(shape, TILE_LINES);
        hidden = new double[layout.last()][TILE_LINES * stride];
        units = new Units[layout.last()];
        Arrays.setAll(units, _ -> Units.of(activation, kernels, layout, TILE_LINES));
        adjoints = new double[TILE_LINES * stride];
        spare = new double[TILE_LINES * stride];
        ones = new double[TILE_LINES];
        Arrays.fill(ones, 1);
        weightSums = new double[Kernels.padded(shape.outputs())];
    }

    /**
     * Computes the values of the rows {@code [from, to)}. Short rows share a tile, which does not change the bits of
     * their values.
     */
    void evaluate(Batch batch, int from, int to, Weights weights, double[] values) {
        tile.clear();
        for (int index = from; index < to; index++) {
            Batch.Row row = batch.row(index);
            values[index] = 0;
            for (int done = 0; done < Tile.linesOf(row); done = tile.take(index, row, done)) {
                if (tile.lines() > 0 && !tile.hasRoomFor(row)) {
                    forward(batch, weights, values);
                    tile.clear();
                }
            }
        }
        if (tile.lines() > 0) {
            forward(batch, weights, values);
        }
    }

    /**
     * Computes one row's value and its derivatives with respect to the parameters. Those of the ray block go to
     * {@code slots}, one line for each slot, and all others go to {@code out}, in the {@link ParameterLayout}.
     */
    void differentiate(
            Batch batch, int index, Weights weights, double[] values, double[] out, int offset, SlotLines slots) {
        Batch.Row row = batch.row(index);
        values[index] = 0;
        slots.clear(index);
        Arrays.fill(
                out, offset + (Tile.linesOf(row) == 0 ? 0 : layout.biases(layout.last())), offset + layout.length(), 0);
        int done = 0;
        while (done < Tile.linesOf(row)) {
            boolean first = done == 0;
            tile.clear();
            done = tile.take(index, row, done);
            forward(batch, weights, values);
            backward(weights, out, offset, first);
            if (shape.rayInputs() > 0) {
                addSlotDerivatives(slots.lines, slots.start(index) * stride);
            }
        }
    }

    private void forward(Batch batch, Weights weights, double[] values) {
        tile.gather(batch);
        for (int layer = 0; layer < layout.last(); layer++) {
            applyLayer(layer, weights.packed);
            if (layer == 0 && shape.rayInputs() > 0) {
                addRays(batch, weights.projections);
            }
            units[layer].forward(hidden[layer], tile);
        }
        product.left(tile.weights, 0, shape.outputs())
                .right(weights.packed, layout.weights(layout.last()), stride)
                .into(adjoints, 0, stride)
                .set(tile.lines(), columns, shape.outputs());
        for (int index = 0; index < tile.pieceCount(); index++) {
            values[tile.piece(index).row] += value(tile.piece(index), weights.packed);
        }
    }

    private double[] inputsOf(int layer) {
        return layer == 0 ? tile.inputs : hidden[layer - 1];
    }

    private int inputStride(int layer) {
        return layer == 0 ? shape.nodeInputs() : stride;
    }

    private void applyLayer(int layer, double[] packed) {
        int primals = tile.primals();
        product.left(inputsOf(layer), 0, inputStride(layer))
                .right(packed, layout.weights(layer), stride)
                .into(hidden[layer], 0, stride)
                .setPlusRow(packed, layout.biases(layer), primals, columns, layout.lines(layer));
        if (tile.pairs() > 0) {
            product.left(inputsOf(layer), primals * inputStride(layer), inputStride(layer))
                    .into(hidden[layer], primals * stride, stride)
                    .set(tile.pairs(), columns, layout.lines(layer));
        }
    }

    private void addRays(Batch batch, double[] projections) {
        for (int index = 0; index < tile.pieceCount(); index++) {
            Tile.Piece piece = tile.piece(index);
            int[] vectors = batch.row(piece.row).slotVectors();
            addRays(projections, vectors, piece.valueLine, piece.values);
            addRays(projections, vectors, piece.pairLine, piece.pairs);
            addRays(projections, vectors, piece.tangentLine, piece.pairs);
        }
    }

    private void addRays(double[] projections, int[] vectors, int first, int count) {
        for (int line = first; line < first + count; line++) {
            int other = vectors[tile.slots[line]];
            kernels.addScaled(
                    tile.originScales[line], projections, vectors[0] * stride, hidden[0], line * stride, columns);
            kernels.addScaled(tile.slotScales[line], projections, other * stride, hidden[0], line * stride, columns);
        }
    }

    /**
     * {@return a piece's contribution to its row's value} As a side effect, {@code weightSums} holds the sums of the
     * piece's output weights, without those of the tangents.
     */
    private double value(Tile.Piece piece, double[] packed) {
        double sum = unitsTimesAdjoints(piece.valueLine, piece.values);
        sumWeights(piece.valueLine, piece.values, true);
        if (piece.pairs > 0) {
            sum += unitsTimesAdjoints(piece.pairLine, piece.pairs) + unitsTimesAdjoints(piece.tangentLine, piece.pairs);
            sumWeights(piece.pairLine, piece.pairs, false);
        }
        return sum + kernels.dot(weightSums, 0, packed, layout.biases(layout.last()), shape.outputs());
    }

    private double unitsTimesAdjoints(int line, int count) {
        return kernels.dot(hidden[layout.last() - 1], line * stride, adjoints, line * stride, count * stride);
    }

    private void sumWeights(int line, int count, boolean first) {
        product.left(ones, 0, 0)
                .right(tile.weights, line * shape.outputs(), shape.outputs())
                .into(weightSums, 0, 0)
                .accumulate(first, 1, weightSums.length, count);
    }

    /**
     * Adds the contribution of a tile with a single piece to its row's derivatives. Afterwards {@code adjoints} holds
     * the derivatives with respect to the first layer's pre-activations.
     */
    private void backward(Weights weights, double[] out, int offset, boolean first) {
        int last = layout.last();
        product.leftTransposed(tile.weights, 0, shape.outputs())
                .right(hidden[last - 1], 0, stride)
                .into(out, offset + layout.weights(last), stride)
                .accumulate(first, shape.outputs(), columns, tile.lines());
        kernels.addScaled(1, weightSums, 0, out, offset + layout.biases(last), shape.outputs());
        for (int layer = last - 1; layer >= 0; layer--) {
            units[layer].backward(hidden[layer], adjoints, tile);
            product.leftTransposed(inputsOf(layer), 0, inputStride(layer))
                    .right(adjoints, 0, stride)
                    .into(out, offset + layout.weights(layer), stride)
                    .accumulate(first, layout.lines(layer), columns, tile.lines());
            product.left(ones, 0, 0)
                    .into(out, offset + layout.biases(layer), stride)
                    .accumulate(first, 1, columns, tile.primals());
            if (layer > 0) {
                backThroughLayer(layer, weights.transposed);
            }
        }
    }

    private void backThroughLayer(int layer, double[] transposed) {
        double[] below = spare;
        product.left(adjoints, 0, stride)
                .right(transposed, layout.weights(layer), stride)
                .into(below, 0, stride)
                .set(tile.lines(), columns, shape.width());
        spare = adjoints;
        adjoints = below;
    }

    private void addSlotDerivatives(double[] slotLines, int offset) {
        product.left(tile.originScales, 0, 0)
                .right(adjoints, 0, stride)
                .into(slotLines, offset, stride)
                .add(1, columns, tile.lines());
        for (int line = 0; line < tile.lines(); line++) {
            int to = offset + tile.slots[line] * stride;
            kernels.addScaled(tile.slotScales[line], adjoints, line * stride, slotLines, to, columns);
        }
    }
}
