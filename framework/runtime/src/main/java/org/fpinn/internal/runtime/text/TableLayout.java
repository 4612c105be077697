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
    /** Keeps a row that starts with a label such as #7 from vanishing as a comment. */
    void refuseIfLabel(TextLine comment) {
        List<String> cells = separator.split(comment.text());
        if (cells.size() == header.size()
                && !cells.getFirst().matches("(#++|%++|//) .*")
                && Arrays.stream(positions)
                        .allMatch(
                                position -> position == Columns.ABSENT || DecimalMark.isNumber(cells.get(position)))) {
            throw comment.refusal(Excerpt.quoted(cells.getFirst()) + " may start a comment or label a row; put a label"
                    + " in quotes, or a space after a comment's mark");
        }
    }
}
