package org.fpinn.internal.runtime.text;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.spi.DataFile;

/** A data file held in memory as it was saved. The array is kept and handed out, not copied. */
public final class TextDataFile implements DataFile {
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|average|mean):?");

    /** So many rows of a few numbers still fit a heap of 512 MB. */
    private static final int MOST_ROWS = 3_000_000;

    private final String name;
    private final byte[] bytes;
    private final Reading reading;

    public TextDataFile(String name, byte[] bytes, Reading reading) {
        this.reading = reading;
        this.name = name;
        this.bytes = bytes;
    }

    @Override
    public String name() {
        return name;
    }

    public byte[] bytes() {
        return bytes;
    }

    @Override
    public String text() {
        return NumpyArray.startsOne(bytes) ? "" : TextFiles.decode(name, bytes);
    }

    @Override
    public void note(String remark) {
        reading.notes().accept(remark);
    }

    @Override
    public boolean isOfFormat1() {
        return reading.isOfFormat1();
    }

    @Override
    public List<double[]> points(int dimension, List<String> optionalColumns) {
        return rows(new Columns(dimension, List.of(), optionalColumns));
    }

    @Override
    public Map<Integer, Long> emptyLinesBetweenRings(int dimension) {
        var columns = new Columns(dimension, List.of(), List.of("ring"));
        PointTable table = new PointTable(name, new ByteArrayInputStream(bytes), columns, reading);
        Map<Integer, Long> emptyLines = new HashMap<>();
        PointTable.Row previous = table.next();
        for (int index = 1; previous != null && !reading.isOfFormat1(); index++) {
            PointTable.Row row = table.next();
            if (row != null && row.block() != previous.block() && Double.isNaN(row.numbers()[columns.needed()])) {
                emptyLines.put(index, row.emptyLine());
            }
            previous = row;
        }
        return Map.copyOf(emptyLines);
    }

    /** Returns, for each row, the coordinates and then further columns that the file must have. */
    public List<double[]> table(int dimension, List<String> requiredColumns) {
        return rows(new Columns(dimension, requiredColumns, List.of()));
    }

    /** Returns the names of the columns that {@link #table} would not read. */
    public List<String> columnsBeside(int dimension, List<String> requiredColumns) {
        return new PointTable(
                        name,
                        new ByteArrayInputStream(bytes),
                        new Columns(dimension, requiredColumns, List.of()),
                        reading)
                .unreadColumns();
    }

    private List<double[]> rows(Columns columns) {
        PointTable table = new PointTable(name, new ByteArrayInputStream(bytes), columns, reading);
        int ring = reading.isOfFormat1() ? -1 : columns.optional().indexOf("ring");
        List<double[]> rows = new ArrayList<>();
        for (PointTable.Row row = table.next(); row != null; row = table.next()) {
            if (TOTAL.matcher(row.cells().getFirst()).matches()) {
                throw new BadInputException(row.place() + ": the row is labelled "
                        + Excerpt.quoted(row.cells().getFirst())
                        + ", so it seems to sum up the others; remove it, or give it another label");
            }
            if (rows.size() == MOST_ROWS) {
                throw new BadInputException(
                        row.place() + ": the table has more than the limit of " + MOST_ROWS + " rows; thin it out");
            }
            if (ring >= 0 && Double.isNaN(row.numbers()[columns.needed() + ring])) {
                row.numbers()[columns.needed() + ring] = (double) row.block();
            }
            rows.add(row.numbers());
        }
        if (rows.isEmpty()) {
            throw new BadInputException(name + ": the file has a header and no rows; add the data below it");
        }
        return rows;
    }

    @Override
    public String toString() {
        return name;
    }
}
