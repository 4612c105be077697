package org.fpinn.internal.runtime.text;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out.
 *
 * @param header the names of all its columns, as written or, where it has no header, as implied
 * @param positions for each wanted column, its index in the header or {@link Columns#ABSENT}
 * @param first the first row of data, if there is one
 */
record TableLayout(
        Separator separator,
        List<String> header,
        int[] positions,
        @Nullable TextLine first) {
    /** Passes over a comment. One that could be a row is noted, or refused if it starts with a label such as #7. */
    void skip(TextLine comment, Reading reading) {
        List<String> cells = separator.split(comment.text());
        if (cells.size() == header.size()
                && Arrays.stream(positions)
                        .allMatch(
                                position -> position == Columns.ABSENT || DecimalMark.isNumber(cells.get(position)))) {
            if (!cells.getFirst().matches("(#++|%++|//) .*")) {
                throw comment.refusal(
                        Excerpt.quoted(cells.getFirst())
                                + " may start a comment or label a row; put a label in quotes, or a space after a comment's mark");
            }
            reading.note(
                    comment,
                    Excerpt.quoted(comment.text())
                            + " is skipped as a comment; if it is a row, put its label in quotes");
        }
    }
}
