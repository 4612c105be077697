package org.fpinn.internal.runtime.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a table of points, in any of the forms that spreadsheets and NumPy write. */
public final class PointTable {
    /**
     * One row.
     *
     * @param place the file and line, for messages
     * @param numbers the wanted columns in their order, with NaN for an optional one that is absent or empty
     * @param cells every column as it was written, but with plain decimal points
     * @param block rises after each run of empty lines
     * @param emptyLine the number of the line at which the last such run began, or 0
     */
    public record Row(String place, double[] numbers, List<String> cells, long block, long emptyLine) {}

    private final Columns columns;
    private final Reading reading;
    private final DecodingReader reader;
    private final Lines lines;
    private final TableLayout layout;
    private final DecimalMark mark;
    private @Nullable TextLine pending;

    /** Reads as far as the first row. The name is for messages, and the caller closes the stream. */
    public PointTable(String name, InputStream in, Columns columns, Reading reading) {
        this.reading = reading;
        try {
            this.reader = new DecodingReader(name, NumpyArray.asText(name, in, columns));
        } catch (IOException e) {
            throw TextFiles.unreadable(name, e);
        }
        this.columns = columns;
        this.lines = new Lines(name, reader);
        this.layout = Preamble.read(name, lines, columns, reading);
        this.mark = new DecimalMark(layout.separator());
        this.pending = layout.first();
    }

    /** Returns the names of all columns, as written or, where there is no header, as implied. */
    public List<String> header() {
        return List.copyOf(layout.header());
    }

    /** Returns the names of the columns that are not read, but for any that has no name. */
    public List<String> unreadColumns() {
        return IntStream.range(0, layout.header().size())
                .filter(column -> Arrays.stream(layout.positions()).noneMatch(position -> position == column))
                .mapToObj(column -> layout.header().get(column).strip())
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Returns whether some text so far was not UTF-8 and was taken for Windows-1252. */
    public boolean guessedEncoding() {
        return reader.guessed();
    }

    /** Returns the next row, or null after the last. */
    public @Nullable Row next() {
        TextLine line = pending != null ? pending : lines.next();
        pending = null;
        while (line != null && line.isComment()) {
            layout.skip(line, reading);
            line = lines.next();
        }
        if (line == null) {
            mark.finish();
            return null;
        }
        List<String> cells = cells(line);
        double[] numbers = new double[layout.positions().length];
        for (int i = 0; i < numbers.length; i++) {
            int position = layout.positions()[i];
            boolean absent = position == Columns.ABSENT
                    || (i >= columns.needed() && cells.get(position).isEmpty());
            numbers[i] = absent ? Double.NaN : number(cells, position, line);
        }
        cells.replaceAll(mark::passed);
        return new Row(line.place(), numbers, cells, lines.gaps(), lines.lastGap());
    }

    private List<String> cells(TextLine line) {
        int width = layout.header().size();
        List<String> cells = layout.separator().split(line.text());
        while (cells.size() > width && cells.getLast().isEmpty()) {
            cells.removeLast();
        }
        if (cells.size() > width && layout.separator() == Separator.TAB) {
            // Runs of tabs line the columns up.
            cells.removeIf(String::isEmpty);
        }
        if (cells.size() != width) {
            String advice = cells.size() > width && layout.separator() == Separator.COMMA
                    ? "put text that holds a comma in quotes; with decimal commas, separate the columns by semicolons"
                    : "give each row one cell for each column, with the same separator";
            throw line.refusal("the row " + Excerpt.quoted(line.text()) + " has " + cells.size()
                    + (cells.size() == 1 ? " cell" : " cells") + " and the table has " + width
                    + (width == 1 ? " column; " : " columns; ") + advice);
        }
        return cells;
    }

    /** Reads a cell, and respells it if other programs would not take it for a number. */
    private double number(List<String> cells, int position, TextLine line) {
        String cell = cells.get(position);
        OptionalDouble value = mark.read(cell, line);
        if (value.isEmpty()) {
            throw line.refusal("column " + Excerpt.quoted(layout.header().get(position))
                    + (cell.isEmpty() ? " is empty" : " holds " + Excerpt.quoted(cell))
                    + "; write a finite number such as -1234.5 or 1e-3, or start the line with # to skip it");
        }
        if (!Numbers.isPlain(cell)) {
            cells.set(position, Numbers.format(value.getAsDouble()));
        }
        return value.getAsDouble();
    }
}
