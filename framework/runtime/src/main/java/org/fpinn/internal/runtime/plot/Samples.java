package org.fpinn.internal.runtime.plot;

/**
 * Values at the centres of a square grid of cells, row by row from the least y, with NaN where there is none.
 *
 * @param side the cells along each side
 */
public record Samples(int side, double[] values) {
    /** How many cells beyond the last value a narrow tip of the domain may reach and still be coloured. */
    private static final int REACH = 3;

    /** {@return the samples spread a little way into the empty cells, so that colour reaches the outline} */
    Samples spread() {
        Samples spread = this;
        for (int round = 0; round < REACH; round++) {
            double[] next = spread.values.clone();
            for (int cell = 0; cell < next.length; cell++) {
                if (Double.isNaN(next[cell])) {
                    next[cell] = spread.meanAround(cell % side, cell / side);
                }
            }
            spread = new Samples(side, next);
        }
        return spread;
    }

    private double meanAround(int column, int row) {
        double sum = 0;
        int count = 0;
        for (int j = row - 1; j <= row + 1; j++) {
            for (int i = column - 1; i <= column + 1; i++) {
                if (!Double.isNaN(cell(i, j))) {
                    sum += cell(i, j);
                    count++;
                }
            }
        }
        return sum / count;
    }

    /** {@return the bilinear interpolant, at shares of the grid's width and height} */
    double at(double x, double y) {
        double column = x * side - 0.5;
        double row = y * side - 0.5;
        int i = (int) Math.floor(column);
        int j = (int) Math.floor(row);
        double below = cell(i, j) + (column - i) * (cell(i + 1, j) - cell(i, j));
        double above = cell(i, j + 1) + (column - i) * (cell(i + 1, j + 1) - cell(i, j + 1));
        return below + (row - j) * (above - below);
    }

    private double cell(int column, int row) {
        return values[Math.clamp(row, 0, side - 1) * side + Math.clamp(column, 0, side - 1)];
    }
}
