package org.fpinn.internal.runtime.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.text.CsvWriter;
import org.fpinn.internal.runtime.text.Numbers;

/** A row for every step of a run. Each accessor returns one column, with NaN where nothing was measured. */
public final class History {
    public static final List<String> FIRST_COLUMNS = List.of("step", "seconds", "loss", "error");

    private final List<String> unknowns;
    private final int width;
    private double[] cells = new double[0];
    private int size;

    public History(List<String> unknowns) {
        this.unknowns = List.copyOf(unknowns);
        width = FIRST_COLUMNS.size() + unknowns.size();
    }

    /** Reads rows up to a step, and stops at the first that is not a whole row of a later step, as after a crash. */
    public static History read(Path file, List<String> unknowns, int lastStep) throws IOException {
        History history = new History(unknowns);
        // All that is read is ASCII, and this charset refuses no byte.
        try (BufferedReader reader = Files.newBufferedReader(file, ISO_8859_1)) {
            reader.readLine();
            int step = 0;
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                double[] row = Arrays.stream(line.split(",", history.width + 1))
                        .mapToDouble(cell -> Numbers.parse(cell).orElse(Double.NaN))
                        .toArray();
                if (row.length != history.width || !(row[0] > step && row[0] <= lastStep && row[1] >= 0)) {
                    break;
                }
                step = (int) row[0];
                history.add(row);
            }
        }
        return history;
    }

    public void add(int step, double seconds, double loss, double error, Map<String, Double> values) {
        double[] row = Arrays.copyOf(new double[] {step, Math.rint(seconds * 1e6) / 1e6, loss, error}, width);
        for (int i = 0; i < unknowns.size(); i++) {
            row[FIRST_COLUMNS.size() + i] = values.getOrDefault(unknowns.get(i), Double.NaN);
        }
        add(row);
    }

    private void add(double[] row) {
        if (cells.length == size * width) {
            cells = Arrays.copyOf(cells, (size + size / 2 + 64) * width);
        }
        System.arraycopy(row, 0, cells, size++ * width, width);
    }

    public int size() {
        return size;
    }

    public double[] steps() {
        return column(0);
    }

    /** The training time up to the end of each step. */
    public double[] seconds() {
        return column(1);
    }

    public double[] loss() {
        return column(2);
    }

    /** The relative L2 error on a small sample, at some steps of a run with an exact solution. */
    public double[] error() {
        return column(3);
    }

    /** The unknowns' values by name, in the run file's order. */
    public Map<String, double[]> unknowns() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i < unknowns.size(); i++) {
            columns.put(unknowns.get(i), column(FIRST_COLUMNS.size() + i));
        }
        return columns;
    }

    public int lastStep() {
        return size == 0 ? 0 : (int) cells[(size - 1) * width];
    }

    public double lastLoss() {
        return size == 0 ? Double.NaN : loss()[size - 1];
    }

    /** The median time of a step, without the first fifth of the run, in which the JVM compiles. */
    public double secondsPerStep() {
        double[] seconds = seconds();
        double[] steps = steps();
        double[] sorted = IntStream.range(size / 5, size)
                .mapToDouble(i -> i == 0 ? seconds[0] / steps[0] : seconds[i] - seconds[i - 1])
                .sorted()
                .toArray();
        return size == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Returns the whole file. */
    byte[] csv() {
        List<String> header = new ArrayList<>(FIRST_COLUMNS);
        unknowns.forEach(name -> header.add(FIRST_COLUMNS.contains(name) ? "unknown." + name : name));
        return csv(header, 0);
    }

    /** Returns what to append to a file that has the given number of rows. */
    byte[] csvAfter(int rows) {
        return csv(List.of(), rows);
    }

    private byte[] csv(List<String> header, int firstRow) {
        var text = new StringWriter();
        var csv = new CsvWriter(text);
        if (!header.isEmpty()) {
            header.forEach(csv::text);
            csv.endRow();
        }
        for (int row = firstRow; row < size; row++) {
            csv.number((long) cells[row * width]);
            for (int column = 1; column < width; column++) {
                double value = cells[row * width + column];
                if (Double.isFinite(value)) {
                    csv.number(value);
                } else {
                    csv.text("");
                }
            }
            csv.endRow();
        }
        return text.toString().getBytes(UTF_8);
    }

    private double[] column(int index) {
        return IntStream.range(0, size)
                .mapToDouble(row -> cells[row * width + index])
                .toArray();
    }
}
