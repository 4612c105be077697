package org.fpinn.internal.runtime.plot;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fpinn.internal.runtime.plot.Drawing.Point;

/** Level lines of samples, by marching squares. They stop where a sample is missing. */
final class Contours {
    private Contours() {}

    /** {@return the pieces of the line at one level, in shares of the grid's width and height} */
    static List<List<Point>> at(Samples samples, double level) {
        int side = samples.side();
        List<List<Point>> pieces = new ArrayList<>();
        for (int row = 0; row + 1 < side; row++) {
            for (int node = row * side; node + 1 < (row + 1) * side; node++) {
                int[] corners = {node, node + 1, node + side + 1, node + side};
                if (Arrays.stream(corners).allMatch(corner -> Double.isFinite(samples.values()[corner]))) {
                    pieces.addAll(Lists.partition(crossings(samples, corners, level), 2));
                }
            }
        }
        return pieces;
    }

    private static List<Point> crossings(Samples samples, int[] corners, double level) {
        int side = samples.side();
        List<Point> crossings = new ArrayList<>();
        for (int k = 0; k < corners.length; k++) {
            int from = corners[k];
            int to = corners[(k + 1) % corners.length];
            double before = samples.values()[from] - level;
            double after = samples.values()[to] - level;
            if ((before < 0) != (after < 0)) {
                double share = before / (before - after);
                double column = from % side + share * (to % side - from % side);
                double row = Math.floorDiv(from, side) + share * (Math.floorDiv(to, side) - Math.floorDiv(from, side));
                crossings.add(new Point((column + 0.5) / side, (row + 0.5) / side));
            }
        }
        return crossings;
    }
}
