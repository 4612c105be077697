package org.fpinn.internal.plugins.tornadovm;

import java.util.Arrays;

/**
 * For each row of a result, the ranges of a source's rows that add up to it, on the device.
 *
 * @param starts each row's first range, and then the number of ranges
 * @param ranges for each, its first row, its end, and the column of a table that has its rows' multiples
 */
record Ranges(Matrix starts, Matrix ranges) {
    /** Collects ranges in any order of rows. Those of one row keep their order, and one that continues the last joins it. */
    static final class Builder {
        private static final int NUMBERS = 4;

        private final int firstRow;
        private final int rows;
        private int[] terms = new int[0];
        private int end;

        Builder(int firstRow, int endRow) {
            this.firstRow = firstRow;
            rows = endRow - firstRow;
        }

        void add(int row, int from, int to, int column) {
            if (end > 0 && terms[end - 4] == row - firstRow && terms[end - 2] == from && terms[end - 1] == column) {
                terms[end - 2] = to;
                return;
            }
            if (end == terms.length) {
                terms = Arrays.copyOf(terms, 2 * end + NUMBERS);
            }
            terms[end++] = row - firstRow;
            terms[end++] = from;
            terms[end++] = to;
            terms[end++] = column;
        }

        Ranges packInto(Packet packet) {
            int[] next = new int[rows + 1];
            for (int term = 0; term < end; term += NUMBERS) {
                next[terms[term] + 1]++;
            }
            for (int row = 0; row < rows; row++) {
                next[row + 1] += next[row];
            }
            Matrix starts = packet.add(next);
            Matrix ranges = packet.allocate(end / NUMBERS, NUMBERS - 1);
            for (int term = 0; term < end; term += NUMBERS) {
                int place = next[terms[term]]++;
                for (int k = 1; k < NUMBERS; k++) {
                    packet.set(ranges, place, k - 1, terms[term + k]);
                }
            }
            return new Ranges(starts, ranges);
        }
    }
}
