package org.fpinn.internal.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.grid.TimeRange;
import org.fpinn.internal.runtime.text.Columns;
import org.fpinn.internal.runtime.text.CsvWriter;
import org.fpinn.internal.runtime.text.PointTable;
import org.fpinn.internal.runtime.text.Reading;
import org.fpinn.internal.runtime.text.TextFiles;
import org.fpinn.spi.Problem;
import org.jspecify.annotations.Nullable;

/** Copies a table of points and adds computed columns, holding only a batch of rows at a time. */
public final class PointStream {
    private static final int BATCH_BYTES = 4 << 20;
    private static final int BYTES_A_CELL = 80;
    private static final int MOST_REMARKS = 5;

    /** A row's place and time, with its file and line for messages. */
    public record Point(String row, double[] x, double t) {}

    public interface Computation {
        /** Returns, for each added column, its value at each point. */
        double[][] columns(List<Point> points);
    }

    private final Path file;
    private final String name;
    private final int dimension;
    private final TimeRange times;
    private final @Nullable Double fixedTime;
    private final PrintWriter notes;
    private long remarks;

    /**
     * @param file the table, or - for standard input
     * @param time the option --time, which stands in for a column t
     */
    public PointStream(Path file, Problem problem, @Nullable String time, PrintWriter notes) {
        this.file = file;
        this.name = isStandardInput() ? "standard input" : file.toString();
        this.dimension = problem.domain().dimension();
        this.times = TimeRange.of(problem);
        this.fixedTime = time == null ? null : times.option(time);
        this.notes = notes;
    }

    public void copy(Writer out, List<String> added, Computation computation) throws IOException {
        try (InputStream in = isStandardInput() ? InputStream.nullInputStream() : TextFiles.open(file)) {
            List<String> time = times.evolving() ? List.of("t") : List.of();
            PointTable table = new PointTable(
                    name,
                    isStandardInput() ? System.in : in,
                    fixedTime == null
                            ? new Columns(dimension, time, List.of())
                            : new Columns(dimension, List.of(), time),
                    new Reading(false, this::note));
            // Nothing is written before the first batch is done, so a small table with a fault gives no output.
            List<PointTable.Row> rows = batch(table);
            double[][] values =
                    computation.columns(rows.stream().map(this::point).toList());
            CsvWriter csv = new CsvWriter(out);
            header(table.header(), added).forEach(csv::text);
            csv.endRow();
            long undefined = 0;
            while (!rows.isEmpty()) {
                write(csv, rows, values);
                CsvWriter.flush(out);
                undefined += Arrays.stream(values[0])
                        .filter(value -> !Double.isFinite(value))
                        .count();
                rows = batch(table);
                values = computation.columns(rows.stream().map(this::point).toList());
            }
            if (undefined > 0) {
                notes.println("note: " + added.getFirst() + " is not finite in " + undefined + " rows; check that the"
                        + " exterior and initial data are defined there");
            }
            if (table.guessedEncoding()) {
                notes.println("note: " + name + " is not UTF-8, so its text was read as Windows-1252; if letters look"
                        + " wrong, save it as UTF-8. The numbers are not affected");
            }
        }
    }

    private void note(String remark) {
        if (remarks++ <= MOST_REMARKS) {
            notes.println(
                    "note: " + (remarks > MOST_REMARKS ? "further remarks on " + name + " are left out" : remark));
        }
    }

    private boolean isStandardInput() {
        return file.toString().equals("-");
    }

    private static List<PointTable.Row> batch(PointTable table) {
        List<PointTable.Row> rows = new ArrayList<>();
        for (long bytes = 0; bytes < BATCH_BYTES; ) {
            PointTable.Row row = table.next();
            if (row == null) {
                break;
            }
            rows.add(row);
            bytes += 3L * BYTES_A_CELL + row.place().length();
            for (String cell : row.cells()) {
                bytes += BYTES_A_CELL + cell.length();
            }
        }
        return rows;
    }

    private Point point(PointTable.Row row) {
        double[] x = Arrays.copyOf(row.numbers(), dimension);
        if (!times.evolving()) {
            return new Point(row.place(), x, 0);
        }
        double t = row.numbers()[dimension];
        if (fixedTime != null && !Double.isNaN(t)) {
            throw new BadInputException(row.place() + ": the row has a time, and so has --time; leave one of them out");
        }
        return new Point(row.place(), x, fixedTime != null ? fixedTime : times.within(t, row.place()));
    }

    /** Keeps every column of the table, renaming one that has the name of an added column. */
    private List<String> header(List<String> given, List<String> added) {
        List<String> header = new ArrayList<>(given);
        for (int i = 0; i < header.size(); i++) {
            String column = header.get(i);
            if (added.stream().anyMatch(column::equalsIgnoreCase)) {
                String renamed = column;
                while (header.contains(renamed)) {
                    renamed += "_input";
                }
                header.set(i, renamed);
                notes.println("note: " + name + " has a column " + column + " already; it is kept as " + renamed);
            }
        }
        header.addAll(added);
        return header;
    }

    private static void write(CsvWriter csv, List<PointTable.Row> rows, double[][] values) {
        for (int i = 0; i < rows.size(); i++) {
            rows.get(i).cells().forEach(csv::text);
            for (double[] column : values) {
                csv.number(column[i]);
            }
            csv.endRow();
        }
    }
}
