package org.fpinn.internal.plugins.tornadovm;

import java.util.Arrays;
import java.util.List;
import org.fpinn.spi.NetworkShape;
import org.jspecify.annotations.Nullable;

/**
 * Streams one panel through the network, a chunk at a time, adding up its rows' values and perhaps its Jacobian.
 *
 * <p>A row is linear in the last layer, so its value is the dot product of that layer and its derivatives there. The
 * outputs themselves are never formed.
 */
final class NetworkPass {
    /** Half a million work items for a product at width 128; larger chunks would only cost the host memory. */
    private static final int MOST_ENTRIES = 1 << 16;

    private final Workspace workspace;
    private final NetworkShape shape;
    private final Algebra algebra;
    private final Panel panel;
    private final @Nullable PanelJacobian jacobian;
    private final Region scratch;
    private final Matrix parameters;
    private final Matrix projections;
    private final Matrix values;
    private final Matrix[] layers;
    private final Matrix[] transposes;
    private final int last;

    /** Returns the values of a panel's rows. */
    static double[] evaluate(Workspace workspace, Panel panel, double[] parameters) {
        Region scratch = workspace.scratch();
        workspace.packet().begin(scratch);
        Matrix vectors = workspace.packVectors(panel);
        workspace.packet().send();
        return new NetworkPass(workspace, panel, parameters, vectors, null, scratch).run();
    }

    /** Fills a Jacobian of zeros, and returns the values of its rows. */
    static double[] differentiate(Workspace workspace, PanelJacobian jacobian, double[] parameters) {
        Matrix vectors = jacobian.rays().vectors();
        return new NetworkPass(workspace, jacobian.panel(), parameters, vectors, jacobian, workspace.scratch()).run();
    }

    private NetworkPass(
            Workspace workspace,
            Panel panel,
            double[] hostParameters,
            Matrix vectors,
            @Nullable PanelJacobian jacobian,
            Region scratch) {
        this.workspace = workspace;
        this.panel = panel;
        this.jacobian = jacobian;
        this.scratch = scratch;
        shape = workspace.shape();
        algebra = workspace.algebra();
        last = shape.depth() - 1;
        Packet packet = workspace.packet();
        packet.begin(scratch);
        parameters = packet.allocate(shape.parameterCount(), 1);
        packet.setRow(parameters.transposed(), 0, hostParameters, 0, shape.parameterCount());
        values = packet.allocate(panel.size(), 1);
        layers = new Matrix[last];
        transposes = new Matrix[shape.depth()];
        Arrays.setAll(layers, layer -> packet.addPadded(workspace.layer(parameters, layer)));
        // The backward products read the weights by columns, which would not coalesce.
        for (int layer = 1; jacobian != null && layer <= last; layer++) {
            transposes[layer] = packet.addPadded(workspace
                    .layer(parameters, layer)
                    .rowRange(0, shape.width())
                    .transposed());
        }
        packet.send();
        projections = scratch.allocate(vectors.rows(), shape.width());
        algebra.multiply(vectors, workspace.rayWeights(parameters), projections, scratch);
    }

    private double[] run() {
        List<Segment> segments = Segment.of(panel);
        for (int from = 0; from < segments.size(); ) {
            int to = endOfChunk(segments, from);
            Region region = scratch.rest();
            workspace.packet().begin(region);
            Chunk chunk = new Chunk(shape, panel, segments.subList(from, to), jacobian != null, workspace.packet());
            workspace.packet().send();
            add(chunk, region);
            from = to;
        }
        return workspace.device().read(values);
    }

    private int endOfChunk(List<Segment> segments, int from) {
        long perEntry = Chunk.numbersPerEntry(shape)
                + (long) last * (shape.width() + 1)
                + (jacobian == null ? 0 : 2L * (shape.width() + 1));
        int entries = 0;
        for (int to = from; to < segments.size(); to++) {
            entries += segments.get(to).length();
            int count = to + 1 - from;
            long needed = entries * perEntry + count * (partialLength() + 1L) + Chunk.overhead(panel, count);
            if (to > from && (entries > MOST_ENTRIES || needed > scratch.free())) {
                return to;
            }
        }
        return segments.size();
    }

    /** The derivatives that are formed for a segment: in the last layer, or in all the dense parameters. */
    private int partialLength() {
        return workspace.denseParameters() - (jacobian == null ? workspace.denseOffset(last) : 0);
    }

    private void add(Chunk chunk, Region region) {
        Matrix[] inputsOf = forward(chunk, region);
        Matrix partials = region.allocate(chunk.segmentCount(), partialLength());
        Matrix lastLayer = workspace.layer(parameters, last);
        Matrix inLastLayer = partials.columnRange(partials.columns() - lastLayer.size(), partials.columns());
        algebra.multiplySegments(inputsOf[last], chunk.weights, chunk.bounds, inLastLayer);

        Matrix segmentValues = region.allocate(chunk.segmentCount(), 1);
        algebra.multiply(inLastLayer, lastLayer.part(0, lastLayer.size(), 1), segmentValues, region);
        algebra.addProduct(chunk.rowsOfSegments, segmentValues, chunk.ownRows(values));

        if (jacobian != null) {
            Matrix deltas = backward(chunk, inputsOf, partials, region);
            algebra.addProduct(chunk.rowsOfSegments, partials, chunk.ownRows(jacobian.dense()));
            algebra.addProduct(
                    chunk.slotsOfEntries, deltas, chunk.ownSlots(jacobian.rays().deltas()));
        }
    }

    /** Returns each layer's inputs, with the bias units. */
    private Matrix[] forward(Chunk chunk, Region region) {
        Matrix[] inputsOf = new Matrix[shape.depth()];
        inputsOf[0] = chunk.inputs;
        for (int layer = 0; layer < last; layer++) {
            inputsOf[layer + 1] = region.allocate(chunk.inputs.rows(), shape.width() + 1);
            algebra.forward(
                    inputsOf[layer],
                    layers[layer],
                    layer == 0 ? chunk.rays : chunk.rays.rowRange(0, 0),
                    projections,
                    inputsOf[layer + 1]);
        }
        return inputsOf;
    }

    /** Fills in the segments' derivatives in the hidden layers, and returns the first layer's deltas. */
    private Matrix backward(Chunk chunk, Matrix[] inputsOf, Matrix partials, Region region) {
        int entries = chunk.inputs.rows();
        Matrix[] buffers = {
            region.allocate(entries, shape.width() + 1).columnRange(0, shape.width()),
            region.allocate(entries, shape.width() + 1).columnRange(0, shape.width())
        };
        Matrix deltas = chunk.weights;
        for (int layer = last - 1; layer >= 0; layer--) {
            algebra.backward(deltas, transposes[layer + 1], inputsOf[layer + 1], buffers[layer % 2]);
            deltas = buffers[layer % 2];
            Matrix inLayer = partials.columnRange(workspace.denseOffset(layer), workspace.denseOffset(layer + 1));
            algebra.multiplySegments(inputsOf[layer], deltas, chunk.bounds, inLayer);
        }
        return deltas;
    }
}
