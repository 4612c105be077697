package org.fpinn.internal.plugins.tornadovm;

import java.util.List;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;
import org.jspecify.annotations.Nullable;

/** The stencils of consecutive segments, on the device. */
final class Chunk {
    final List<Segment> segments;
    final EntryTable entries;

    /** Each segment's first entry, and then the number of entries. */
    final Matrix bounds;

    private final Panel panel;

    /** The segments of each row, and the entries of each slot. They are null unless the chunk is differentiated. */
    private final @Nullable Ranges ofRows;

    private final @Nullable Ranges ofSlots;

    /** Sends the stencils to a region, with whatever the packet holds, and expands them there if they are lines. */
    Chunk(
            Workspace workspace,
            Panel panel,
            List<Segment> segments,
            boolean differentiating,
            Region home,
            Region scratch) {
        this.panel = panel;
        this.segments = segments;
        NetworkShape shape = workspace.shape();
        Packet packet = workspace.packet();
        packet.begin(home);
        int[] starts = new int[segments.size() + 1];
        var rows = new Ranges.Builder(firstRow(), endRow());
        for (int i = 0; i < segments.size(); i++) {
            starts[i + 1] = starts[i] + segments.get(i).length();
            rows.add(segments.get(i).row(), i, i + 1, 0);
        }
        bounds = packet.add(starts);
        List<Segment> stretches = Segment.joined(segments);
        var slots = new Ranges.Builder(panel.slotStarts()[firstRow()], panel.slotStarts()[endRow()]);
        for (int i = 0, start = 0;
                shape.rayInputs() > 0 && i < stretches.size();
                start += stretches.get(i++).length()) {
            slots.add(
                    panel.slotStarts()[stretches.get(i).row()],
                    start,
                    start + stretches.get(i).length(),
                    EntryTable.ORIGIN_SCALE);
        }
        NodeCode code = workspace.code(panel.batch());
        PackedLines lines = code == null ? null : new PackedLines(code, panel, stretches, slots, packet);
        EntryTable written = code == null ? EntryTable.pack(shape, panel, stretches, slots, packet) : null;
        ofRows = differentiating && !hasWholeRows() ? rows.packInto(packet) : null;
        ofSlots = differentiating && shape.rayInputs() > 0 ? slots.packInto(packet) : null;
        packet.send();
        entries = written != null ? written : EntryTable.allocate(shape, starts[segments.size()], home::allocate);
        if (lines != null) {
            lines.expand(workspace.device(), entries, scratch);
        }
    }

    /** The most numbers that a segment leaves on the device. Each of its entries may be a line, and a range of a slot. */
    static long numbers(NetworkShape shape, @Nullable NodeCode code, Panel panel, Segment segment) {
        Batch.Row row = panel.row(segment.row());
        long lines = code == null
                ? segment.length()
                : Math.min(segment.length(), row.lines().size() + 1);
        long numbers = (long) segment.length() * EntryTable.numbersOfEach(shape)
                + (shape.rayInputs() == 0 ? 0 : 3 * lines)
                + 8;
        return code == null
                ? numbers
                : numbers
                        + code.pointLength()
                        + lines * code.runLength()
                        + segment.length() * (2L + code.program().nodeNumbers());
    }

    /** The most numbers that a chunk has beside those of its segments. */
    static long overhead(@Nullable NodeCode code, Panel panel) {
        return panel.slotVectors().length + 4L + (code == null ? 0 : code.numbers().length);
    }

    /** Whether each segment is all that its row has, or the start of it, so that their derivatives need no sum. */
    boolean hasWholeRows() {
        return segments.size() == endRow() - firstRow() && segments.getFirst().from() == 0;
    }

    /** The part of a matrix, with a row for each of the panel's rows, that this chunk writes. */
    Matrix ownRows(Matrix byRow) {
        return byRow.rowRange(firstRow(), endRow());
    }

    /** Adds up the segments' derivatives, and the first layer's deltas, in the Jacobian. An earlier chunk may have begun its first row. */
    void gather(Algebra algebra, Matrix partials, Matrix deltas, PanelJacobian jacobian) {
        int begun = segments.getFirst().from() > 0 ? 1 : 0;
        if (ofRows != null) {
            algebra.gather(ofRows, null, partials, ownRows(jacobian.dense()), begun);
        }
        if (ofSlots != null) {
            int[] starts = panel.slotStarts();
            Matrix own = jacobian.rays().deltas().rowRange(starts[firstRow()], starts[endRow()]);
            algebra.gather(ofSlots, entries.rays(), deltas, own, starts[firstRow() + begun] - starts[firstRow()]);
        }
    }

    private int firstRow() {
        return segments.getFirst().row();
    }

    private int endRow() {
        return segments.getLast().row() + 1;
    }
}
