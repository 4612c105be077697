package org.fpinn.internal.runtime.grid;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.grid.Grid.Axis;
import org.fpinn.internal.runtime.grid.Grid.Order;
import org.fpinn.internal.runtime.text.CsvWriter;
import org.fpinn.internal.runtime.text.Numbers;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Position;

/**
 * Writes a solution on a grid as CSV, as a NumPy array or as a VTK image, a batch of points at a time.
 *
 * @param inside says whether a place is in the domain
 * @param mask whether to write NaN outside
 */
public record GridFile(Grid grid, Readout readout, Predicate<double[]> inside, boolean mask) {
    public static final List<String> FORMATS = List.of("csv", "npy", "vti");

    /** Beyond this, a CSV leaves out the coordinates that do not vary, which would be nearly all of the file. */
    private static final int MOST_COORDINATE_COLUMNS = 100;

    private static final int BATCH_COORDINATES = 1 << 19;
    private static final int BATCH_POINTS = 4096;
    private static final int NPY_ALIGNMENT = 64;

    public static GridFile of(Grid grid, Domain domain, Readout readout, boolean mask) {
        return new GridFile(grid, readout, x -> domain.contains(Position.of(domain, x)), mask);
    }

    /** Returns a file's ending, which sets its format. */
    public static String formatOf(Path file) {
        return file.toString().substring(file.toString().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** Returns the writer of one of the {@link #FORMATS}. */
    public Disk.Content<OutputStream> writer(String format) {
        return switch (format) {
            case "npy" -> this::npy;
            case "vti" -> this::vti;
            default -> out -> csv(new OutputStreamWriter(out, US_ASCII));
        };
    }

    /** Writes a row for each time and point, in the order of the NumPy array. */
    public void csv(Writer out) throws IOException {
        int[] coordinates = grid.anchor().length <= MOST_COORDINATE_COLUMNS
                ? IntStream.range(0, grid.anchor().length).toArray()
                : grid.axes().stream().mapToInt(Axis::coordinate).toArray();
        CsvWriter csv = new CsvWriter(out);
        Arrays.stream(coordinates).forEach(coordinate -> csv.text("x" + (coordinate + 1)));
        if (grid.evolving()) {
            csv.text("t");
        }
        readout.names().forEach(csv::text);
        csv.endRow();
        for (double t : grid.times()) {
            batches(Order.LAST_AXIS_FASTEST, places -> {
                double[][] columns = readout.columns().stream()
                        .map(column -> values(column, places, t))
                        .toArray(double[][]::new);
                for (int i = 0; i < places.length; i++) {
                    for (int coordinate : coordinates) {
                        csv.number(places[i][coordinate]);
                    }
                    if (grid.evolving()) {
                        csv.number(t);
                    }
                    for (double[] column : columns) {
                        csv.number(column[i]);
                    }
                    csv.endRow();
                }
                CsvWriter.flush(out);
            });
        }
    }

    /** Writes version 1.0 of the NPY format, with an index for each axis, after one for the fields and one for the times where there are several. */
    void npy(OutputStream out) throws IOException {
        List<Integer> shape = new ArrayList<>(Collections.nCopies(grid.axes().size(), grid.count()));
        if (grid.times().length > 1) {
            shape.addFirst(grid.times().length);
        }
        if (readout.columns().size() > 1) {
            shape.addFirst(readout.columns().size());
        }
        String header = shape.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(
                        ", ",
                        "{'descr': '<f8', 'fortran_order': False, 'shape': (",
                        shape.size() == 1 ? ",), }" : "), }"));
        ByteBuffer start =
                ByteBuffer.allocate(10).order(LITTLE_ENDIAN).put((byte) 0x93).put("NUMPY\1\0".getBytes(US_ASCII));
        header += " ".repeat(Math.floorMod(-(start.capacity() + header.length() + 1), NPY_ALIGNMENT)) + "\n";
        out.write(start.putShort((short) header.length()).array());
        out.write(header.getBytes(US_ASCII));
        for (Readout.Column column : readout.columns()) {
            for (double t : grid.times()) {
                batches(Order.LAST_AXIS_FASTEST, places -> out.write(bytes(values(column, places, t))));
            }
        }
    }

    /** Writes VTK's XML image data: an array for each column and time, and an array that is 1 inside the domain. */
    void vti(OutputStream out) throws IOException {
        int last = grid.count() - 1;
        String extent = triple(axis -> "0 " + last, "0 0");
        String origin = triple(axis -> Numbers.format(axis.lower()), "0");
        String spacing = triple(axis -> Numbers.format((axis.upper() - axis.lower()) / last), "1");
        print(out, "<?xml version=\"1.0\"?>");
        print(out, "<!-- " + grid.description() + " -->");
        print(out, "<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">");
        print(out, "<ImageData WholeExtent=\"" + extent + "\" Origin=\"" + origin + "\" Spacing=\"" + spacing + "\">");
        print(out, "<Piece Extent=\"" + extent + "\">");
        print(out, "<PointData Scalars=\"" + arrayName(readout.columns().getFirst(), grid.times()[0]) + "\">");
        for (double t : grid.times()) {
            for (Readout.Column column : readout.columns()) {
                dataArray(
                        out, arrayName(column, t), "Float64", Double.BYTES, places -> bytes(values(column, places, t)));
            }
        }
        dataArray(out, "inside", "UInt8", 1, this::flags);
        print(out, "</PointData>\n</Piece>\n</ImageData>\n</VTKFile>");
    }

    private String arrayName(Readout.Column column, double t) {
        return column.name() + (grid.times().length == 1 ? "" : "(t=" + Numbers.format(t) + ")");
    }

    private String triple(Function<Axis, String> varying, String absent) {
        return IntStream.range(0, 3)
                .mapToObj(
                        i -> i < grid.axes().size() ? varying.apply(grid.axes().get(i)) : absent)
                .collect(Collectors.joining(" "));
    }

    private void dataArray(OutputStream out, String name, String type, int width, Function<double[][], byte[]> data)
            throws IOException {
        print(out, "<DataArray type=\"" + type + "\" Name=\"" + name + "\" format=\"binary\">");
        OutputStream keptOpen = new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
            }

            @Override
            public void close() {}
        };
        try (OutputStream encoded = Base64.getEncoder().wrap(keptOpen)) {
            encoded.write(ByteBuffer.allocate(Long.BYTES)
                    .order(LITTLE_ENDIAN)
                    .putLong(width * grid.size())
                    .array());
            batches(Order.FIRST_AXIS_FASTEST, places -> encoded.write(data.apply(places)));
        }
        print(out, "\n</DataArray>");
    }

    private void batches(Order order, Disk.Content<double[][]> action) throws IOException {
        int most = Math.clamp(BATCH_COORDINATES / grid.anchor().length, 1, BATCH_POINTS);
        for (long first = 0; first < grid.size(); first += most) {
            double[][] places = new double[(int) Math.min(most, grid.size() - first)][];
            for (int i = 0; i < places.length; i++) {
                places[i] = grid.place(first + i, order);
            }
            action.writeTo(places);
        }
    }

    private double[] values(Readout.Column column, double[][] places, double t) {
        double[] values = column.values().apply(places, Vectors.filled(places.length, t));
        for (int i = 0; mask && i < places.length; i++) {
            values[i] = inside.test(places[i]) ? values[i] : Double.NaN;
        }
        return values;
    }

    private byte[] flags(double[][] places) {
        byte[] flags = new byte[places.length];
        for (int i = 0; i < places.length; i++) {
            flags[i] = (byte) (inside.test(places[i]) ? 1 : 0);
        }
        return flags;
    }

    private static byte[] bytes(double[] values) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length).order(LITTLE_ENDIAN);
        buffer.asDoubleBuffer().put(values);
        return buffer.array();
    }

    private static void print(OutputStream out, String line) throws IOException {
        out.write((line + "\n").getBytes(US_ASCII));
    }
}
