package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fpinn.spi.NetworkShape;
import org.jspecify.annotations.Nullable;

/**
 * Streams one panel through the network, a chunk at a time, adding up its rows' values and perhaps its Jacobian.
 *
 * <p>A row is linear in the last layer, so its value is the dot product of that layer and its derivatives there. The outputs
 * themselves are never formed.
 */
final class NetworkPass {
    /** A million work items for a product at width 128; larger chunks would only cost the host memory. */
    private static final int MOST_ENTRIES = 1 << 17;

    private final Workspace workspace;
    private final NetworkShape shape;
    private final Algebra algebra;
    private final Panel panel;
    private final @Nullable PanelJacobian jacobian;
    private final Region scratch;
    private final Matrix vectors;
    private final Matrix parameters;
    private final Matrix projections;
    private final double[] values;
    private final Matrix[] layers;
    private final Matrix[] transposes;
    private final int last;
    private boolean projected;

    /** Returns the values of a panel's rows. */
    static double[] evaluate(Workspace workspace, Panel panel, double[] parameters) {
        Region scratch = workspace.scratch();
        Matrix projections =
                scratch.allocate(panel.vectors().length, workspace.shape().width());
        workspace.packet().discard();
        workspace.packet().begin(scratch);
        Matrix vectors = workspace.packVectors(panel);
        var pass = new NetworkPass(workspace, panel, parameters, vectors, projections, null, scratch, scratch);
        pass.stream(Segment.of(panel), null);
        return pass.values;
    }

    /** Returns the values of the rows whose chunks a Jacobian has kept. Only the parameters are sent. */
    static double[] evaluateKept(PanelJacobian kept, double[] parameters) {
        Workspace workspace = kept.workspace();
        Region scratch = workspace.scratch();
        Matrix vectors = kept.rays().vectors();
        Matrix projections = scratch.allocate(vectors.rows(), workspace.shape().width());
        workspace.packet().discard();
        var pass = new NetworkPass(workspace, kept.panel(), parameters, vectors, projections, null, scratch, scratch);
        workspace.packet().send();
        kept.chunks().forEach(chunk -> pass.add(chunk, scratch.rest()));
        return pass.values;
    }

    /** Fills a Jacobian, and returns the values of its rows. The stencils stay beside it if they fit. */
    static double[] differentiate(PanelJacobian jacobian, double[] parameters) {
        Workspace workspace = jacobian.workspace();
        Panel panel = jacobian.panel();
        Region scratch = workspace.scratch();
        Matrix vectors = jacobian.rays().vectors();
        Matrix projections = scratch.allocate(vectors.rows(), workspace.shape().width());
        NodeCode code = workspace.code(panel.batch());
        List<Segment> segments = Segment.of(panel);
        long needed = workspace.parameterCopies()
                + segments.stream()
                        .mapToLong(segment -> Chunk.numbers(workspace.shape(), code, panel, segment))
                        .sum();
        Region room = jacobian.room();
        // Half of the room is left for what each chunk has beside its segments.
        boolean keeping = needed <= room.free() / 2;
        var pass = new NetworkPass(
                workspace, panel, parameters, vectors, projections, jacobian, keeping ? room : scratch, scratch);
        List<Chunk> chunks = pass.stream(segments, keeping ? room : null);
        jacobian.chunks().addAll(chunks);
        return pass.values;
    }

    private NetworkPass(
            Workspace workspace,
            Panel panel,
            double[] hostParameters,
            Matrix vectors,
            Matrix projections,
            @Nullable PanelJacobian jacobian,
            Region home,
            Region scratch) {
        this.workspace = workspace;
        this.panel = panel;
        this.vectors = vectors;
        this.projections = projections;
        this.jacobian = jacobian;
        this.scratch = scratch;
        shape = workspace.shape();
        algebra = workspace.algebra();
        last = shape.depth() - 1;
        values = new double[panel.size()];
        Packet packet = workspace.packet();
        packet.begin(home);
        parameters = packet.add(hostParameters, 0, shape.parameterCount());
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
    }

