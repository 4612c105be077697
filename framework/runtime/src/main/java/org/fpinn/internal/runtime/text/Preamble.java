package org.fpinn.internal.runtime.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.fpinn.internal.runtime.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table up to its first row of data, to find its layout. The header is the last line before the data that names
 * every coordinate; NumPy writes it as a comment, or not at all. Titles are skipped, but a line that could be a damaged
 * row or a header with other names is refused.
 */
final class Preamble {
    static final int MAX_TITLES = 200;

    private static final Pattern UNIT = Pattern.compile("|\\([^0-9].*\\)|\\[[^0-9].*]|:?---+:?");
    private static final Set<String> PROSE = Set.of("and", "of", "in", "the", "at", "for", "vs", "then", "are", "is");

    private record Header(TextLine line, Separator separator, List<String> names) {}

    private final Columns columns;
    private final List<TextLine> titles = new ArrayList<>();
    private @Nullable Header header;

    private Preamble(Columns columns) {
        this.columns = columns;
    }

    static TableLayout read(String file, Lines lines, Columns columns) {
        return new Preamble(columns).read(file, lines);
    }

    private TableLayout read(String file, Lines lines) {
        long held = 0;
        for (TextLine line = lines.next(); line != null; line = lines.next()) {
            TableLayout layout = line.isComment() ? null : startingAt(line);
            if (layout != null) {
                return layout;
            }
            if (header != null && !header.line().isComment() && line.isComment()) {
                under(header, header.separator(), null).refuseIfLabel(line);
                continue;
            }
            Header named = header(line);
            if (named != null) {
                header = named;
                titles.clear();
            } else if (!line.isComment()) {
                titles.add(line);
                held += line.text().length();
            }
            if (titles.size() > MAX_TITLES || held > Lines.MAX_CHARACTERS) {
                break;
            }
        }
        if (header != null && (titles.isEmpty() || !header.line().isComment())) {
            return under(header, header.separator(), null);
        }
        if (titles.isEmpty()) {
            throw new BadInputException(file + ": the file has no rows; it needs the columns " + columns.summary());
        }
        throw notHeader(likeliestHeader());
    }

    private @Nullable Header header(TextLine line) {
        for (Separator separator : Separator.values()) {
            List<String> names = separator.filledCells(line.uncommented());
            if ((separator == Separator.TAB || separator == Separator.SPACES) && !names.isEmpty()) {
                // Neither the gaps in a run of tabs nor the units in "x (m) y (m)" are columns.
                names.subList(1, names.size())
                        .removeIf(name -> UNIT.matcher(name).matches());
            }
            boolean prose = (line.isComment() || separator == Separator.SPACES)
                    && names.stream().anyMatch(name -> PROSE.contains(name.toLowerCase(Locale.ROOT)));
            if (!prose && names.size() >= columns.dimension() && columns.coordinatesIn(names) == columns.dimension()) {
                return new Header(line, separator, names);
            }
        }
        return null;
    }

    /** Returns the layout if this line is the first row of data. */
    private @Nullable TableLayout startingAt(TextLine line) {
        if (header != null) {
            List<Separator> separators = new ArrayList<>(List.of(Separator.values()));
            separators.addFirst(header.separator());
            for (Separator separator : separators) {
                if (fits(header, separator, line)) {
                    return under(header, separator, line);
                }
            }
        }
        for (Separator separator :
                List.of(Separator.COMMA, Separator.SEMICOLON, Separator.TAB, Separator.BAR, Separator.SPACES)) {
            if (separator.filledCells(line.text()).stream().allMatch(DecimalMark::isNumber)) {
                return header == null || header.line().isComment()
                        ? headless(separator, line)
                        : under(header, header.separator(), line);
            }
        }
        return null;
    }

    private static boolean fits(Header header, Separator separator, TextLine line) {
        List<String> cells = separator.split(line.text());
        boolean asWritten = separator == header.separator() && !header.line().isComment();
        return cells.size() >= header.names().size()
                && (asWritten
                        || cells.size() == header.names().size()
                        || separator.filledCells(line.text()).size()
                                == header.names().size())
                && cells.stream().anyMatch(DecimalMark::isNumber);
    }

    private TableLayout under(Header header, Separator separator, @Nullable TextLine first) {
        int[] positions = columns.positions(header.names(), header.line());
        // Whatever stands between the header and the data is a row, unless it only gives units.
        TextLine row = titles.stream()
                .filter(title -> !separator.split(title.text()).stream()
                        .allMatch(cell -> UNIT.matcher(cell).matches()))
                .findFirst()
                .orElse(first);
        List<String> names = new ArrayList<>(header.names());
        int width = separator.split(header.line().uncommented()).size();
        int filled = row == null ? 0 : separator.filledCells(row.text()).size();
        while (separator == header.separator()
                && separator != Separator.TAB
                && separator != Separator.SPACES
                && names.size() < Math.min(width, filled)) {
            names.add("");
        }
        return new TableLayout(separator, names, positions, row);
    }

    private TableLayout headless(Separator separator, TextLine first) {
        int count = separator.filledCells(first.text()).size();
        for (TextLine title : titles.reversed()) {
            List<String> cells = (count == 1 ? Separator.SPACES : separator).filledCells(title.text());
            long numbers = cells.stream().filter(DecimalMark::isNumber).count();
            if (cells.size() == count || DecimalMark.isNumber(cells.getFirst()) || 2 * numbers > cells.size()) {
                throw notHeader(new Header(title, separator, cells));
            }
        }
        if (count != columns.needed()) {
            throw first.refusal("the file has no header, and this row has " + count
                    + (count == 1 ? " number" : " numbers") + " where " + columns.needed() + " are expected ("
                    + columns.summary() + "); add a header that names the columns"
                    + (separator == Separator.COMMA
                                    && count > columns.needed()
                                    && !first.text().contains(".")
                            ? ". With decimal commas, separate the columns by semicolons"
                            : ""));
        }
        int[] positions = new int[count + columns.optional().size()];
        Arrays.setAll(positions, i -> i < count ? i : Columns.ABSENT);
        return new TableLayout(separator, columns.names(), positions, first);
    }

    private Header likeliestHeader() {
        Header best = new Header(titles.getFirst(), Separator.COMMA, List.of());
        int most = 0;
        for (TextLine title : titles) {
            for (Separator separator : Separator.values()) {
                List<String> names = separator.filledCells(title.text());
                int named = columns.coordinatesIn(names);
                if (named > most) {
                    most = named;
                    best = new Header(title, separator, names);
                }
            }
        }
        return best;
    }

    private BadInputException notHeader(Header candidate) {
        if (columns.coordinatesIn(candidate.names()) > 0) {
            // This throws, naming the column that is missing.
            columns.positions(candidate.names(), candidate.line());
        }
        return candidate
                .line()
                .refusal(Excerpt.quoted(candidate.line().text())
                        + " is neither a row of numbers nor a header that names " + columns.summary()
                        + "; correct it, or start it with # if it is a title");
    }
}
