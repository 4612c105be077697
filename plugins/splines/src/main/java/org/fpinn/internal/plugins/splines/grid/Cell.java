package org.fpinn.internal.plugins.splines.grid;

import java.util.Comparator;

/**
 * A cell of a grid. It also identifies the B-spline whose support ends in this cell. Indices beyond the dimension are
 * 0.
 */
public record Cell(int level, long i, long j, long k) implements Comparable<Cell> {
    private static final Comparator<Cell> ORDER = Comparator.comparingInt(Cell::level)
            .thenComparingLong(Cell::k)
            .thenComparingLong(Cell::j)
            .thenComparingLong(Cell::i);

    long index(int axis) {
        return axis == 0 ? i : axis == 1 ? j : k;
    }

    public Cell parent() {
        return new Cell(level - 1, i >> 1, j >> 1, k >> 1);
    }

    /** {@return one child of this cell} Each bit of {@code which} picks a half along one axis. */
    public Cell child(int which) {
        return new Cell(level + 1, 2 * i + (which & 1), 2 * j + (which >> 1 & 1), 2 * k + (which >> 2));
    }

    /**
     * {@return the cells whose offset from this one lies between {@code from} and {@code to} along each axis} The first
     * axis runs fastest.
     */
    Cell[] block(int dimension, int from, int to) {
        int side = to - from + 1;
        Cell[] cells = new Cell[Math.powExact(side, dimension)];
        for (int n = 0; n < cells.length; n++) {
            cells[n] = new Cell(
                    level,
                    i + from + n % side,
                    dimension > 1 ? j + from + n / side % side : 0,
                    dimension > 2 ? k + from + n / side / side : 0);
        }
        return cells;
    }

    /** Orders cells so that neighbours along the first axis are consecutive. */
    @Override
    public int compareTo(Cell other) {
        return ORDER.compare(this, other);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Cell cell && level == cell.level && i == cell.i && j == cell.j && k == cell.k;
    }

    /** The default hash of a record would give the same value to all cells along a slanted line. */
    @Override
    public int hashCode() {
        return Long.hashCode((((level * 8191L + k) * 8191 + j) * 8191 + i) * 0x9E3779B97F4A7C15L);
    }
}
