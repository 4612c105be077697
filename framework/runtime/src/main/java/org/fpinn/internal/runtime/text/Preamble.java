package org.fpinn.internal.runtime.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table up to its first row of data, to find its layout. The header is the last line before the data that names
 * every coordinate; NumPy writes it as a comment, or not at all. Titles are skipped, but a line that could be a damaged
 * row or a header with other names is refused.
 */
final class Preamble {
    static final int MAX_TITLES = 200;

    private static final Pattern UNIT = Pattern.compile("|\\(([^0-9].*|1(/.*)?)\\)|\\[([^0-9].*|1(/.*)?)]|:?---+:?");
    /** A unit as in "x in m", or COMSOL's "@ t=0.5" after one. */
    private static final Pattern AFTER_NAME =
            Pattern.compile("(?i)(?<!\\S)(x[0-9]{0,6}|[yztu]|time) +in +(?!the\\b)[^\\s,]{1,8}(?!\\S)| +@ +\\S+=\\S+");

    private static final Set<String> PROSE = Set.of("and", "of", "in", "the", "at", "for", "vs", "then", "are", "is");

    private record Header(TextLine line, Separator separator, List<String> names) {}

    private final Columns columns;
    private final List<TextLine> titles = new ArrayList<>();
    private final Reading reading;
    private @Nullable Header header;
    private @Nullable TextLine lastComment;

    private Preamble(Columns columns, Reading reading) {
        this.columns = columns;
        this.reading = reading;
    }

    static TableLayout read(String file, Lines lines, Columns columns, Reading reading) {
        return new Preamble(columns, reading).read(file, lines);
    }

    private TableLayout read(String file, Lines lines) {
        long held = 0;
        for (TextLine line = lines.next(); line != null; line = lines.next()) {
            TableLayout layout = line.isComment() ? null : header == null ? numbered(line, lines) : null;
            layout = layout != null || line.isComment() ? layout : startingAt(line);
            lastComment = line.isComment() ? line : lastComment;
            if (layout != null) {
                return layout;
            }
            if (header != null && !header.line().isComment() && line.isComment()) {
                under(header, header.separator(), null).skip(line, reading);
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

    /** Returns the layout if this line only numbers the columns. */
    private @Nullable TableLayout numbered(TextLine line, Lines lines) {
        NumberedHeader numbers =
                reading.isOfFormat1() ? null : NumberedHeader.in(line, columns).orElse(null);
        if (numbers == null) {
            return null;
        }
        TextLine first = numbers.isNumeric() && columns.needed() == 1 ? null : lines.next();
        if (numbers.isNumeric() && first == null) {
            reading.note(
                    line,
                    Excerpt.quoted(line.text())
                            + " is read as a row; if pandas wrote it as a header, name the columns");
            return null;
        }
        if (first != null) {
            numbers.requireUnlike(first);
        }
        reading.note(
                line,
                Excerpt.quoted(line.text()) + " is read as a header that only numbers the columns, which are taken as "
                        + columns.summary());
        return under(new Header(line, numbers.separator(), numbers.names(columns)), numbers.separator(), first);
    }

    private @Nullable Header header(TextLine line) {
        for (Separator separator : Separator.values()) {
            List<String> names = separator.filledCells(
                    separator == Separator.SPACES && !reading.isOfFormat1()
                            ? AFTER_NAME.matcher(line.uncommented()).replaceAll("$1")
                            : line.uncommented());
            if ((separator == Separator.TAB || separator == Separator.SPACES) && !names.isEmpty()) {
                // Neither the gaps in a run of tabs nor the units in "x (m) y (m)" are columns.
                names.subList(1, names.size())
                        .removeIf(name -> UNIT.matcher(name).matches());
            }
            boolean prose = (line.isComment() || separator == Separator.SPACES)
                    && names.stream().anyMatch(name -> PROSE.contains(name.toLowerCase(Locale.ROOT)));
            if (!prose
                    && names.size() >= columns.dimension()
                    && columns.coordinatesIn(names) == columns.dimension()
                    && !(reading.isOfFormat1() && line.isComment() && Columns.hasWordyUnit(names))) {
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

    /** R's write.table, and a printed table of pandas, give the rows' names no cell in the header. */
    private static boolean hasRowNames(Header header, Separator separator, @Nullable TextLine first) {
        return first != null
                && !header.line().isComment()
                && separator.split(header.line().text()).size()
                        == header.names().size()
                && separator.filledCells(first.text()).size() == header.names().size() + 1
                && (first.text().startsWith("\"")
                        || first.text().matches(header.line().text().startsWith(" ") ? "[01][ \t].*" : "1[ \t].*"));
    }

    private TableLayout under(Header given, Separator separator, @Nullable TextLine first) {
        Header header = given;
        if (hasRowNames(given, separator, first)) {
            header = new Header(
                    given.line(),
                    given.separator(),
                    Stream.concat(Stream.of(""), given.names().stream()).toList());
            reading.note(
                    given.line(),
                    "the rows have one cell more than this header, so their first is read as a row's name, as R and pandas write it");
        }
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
            // A name such as "NACA 0012" stands above an outline.
            boolean name = titles.size() == 1
                    && separator == Separator.SPACES
                    && numbers > 0
                    && cells.getFirst().matches("(?i)(?!nan|inf|null|none)\\p{L}{3,}");
            if (!name
                    && (cells.size() == count
                            || DecimalMark.isNumber(cells.getFirst())
                            || 2 * numbers > cells.size())) {
                throw notHeader(new Header(title, separator, cells));
            }
            if (name) {
                reading.note(title, Excerpt.quoted(title.text()) + " is read as a title");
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
        if (lastComment != null
                && count > 1
                && (separator.filledCells(lastComment.uncommented()).size() == count
                        || Separator.SPACES
                                        .filledCells(lastComment.uncommented())
                                        .size()
                                == count)) {
            reading.note(
                    lastComment,
                    Excerpt.quoted(lastComment.text())
                            + (DecimalMark.isNumber(separator
                                            .filledCells(lastComment.uncommented())
                                            .getFirst())
                                    ? " is skipped as a comment"
                                    : " does not name the columns " + columns.summary()
                                            + ", so they are taken in that order"));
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