    /** Sends and runs each chunk in turn, and returns them if they all stay in some room. */
    private List<Chunk> stream(List<Segment> segments, @Nullable Region room) {
        NodeCode code = workspace.code(panel.batch());
        // A kept chunk must also fit when the parameters lie in the scratch.
        long free = scratch.free() - (room == null ? 0 : workspace.parameterCopies());
        long perLayer = (keepsSlopes() ? 2 : 1) * (shape.width() + 1L);
        long perEntry = Math.max(last * perLayer, code == null ? 0 : code.scratch());
        List<Chunk> kept = new ArrayList<>();
        boolean keeping = room != null;
        for (int from = 0, to = 0; from < segments.size(); from = to) {
            long sent = Chunk.overhead(code, panel);
            for (int entries = 0; to < segments.size(); to++) {
                long more = sent + Chunk.numbers(shape, code, panel, segments.get(to));
                entries += segments.get(to).length();
                if (to > from
                        && (entries > MOST_ENTRIES
                                || more + entries * perEntry + (to + 1L - from) * partialLength() > free)) {
                    break;
                }
                sent = more;
            }
            Region region = scratch.rest();
            keeping &= room != null && sent <= room.free();
            var chunk = new Chunk(
                    workspace,
                    panel,
                    segments.subList(from, to),
                    jacobian != null,
                    keeping && room != null ? room : region,
                    region);
            kept.add(chunk);
            add(chunk, region);
        }
        return keeping ? kept : List.of();
    }

    /** Whether each hidden layer takes a second matrix, of slopes, for the backward pass. */
    private boolean keepsSlopes() {
        return jacobian != null && workspace.activation().needsSlopes();
    }

    /** The derivatives that are formed for a segment: in the last layer, or in all the dense parameters. */
    private int partialLength() {
        return workspace.denseParameters() - (jacobian == null ? workspace.denseOffset(last) : 0);
    }

    private void add(Chunk chunk, Region region) {
        if (!projected) {
            algebra.multiply(vectors, workspace.rayWeights(parameters), projections, region);
            projected = true;
        }
        Trace trace = forward(chunk.entries, region);
        Matrix partials = jacobian != null && chunk.hasWholeRows()
                ? chunk.ownRows(jacobian.dense())
                : region.allocate(chunk.segments.size(), partialLength());
        Matrix lastLayer = workspace.layer(parameters, last);
        Matrix inLastLayer = partials.columnRange(partials.columns() - lastLayer.size(), partials.columns());
        algebra.multiplySegments(trace.inputs().get(last), chunk.entries.weights(), chunk.bounds, inLastLayer);
        if (jacobian != null) {
            chunk.gather(algebra, partials, backward(chunk, trace, partials), jacobian);
        }
        double[] shares = workspace.device().times(inLastLayer, lastLayer);
        for (int i = 0; i < shares.length; i++) {
            values[chunk.segments.get(i).row()] += shares[i];
        }
    }

    /**
     * What a forward pass leaves on the device.
     *
     * @param inputs each layer's inputs, with the bias units
     * @param slopes each hidden layer's slopes, or its units if none are kept
     */
    private record Trace(List<Matrix> inputs, List<Matrix> slopes) {}

    private Trace forward(EntryTable entries, Region region) {
        List<Matrix> inputsOf = new ArrayList<>(List.of(entries.inputs()));
        List<Matrix> slopesOf = new ArrayList<>();
        for (int layer = 0; layer < last; layer++) {
            Matrix units = region.allocate(entries.inputs().rows(), shape.width() + 1);
            Matrix slopes = keepsSlopes() ? region.allocate(units.rows(), units.columns()) : units;
            algebra.forward(
                    workspace.activation(),
                    inputsOf.get(layer),
                    layers[layer],
                    layer == 0 ? entries.rays() : entries.rays().rowRange(0, 0),
                    projections,
                    units,
                    slopes);
            inputsOf.add(units);
            slopesOf.add(slopes);
        }
        return new Trace(inputsOf, slopesOf);
    }

    /** Fills in the segments' derivatives in the hidden layers, and returns the first layer's deltas. */
    private Matrix backward(Chunk chunk, Trace trace, Matrix partials) {
        Matrix deltas = chunk.entries.weights();
        for (int layer = last - 1; layer >= 0; layer--) {
            deltas = algebra.backward(
                    workspace.activation(),
                    deltas,
                    transposes[layer + 1],
                    trace.inputs().get(layer + 1),
                    trace.slopes().get(layer));
            Matrix inLayer = partials.columnRange(workspace.denseOffset(layer), workspace.denseOffset(layer + 1));
            algebra.multiplySegments(trace.inputs().get(layer), deltas, chunk.bounds, inLayer);
        }
        return deltas;
    }
}
