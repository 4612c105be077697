package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.internal.plugins.tornadovm.kernels.Nodes;
import org.fpinn.spi.Batch;
import org.fpinn.spi.LineProgram;
import org.jspecify.annotations.Nullable;

/** The points, lines and rules of a chunk, packed for {@link Nodes}. */
final class PackedLines {
    /** The entries of a line from one to before another, which start at an entry of the chunk. Blanks have no line. */
    private record Run(int stretch, Batch.@Nullable Line line, int from, int to, int entry) {}

    private final NodeCode code;
    private final Matrix instructions;
    private final Matrix records;
    private final Matrix nodes;

    /** Packs them, and notes which entries each slot has. */
    PackedLines(NodeCode code, Panel panel, List<Segment> stretches, Ranges.Builder slots, Packet packet) {
        this.code = code;
        LineProgram program = code.program();
        List<Run> runs = runs(panel, stretches);
        instructions = packet.add(code.numbers(), 0, code.numbers().length);
        Matrix points = packet.allocate(stretches.size(), code.pointLength());
        records = packet.allocate(runs.size(), code.runLength());
        nodes = packet.allocate(Segment.total(stretches), 1 + program.nodeNumbers());
        for (int i = 0; i < stretches.size(); i++) {
            int row = stretches.get(i).row();
            packet.setRow(points, i, panel.row(row).point(), 0, program.pointNumbers());
            if (code.hasRays()) {
                packet.set(points, i, program.pointNumbers(), panel.slotVectors()[panel.slotStarts()[row]]);
            }
        }
        double[] wholeRule = null;
        Matrix rule = points;
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            Batch.Line line = run.line();
            packet.set(records, i, Nodes.FIRST, run.entry());
            if (line == null) {
                continue;
            }
            int each = line.isTangent() ? 2 : 1;
            int count = (run.to() - run.from()) / each;
            if (line.rule() != wholeRule || count != rule.size() || run.from() > 0) {
                rule = packet.add(line.rule(), run.from() / each, count);
                wholeRule = run.from() == 0 ? line.rule() : null;
            }
            packet.set(records, i, Nodes.ENTRIES, each);
            packet.set(records, i, Nodes.POINT, points.address() + run.stretch() * points.rowStep());
            packet.set(records, i, Nodes.RULE, rule.address());
            packet.set(records, i, Nodes.SCALE, line.scale());
            packet.set(records, i, Nodes.SHIFT, line.shift());
            packet.setRow(
                    records.columnRange(Nodes.SHIFT + 1, records.columns()),
                    i,
                    line.numbers(),
                    0,
                    program.lineNumbers());
            if (code.hasRays()) {
                int slot = panel.slotStarts()[stretches.get(run.stretch()).row()] + line.slot();
                packet.set(records, i, records.columns() - 1, panel.slotVectors()[slot]);
                slots.add(slot, run.entry(), run.entry() + run.to() - run.from(), EntryTable.SLOT_SCALE);
            }
            packNodes(run, line, packet);
        }
    }

    private void packNodes(Run run, Batch.Line line, Packet packet) {
        int numbers = nodes.columns() - 1;
        double[] weights = line.weights();
        if (numbers == 0 && !line.isTangent()) {
            packet.setRun(nodes, run.entry(), weights, run.from(), run.to() - run.from());
            return;
        }
        Matrix own = nodes.columnRange(1, nodes.columns());
        for (int place = run.from(); place < run.to(); place++) {
            int entry = run.entry() + place - run.from();
            packet.set(nodes, entry, 0, weights[line.isTangent() ? place / 2 : place]);
            packet.setRow(own, entry, line.nodeNumbers(), place, numbers);
        }
    }

    private static List<Run> runs(Panel panel, List<Segment> stretches) {
        List<Run> runs = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < stretches.size(); i++) {
            Segment stretch = stretches.get(i);
            int place = 0;
            for (Batch.Line line : panel.row(stretch.row()).lines()) {
                int from = Math.max(place, stretch.from());
                int to = Math.min(place + entries(line), stretch.to());
                if (from < to) {
                    runs.add(new Run(i, line, from - place, to - place, start + from - stretch.from()));
                }
                place += entries(line);
            }
            if (place < stretch.to()) {
                runs.add(new Run(i, null, 0, 0, start + place - stretch.from()));
            }
            start += stretch.length();
        }
        return runs;
    }

    static int entries(Batch.Line line) {
        return line.isTangent() ? 2 * line.count() : line.count();
    }

    /** Writes the entries, once the packet has been sent. */
    void expand(Device device, EntryTable entries, Region scratch) {
        Matrix registers = scratch.rest().allocate(code.scratch(), nodes.rows());
        device.launch(
                DeviceKernel.EXPAND,
                nodes.rows(),
                records.address(),
                records.rows(),
                records.rowStep(),
                instructions.address(),
                instructions.address() + instructions.size(),
                nodes.address(),
                nodes.rowStep(),
                registers.address(),
                entries.inputs().address(),
                entries.inputs().rowStep(),
                entries.weights().address(),
                entries.weights().rowStep(),
                entries.rays().address());
    }
}
