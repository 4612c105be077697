package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.spi.Batch;

/**
 * A run of one row's entries, whose share of the row's derivatives one group of work items adds up. A row's entries are its
 * tangent pairs, then its values, then blanks up to an even number above 0. So no pair is ever split, and no row is empty.
 */
record Segment(int row, int from, int to) {
    /** Short enough that a few long rows still fill a GPU; long enough that the partial sums cost little to move. */
    private static final int LONGEST = 256;

    static List<Segment> of(Panel panel) {
        boolean asLines = panel.batch().program().isPresent();
        List<Segment> segments = new ArrayList<>();
        for (int index = 0; index < panel.size(); index++) {
            Batch.Row row = panel.row(index);
            int count = asLines ? 0 : row.tangents().count() + row.values().count();
            for (Batch.Line line : row.lines()) {
                count += PackedLines.entries(line);
            }
            int padded = Math.max(2, count + count % 2);
            for (int from = 0; from < padded; from += LONGEST) {
                segments.add(new Segment(index, from, Math.min(padded, from + LONGEST)));
            }
        }
        return segments;
    }

    /** Joins the consecutive segments of each row. */
    static List<Segment> joined(List<Segment> segments) {
        List<Segment> joined = new ArrayList<>();
        for (Segment segment : segments) {
            boolean continues = !joined.isEmpty() && joined.getLast().row == segment.row;
            joined.add(continues ? new Segment(segment.row, joined.removeLast().from, segment.to) : segment);
        }
        return joined;
    }

    static int total(List<Segment> segments) {
        return segments.stream().mapToInt(Segment::length).sum();
    }

    int length() {
        return to - from;
    }
}
