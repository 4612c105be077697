package org.fpinn.internal.runtime.text;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The header that a program writes for columns that have no names: pandas' 0, 1, 2, R's V1, V2 and MATLAB's Var1, Var2. They stand in the wanted order. */
record NumberedHeader(TextLine line, Separator separator, List<String> cells, int labels) {
    /** Returns the header, if a line is one for as many columns as are wanted, perhaps after that of an index. */
    static Optional<NumberedHeader> in(TextLine line, Columns columns) {
        for (Separator separator : Separator.values()) {
            List<String> cells = separator.filledCells(line.text());
            int labels = cells.size() - columns.needed();
            if (labels == 0 || (labels == 1 && cells.getFirst().isEmpty())) {
                for (String stem : List.of("", "V", "Var", "Column")) {
                    if (IntStream.range(0, columns.needed())
                            .allMatch(k -> cells.get(labels + k).equals(stem + (stem.isEmpty() ? k : k + 1)))) {
                        return Optional.of(new NumberedHeader(line, separator, cells, labels));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Whether it would pass for a row. */
    boolean isNumeric() {
        return labels == 0 && cells.getFirst().equals("0");
    }

    /** Returns the names that its columns stand for. */
    List<String> names(Columns columns) {
        return Stream.concat(Collections.nCopies(labels, "").stream(), columns.names().stream())
                .toList();
    }

    /** Refuses a table in which it may as well be a row. pandas writes a point in every number of a column of reals. */
    void requireUnlike(TextLine row) {
        if (isNumeric() && separator.filledCells(row.text()).stream().anyMatch(cell -> cell.matches("[-+]?[0-9]+"))) {
            throw line.refusal(
                    Excerpt.quoted(line.text())
                            + " may be the header that pandas writes for unnamed columns, or a row; in its place or above it, put a header that names the columns, or save with header=False and write that row with decimal points");
        }
    }
}
