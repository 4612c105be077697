package org.fpinn.internal.core.splines;

/** A cell of a grid, or a spline by the last cell of its support. On a line, j is 0. */
public record Cell(int level, long i, long j) {
    long index(int axis) {
        return axis == 0 ? i : j;
    }

    Cell parent() {
        return new Cell(level - 1, i >> 1, j >> 1);
    }

    /** {@return one of the two or four cells that this one splits into} */
    Cell child(int which) {
        return new Cell(level + 1, 2 * i + (which & 1), 2 * j + (which >> 1));
    }

    Cell shifted(int alongFirst, int alongSecond) {
        return new Cell(level, i + alongFirst, j + alongSecond);
    }
}
