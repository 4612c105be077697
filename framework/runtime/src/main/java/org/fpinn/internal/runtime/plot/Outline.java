package org.fpinn.internal.runtime.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Point;

/**
 * Traces the outline of any region from its membership test, so a plugin's domain is drawn like a bundled one.
 *
 * <p>Marching squares finds the edges of a grid that the outline crosses, and bisection finds where. Straight sides are
 * then joined at their true corners. Inside this class, coordinates count cells; the grid's nodes are the cells' centres.
 */
public final class Outline {
    private static final int BISECTIONS = 14;

    /** A point this near a line, in cells, lies on it. */
    private static final double STRAIGHT = 1e-3;

    /** A chord no longer than this, in cells, between two longer sides may be a corner that the grid cut off. */
    private static final double CUT = 3;

    private final Box bounds;
    private final int cells;
    private final Predicate<Point> contains;
    private final int side;
    private final boolean[] inside;

    /** From one node that is inside to a neighbour that is not. */
    private record Crossing(int in, int out) implements Comparable<Crossing> {
        @Override
        public int compareTo(Crossing other) {
            return in != other.in ? Integer.compare(in, other.in) : Integer.compare(out, other.out);
        }
    }

    private Outline(Box bounds, int cells, Predicate<Point> contains) {
        this.bounds = bounds;
        this.cells = cells;
        this.contains = contains;
        // A rim of nodes beyond the bounds closes every ring.
        side = cells + 2;
        inside = new boolean[side * side];
        for (int node = 0; node < inside.length; node++) {
            inside[node] = holds(place(node));
        }
    }

    /** {@return closed rings around the region, which may miss what is narrower than a cell} */
    public static List<List<Point>> trace(Box bounds, int cells, Predicate<Point> contains) {
        return new Outline(bounds, cells, contains).rings();
    }

    private Point place(int node) {
        int row = node / side;
        return new Point(node % side - 0.5, row - 0.5);
    }

    private Point inBounds(Point point) {
        return new Point(
                bounds.x() + point.x() / cells * bounds.width(), bounds.y() + point.y() / cells * bounds.height());
    }

    private boolean holds(Point point) {
        return Math.min(point.x(), point.y()) > 0
                && Math.max(point.x(), point.y()) < cells
                && contains.test(inBounds(point));
    }

    private List<List<Point>> rings() {
        TreeMap<Crossing, Crossing> next = new TreeMap<>();
        for (int row = 0; row + 1 < side; row++) {
            for (int node = row * side; node + 1 < (row + 1) * side; node++) {
                link(new int[] {node, node + 1, node + side + 1, node + side}, next);
            }
        }
        List<List<Point>> rings = new ArrayList<>();
        while (!next.isEmpty()) {
            List<Point> ring = new ArrayList<>();
            for (Crossing at = next.firstKey(); at != null && next.containsKey(at); at = next.remove(at)) {
                ring.add(locate(at));
            }
            List<Point> closed = new ArrayList<>(sharpened(straightened(ring)));
            closed.add(closed.getFirst());
            rings.add(closed.stream().map(this::inBounds).toList());
        }
        return rings;
    }

    /** Going round a square, links each edge that leaves the region to the next that enters it. */
    private void link(int[] corners, Map<Crossing, Crossing> next) {
        for (int k = 0; k < 4; k++) {
            if (inside[corners[k]] && !inside[corners[(k + 1) % 4]]) {
                int last = k + 1;
                while (!inside[corners[(last + 1) % 4]]) {
                    last++;
                }
                next.put(
                        new Crossing(corners[k], corners[(k + 1) % 4]),
                        new Crossing(corners[(last + 1) % 4], corners[last % 4]));
            }
        }
    }

    private Point locate(Crossing crossing) {
        Point in = place(crossing.in);
        Point out = place(crossing.out);
        for (int i = 0; i < BISECTIONS; i++) {
            Point middle = along(in, out, 0.5);
            if (holds(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return in;
    }

    /** Drops the points that lie on a straight side. */
    private static List<Point> straightened(List<Point> ring) {
        List<Point> kept = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            Point before = kept.isEmpty() ? at(ring, i - 1) : kept.getLast();
            Point after = at(ring, i + 1);
            if (Math.abs(cross(before, ring.get(i), before, after)) > STRAIGHT * distance(before, after)) {
                kept.add(ring.get(i));
            }
        }
        return kept.size() < 3 ? ring : kept;
    }

    private static List<Point> sharpened(List<Point> ring) {
        List<Point> sharp = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            if (cornerAfter(ring, i - 1).isEmpty()) {
                sharp.add(cornerAfter(ring, i).orElse(ring.get(i)));
            }
        }
        return sharp;
    }

    /** {@return where the sides before and after a short chord meet, if that is close by} */
    private static Optional<Point> cornerAfter(List<Point> ring, int i) {
        Point a = at(ring, i - 1);
        Point b = at(ring, i);
        Point c = at(ring, i + 1);
        Point d = at(ring, i + 2);
        if (distance(b, c) > CUT || distance(a, b) <= CUT || distance(c, d) <= CUT) {
            return Optional.empty();
        }
        Point corner = along(a, b, cross(a, c, c, d) / cross(a, b, c, d));
        return distance(b, corner) <= 2 * CUT ? Optional.of(corner) : Optional.empty();
    }

    private static Point at(List<Point> ring, int i) {
        return ring.get(Math.floorMod(i, ring.size()));
    }

    private static Point along(Point from, Point to, double share) {
        return new Point(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
    }

    /** {@return the cross product of {@code b - a} and {@code d - c}} */
    private static double cross(Point a, Point b, Point c, Point d) {
        return (b.x() - a.x()) * (d.y() - c.y()) - (b.y() - a.y()) * (d.x() - c.x());
    }

    private static double distance(Point a, Point b) {
        return Math.hypot(b.x() - a.x(), b.y() - a.y());
    }
}
