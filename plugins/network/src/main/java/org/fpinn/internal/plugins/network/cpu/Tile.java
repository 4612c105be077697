package org.fpinn.internal.plugins.network.cpu;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.numerics.algebra.Kernels;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;

/**
 * A group of entries (network evaluations) from one or more rows, small enough to stay in cache from the forward pass
 * to the backward pass.
 *
 * <p>Each entry gets one line of the buffers. The plain entries come first, then the primal entries of the
 * primal-tangent pairs, and then their tangents in the same order. Each kind is thus contiguous for the kernels.
 */
final class Tile {
    /** Consecutive entries of one row, and the lines of the tile that hold them. */
    static final class Piece {
        int row;
        int firstValue;
        int values;
        int firstPair;
        int pairs;
        int valueLine;
        int pairLine;
        int tangentLine;
    }

    private final NetworkShape shape;
    private final int capacity;
    private final List<Piece> pieces = new ArrayList<>();
    private int pieceCount;
    private int values;
    private int pairs;

    final double[] inputs;
    final double[] weights;
    final double[] originScales;
    final int[] slots;
    final double[] slotScales;

    Tile(NetworkShape shape, int capacity) {
        this.shape = shape;
        this.capacity = capacity;
        inputs = new double[capacity * shape.nodeInputs()];
        // The extra room lets a product read the last line up to its padded length.
        weights = new double[capacity * shape.outputs() + Kernels.PADDING];
        originScales = new double[capacity];
        slots = new int[capacity];
        slotScales = new double[capacity];
    }

    int values() {
        return values;
    }

    int pairs() {
        return pairs;
    }

    /** {@return the number of lines that are not tangents} */
    int primals() {
        return values + pairs;
    }

    int lines() {
        return values + 2 * pairs;
    }

    int pieceCount() {
        return pieceCount;
    }

    Piece piece(int index) {
        return pieces.get(index);
    }

    void clear() {
        pieceCount = 0;
        values = 0;
        pairs = 0;
    }

    /** {@return the number of lines that a row needs} */
    static int linesOf(Batch.Row row) {
        return row.values().count() + row.tangents().count();
    }

    /** {@return whether all of a row's entries fit in the remaining room} */
    boolean hasRoomFor(Batch.Row row) {
        return lines() + linesOf(row) <= capacity;
    }

    /**
     * Takes as many of a row's entries as fit, skipping the first {@code done}, and returns the new number of entries
     * done.
     */
    int take(int index, Batch.Row row, int done) {
        if (pieceCount == pieces.size()) {
            pieces.add(new Piece());
        }
        Piece piece = pieces.get(pieceCount++);
        int room = capacity - lines();
        piece.row = index;
        piece.firstValue = Math.min(done, row.values().count());
        piece.values = Math.min(room, row.values().count() - piece.firstValue);
        piece.firstPair = (done - piece.firstValue) / 2;
        piece.pairs = Math.min((room - piece.values) / 2, row.tangents().count() / 2 - piece.firstPair);
        if (row.tangents().count() % 2 != 0) {
            throw new IllegalArgumentException("row " + index + " has half a tangent pair");
        }
        values += piece.values;
        pairs += piece.pairs;
        return done + piece.values + 2 * piece.pairs;
    }

    /** Assigns lines to the pieces, and copies their entries into those lines. */
    void gather(Batch batch) {
        int valueLine = 0;
        int pairLine = values;
        for (int index = 0; index < pieceCount; index++) {
            Piece piece = pieces.get(index);
            Batch.Row row = batch.row(piece.row);
            piece.valueLine = valueLine;
            piece.pairLine = pairLine;
            piece.tangentLine = pairLine + pairs;
            if (piece.values > 0) {
                copy(row.values(), piece.firstValue, valueLine, piece.values);
            }
            for (int pair = 0; pair < piece.pairs; pair++) {
                copy(row.tangents(), 2 * (piece.firstPair + pair), pairLine + pair, 1);
                copy(row.tangents(), 2 * (piece.firstPair + pair) + 1, piece.tangentLine + pair, 1);
            }
            valueLine += piece.values;
            pairLine += piece.pairs;
        }
    }

    private void copy(Batch.Entries entries, int entry, int line, int count) {
        int nodeInputs = shape.nodeInputs();
        int outputs = shape.outputs();
        System.arraycopy(entries.inputs(), entry * nodeInputs, inputs, line * nodeInputs, count * nodeInputs);
        System.arraycopy(entries.weights(), entry * outputs, weights, line * outputs, count * outputs);
        if (shape.rayInputs() > 0) {
            System.arraycopy(entries.originScales(), entry, originScales, line, count);
            System.arraycopy(entries.slots(), entry, slots, line, count);
            System.arraycopy(entries.slotScales(), entry, slotScales, line, count);
        }
    }
}
