package org.fpinn.internal.plugins.tornadovm;

import java.util.List;
import org.fpinn.internal.plugins.tornadovm.kernels.Layers;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;

/** The stencils of consecutive segments, packed for the device. */
final class Chunk {
    /** For each entry, its node inputs and then its bias unit: 1 for a point, 0 for rates of change or a blank. */
    final Matrix inputs;

    /** For each entry, its weights on the outputs. */
    final Matrix weights;

    /** Each segment's first entry, and then the number of entries. */
    final Matrix bounds;

    /** Adds up the segments of each of the chunk's rows. */
    final Sparse rowsOfSegments;

    /** For each entry, the number and the multiple of the two vectors that make its ray inputs. */
    final Matrix rays;

    /** Adds up the entries, by their multiples, for each slot of the chunk's rows. Empty unless differentiating. */
    final Sparse slotsOfEntries;

    private final Panel panel;
    private final List<Segment> segments;

    Chunk(NetworkShape shape, Panel panel, List<Segment> segments, boolean differentiating, Packet packet) {
        this.panel = panel;
        this.segments = segments;
        int[] starts = new int[segments.size() + 1];
        Sparse.Builder rows = new Sparse.Builder(endRow() - firstRow(), segments.size());
        for (int i = 0; i < segments.size(); i++) {
            starts[i + 1] = starts[i] + segments.get(i).length();
            rows.add(segments.get(i).row() - firstRow(), i, 1);
        }
        int count = starts[segments.size()];
        bounds = packet.add(starts);
        rowsOfSegments = rows.packInto(packet);
        inputs = packet.allocate(count, shape.nodeInputs() + 1);
        weights = packet.allocate(count, shape.outputs());

        int onRays = shape.rayInputs() == 0 ? 0 : count;
        rays = packet.allocate(onRays, Layers.RAY_NUMBERS);
        Sparse.Builder bySlot =
                differentiating ? new Sparse.Builder(endSlot() - firstSlot(), 2 * onRays) : new Sparse.Builder(0, 0);
        int firstSlot = firstSlot();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            Batch.Row row = panel.row(segment.row());
            int origin = panel.slotStarts()[segment.row()];
            int paired = row.tangents().count();
            int end = Math.min(segment.to(), paired + row.values().count());
            for (int place = segment.from(); place < end; place++) {
                Batch.Entries list = place < paired ? row.tangents() : row.values();
                int index = place < paired ? place : place - paired;
                int entry = starts[i] + place - segment.from();
                packet.setRow(inputs, entry, list.inputs(), index, shape.nodeInputs());
                packet.set(inputs, entry, shape.nodeInputs(), place < paired && place % 2 == 1 ? 0 : 1);
                packet.setRow(weights, entry, list.weights(), index, shape.outputs());
                if (onRays > 0) {
                    int slot = origin + list.slots()[index];
                    packet.set(rays, entry, 0, panel.slotVectors()[origin]);
                    packet.set(rays, entry, 1, list.originScales()[index]);
                    packet.set(rays, entry, 2, panel.slotVectors()[slot]);
                    packet.set(rays, entry, 3, list.slotScales()[index]);
                    if (differentiating) {
                        bySlot.add(origin - firstSlot, entry, list.originScales()[index]);
                        bySlot.add(slot - firstSlot, entry, list.slotScales()[index]);
                    }
                }
            }
        }

        slotsOfEntries = bySlot.packInto(packet);
    }

    /** The most numbers that an entry adds to the packet: its inputs, weights and rays, and two terms of a sparse matrix. */
    static int numbersPerEntry(NetworkShape shape) {
        return shape.nodeInputs() + 1 + shape.outputs() + (shape.rayInputs() == 0 ? 0 : Layers.RAY_NUMBERS + 4);
    }

    /** The most numbers that a packet holds beside those for its entries. */
    static long overhead(Panel panel, int segments) {
        return 3L * segments + panel.size() + panel.slotVectors().length + 4;
    }

    int segmentCount() {
        return segments.size();
    }

    /** The part of a matrix, with a row for each of the panel's rows, that this chunk adds to. */
    Matrix ownRows(Matrix byRow) {
        return byRow.rowRange(firstRow(), endRow());
    }

    /** The same for a matrix with a row for each of the panel's slots. */
    Matrix ownSlots(Matrix bySlot) {
        return bySlot.rowRange(firstSlot(), endSlot());
    }

    private int firstRow() {
        return segments.getFirst().row();
    }

    private int endRow() {
        return segments.getLast().row() + 1;
    }

    private int firstSlot() {
        return panel.slotStarts()[firstRow()];
    }

    private int endSlot() {
        return panel.slotStarts()[endRow()];
    }
}
