package org.fpinn.internal.plugins.tornadovm;

import java.util.List;
import java.util.function.BiFunction;
import org.fpinn.internal.plugins.tornadovm.kernels.Layers;
import org.fpinn.spi.Batch;
import org.fpinn.spi.NetworkShape;

/**
 * The entries of a chunk, on the device.
 *
 * @param inputs for each, its node inputs and then its bias unit: 1 for a point, 0 for rates of change or a blank
 * @param weights for each, its weights on the outputs
 * @param rays for each, the number and the multiple of the two vectors that make its ray inputs
 */
record EntryTable(Matrix inputs, Matrix weights, Matrix rays) {
    /** The column of the rays that has the multiple of slot 0, and that of the entry's own slot. */
    static final int ORIGIN_SCALE = 1;

    static final int SLOT_SCALE = 3;

    /** Takes the three matrices from something that hands them out by their rows and columns. */
    static EntryTable allocate(NetworkShape shape, int count, BiFunction<Integer, Integer, Matrix> room) {
        return new EntryTable(
                room.apply(count, shape.nodeInputs() + 1),
                room.apply(count, shape.outputs()),
                room.apply(shape.rayInputs() == 0 ? 0 : count, Layers.RAY_NUMBERS));
    }

    static int numbersOfEach(NetworkShape shape) {
        return shape.nodeInputs() + 1 + shape.outputs() + (shape.rayInputs() == 0 ? 0 : Layers.RAY_NUMBERS);
    }

    /** Packs the entries that the host wrote out, and notes which of them each slot has. */
    static EntryTable pack(
            NetworkShape shape, Panel panel, List<Segment> stretches, Ranges.Builder slots, Packet packet) {
        EntryTable all = allocate(shape, Segment.total(stretches), packet::allocate);
        int start = 0;
        for (Segment stretch : stretches) {
            Batch.Row row = panel.row(stretch.row());
            int origin = panel.slotStarts()[stretch.row()];
            int paired = row.tangents().count();
            int end = Math.min(stretch.to(), paired + row.values().count());
            for (int place = stretch.from(); place < end; place++) {
                Batch.Entries list = place < paired ? row.tangents() : row.values();
                int index = place < paired ? place : place - paired;
                int entry = start + place - stretch.from();
                packet.setRow(all.inputs, entry, list.inputs(), index, shape.nodeInputs());
                packet.set(all.inputs, entry, shape.nodeInputs(), place < paired && place % 2 == 1 ? 0 : 1);
                packet.setRow(all.weights, entry, list.weights(), index, shape.outputs());
                if (shape.rayInputs() > 0) {
                    int slot = origin + list.slots()[index];
                    packet.set(all.rays, entry, 0, panel.slotVectors()[origin]);
                    packet.set(all.rays, entry, ORIGIN_SCALE, list.originScales()[index]);
                    packet.set(all.rays, entry, 2, panel.slotVectors()[slot]);
                    packet.set(all.rays, entry, SLOT_SCALE, list.slotScales()[index]);
                    slots.add(slot, entry, entry + 1, SLOT_SCALE);
                }
            }
            start += stretch.length();
        }
        return all;
    }
}
