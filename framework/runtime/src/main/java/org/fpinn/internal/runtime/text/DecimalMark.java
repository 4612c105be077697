package org.fpinn.internal.runtime.text;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.fpinn.internal.runtime.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads one table's numbers with a decimal point or a decimal comma. A mark that might group thousands is never guessed
 * at: a table that has both marks is refused, and so is one whose only commas are like that of 1,234.
 */
final class DecimalMark {
    private static final Pattern WITH_COMMA = Pattern.compile("[^.,]*+,[0-9][^.,]*+");
    private static final Pattern GROUPED = Pattern.compile("[-+\u2212]?[1-9][0-9]{0,2},[0-9]{3}");

    private record Sighting(TextLine line, String cell) {}

    /** Whether a comma is known to be decimal: semicolons say so, and so does a number such as 0,5. */
    private boolean settled;

    private @Nullable Sighting point;
    private @Nullable Sighting comma;

    DecimalMark(Separator separator) {
        settled = separator == Separator.SEMICOLON;
    }

    static boolean isNumber(String cell) {
        return Numbers.parse(withPoint(cell)).isPresent();
    }

    private static String withPoint(String cell) {
        return cell.indexOf(',') >= 0 && WITH_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell;
    }

    /** Reads a cell that should be a number. */
    OptionalDouble read(String cell, TextLine line) {
        OptionalDouble value = Numbers.parse(withPoint(cell));
        if (value.isPresent() && cell.indexOf(',') >= 0) {
            comma = comma == null ? new Sighting(line, cell) : comma;
            settled = settled || !GROUPED.matcher(cell.strip()).matches();
        } else if (value.isPresent() && point == null && cell.indexOf('.') >= 0) {
            point = new Sighting(line, cell);
        }
        if (point != null && comma != null) {
            throw line.refusal(Excerpt.quoted(point.cell()) + " on line "
                    + point.line().number() + " has a point and "
                    + Excerpt.quoted(comma.cell()) + " on line " + comma.line().number() + " has a comma, so one may"
                    + " group thousands; use one decimal mark and no grouping");
        }
        return value;
    }

    /** Returns any other cell as it is, except that a number with a decimal comma gets a point. */
    String passed(String cell) {
        return settled && point == null && cell.indexOf(',') >= 0 && isNumber(cell) ? withPoint(cell) : cell;
    }

    /**
     * Ends the table.
     *
     * @throws BadInputException if no number showed what its commas mean
     */
    void finish() {
        if (comma != null && !settled) {
            throw comma.line()
                    .refusal("the comma in " + Excerpt.quoted(comma.cell()) + " may mark decimals or thousands; write"
                            + " numbers with a decimal point and no grouping, or separate the columns by semicolons");
        }
    }
}
