package org.fpinn.internal.plugins.tornadovm;

import java.util.Arrays;

/** Matrices laid out on the host as they will lie on the device, so that they travel together. Its buffer is reused. */
final class Packet {
    private final Device device;
    private double[] numbers = new double[0];
    private Region region = new Region(0, 0);
    private int base;
    private int length;

    Packet(Device device) {
        this.device = device;
    }

    /**
     * Goes on at the top of a region, which must hand out nothing else until {@link #send}. What is not yet sent travels
     * with it if it ends there, and otherwise goes now.
     */
    void begin(Region target) {
        region = target;
        int top = target.allocate(0, 0).address();
        if (top != base + length) {
            send();
            base = top;
        }
    }

    /** Forgets what a failure left unsent. */
    void discard() {
        length = 0;
    }

    /** Returns a matrix of zeros. */
    Matrix allocate(int rows, int columns) {
        Matrix matrix = region.allocate(rows, columns);
        int end = length + matrix.size();
        if (end > numbers.length) {
            numbers = Arrays.copyOf(numbers, end + end / 4);
        }
        Arrays.fill(numbers, length, end, 0);
        length = end;
        return matrix;
    }

    Matrix add(double[] source, int from, int count) {
        Matrix column = allocate(count, 1);
        setRun(column, 0, source, from, count);
        return column;
    }

    /** Sets consecutive numbers of a contiguous matrix. */
    void setRun(Matrix matrix, int offset, double[] source, int from, int count) {
        System.arraycopy(source, from, numbers, matrix.address() - base + offset, count);
    }

    Matrix add(int[] table) {
        Matrix matrix = allocate(table.length, 1);
        for (int i = 0; i < table.length; i++) {
            set(matrix, i, 0, table[i]);
        }
        return matrix;
    }

    /** Copies one of this packet's matrices, with a gap after each row. Rows that are a power of two apart would share few lines of a cache. */
    Matrix addPadded(Matrix source) {
        Matrix copy = allocate(source.rows(), source.columns() + 1).columnRange(0, source.columns());
        for (int row = 0; row < source.rows(); row++) {
            for (int column = 0; column < source.columns(); column++) {
                set(
                        copy,
                        row,
                        column,
                        numbers[source.address() - base + row * source.rowStep() + column * source.columnStep()]);
            }
        }
        return copy;
    }

    void set(Matrix matrix, int row, int column, double value) {
        numbers[matrix.address() - base + row * matrix.rowStep() + column] = value;
    }

    /** Sets the first numbers of a row to one of the equally long rows of an array. */
    void setRow(Matrix matrix, int row, double[] source, int sourceRow, int count) {
        System.arraycopy(source, sourceRow * count, numbers, matrix.address() - base + row * matrix.rowStep(), count);
    }

    void send() {
        device.write(numbers, Matrix.at(base, 1, length));
        length = 0;
    }
}
