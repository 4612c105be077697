package org.fpinn.internal.runtime.text;

import java.util.List;
import java.util.regex.Pattern;
import org.fpinn.internal.runtime.BadInputException;

/** A line of a table, with the lines that a quoted cell joins to it. Numbers count from 1. */
record TextLine(String file, long number, String text) {
    private static final List<String> COMMENT_MARKS = List.of("#", "%", "//", "```", "sep=");

    /** A cell such as #N/A, #DIV/0! or #####, which a spreadsheet shows in place of a number. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV\\b|[A-Z/0]++[!?]|##++[,;\t])");

    static boolean isComment(String text) {
        String start = text.stripLeading();
        return !start.isEmpty()
                && "#%/`s".indexOf(start.charAt(0)) >= 0
                && COMMENT_MARKS.stream().anyMatch(start::startsWith)
                && !SPREADSHEET_ERROR.matcher(start).lookingAt();
    }

    boolean isComment() {
        return isComment(text);
    }

    /** Whether the line has only separators, as a spreadsheet writes an empty row, or an old end-of-file mark. */
    boolean isEmpty() {
        for (int i = 0; i < text.length(); i++) {
            if (",;\"\32".indexOf(text.charAt(i)) < 0 && !Excerpt.isBlank(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the text after any comment mark and any label such as "columns:". */
    String uncommented() {
        return isComment() ? text.replaceFirst("^\\s*+[#%/]++ *+([A-Za-z ]++: *+)?", "") : text;
    }

    String place() {
        return file + ":" + number;
    }

    BadInputException refusal(String cause) {
        return new BadInputException(cause).at(place());
    }
}
