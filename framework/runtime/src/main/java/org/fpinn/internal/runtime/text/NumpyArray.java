package org.fpinn.internal.runtime.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fpinn.internal.runtime.BadInputException;
import org.jspecify.annotations.Nullable;

/** Shows a {@code .npy} file of numbers as the text of a table with no header, so that its rows are checked like any others. */
final class NumpyArray extends InputStream {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int MOST_HEADER = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([fiu])([1248])'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\((\\d{1,12})L?,? *(?:(\\d{1,9})L?,? *)?\\)");

    private final String name;
    private final InputStream in;
    private final long rows;
    private final int columns;
    private final char kind;
    private final int width;
    private final ByteOrder order;

    /** All of an array that lies by columns, since its first row ends near the end of the file. */
    private final @Nullable ByteBuffer byColumns;

    private long row;
    private ByteBuffer line = ByteBuffer.allocate(0);

    private NumpyArray(String name, InputStream in, Columns wanted) throws IOException {
        this.name = name;
        this.in = in;
        int version = bytes(MAGIC.length + 2).get(MAGIC.length);
        ByteBuffer size = bytes(version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
        String header = new String(
                bytes(Math.clamp(version == 1 ? size.getChar() : size.getInt(), 0, MOST_HEADER))
                        .array(),
                ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || (type.group(2).equals("f") && type.group(3).equals("1"))) {
            throw refusal("holds no plain real numbers; save it as numpy.asarray(points, dtype=float)");
        }
        if (!shape.find()) {
            throw refusal("has neither one nor two axes; reshape it to a row for each point, as with reshape(-1, "
                    + wanted.needed() + ")");
        }
        order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        kind = type.group(2).charAt(0);
        width = Integer.parseInt(type.group(3));
        long first = Long.parseLong(shape.group(1));
        boolean onePoint = shape.group(2) == null && first == wanted.needed();
        rows = onePoint ? 1 : first;
        columns = onePoint ? wanted.needed() : shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
        if (columns != wanted.needed()) {
            throw refusal(
                    "has the shape " + shape.group().substring(shape.group().indexOf('('))
                            + "; it needs a row for each point, with the columns " + wanted.summary()
                            + (rows == wanted.needed() ? ", so transpose it" : ""));
        }
        boolean fortran = header.matches("(?s).*'fortran_order': *True.*") && rows > 1 && columns > 1;
        if (fortran && (double) rows * columns * width > TextFiles.MAX_BYTES) {
            throw refusal("lies by columns and is larger than " + (TextFiles.MAX_BYTES >> 20)
                    + " MB; save numpy.ascontiguousarray of it");
        }
        byColumns = fortran ? bytes((int) rows * columns * width).order(order) : null;
    }

    static boolean startsOne(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    /** Returns a stream as it is or, if it is such an array, as text. */
    static InputStream asText(String name, InputStream given, Columns wanted) throws IOException {
        var in = new PushbackInputStream(given, MAGIC.length);
        byte[] start = in.readNBytes(MAGIC.length);
        in.unread(start);
        return startsOne(start) ? new NumpyArray(name, new BufferedInputStream(in), wanted) : in;
    }

    private ByteBuffer bytes(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw refusal("is cut short; save or copy it again");
        }
        return ByteBuffer.wrap(bytes);
    }

    private BadInputException refusal(String predicate) {
        return new BadInputException(name + ": this NumPy array " + predicate);
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? line.get() : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length == 0 || !hasMore()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, line.remaining());
        line.get(target, offset, count);
        return count;
    }

    private boolean hasMore() throws IOException {
        if (!line.hasRemaining() && row == rows && in.read() >= 0) {
            throw refusal("is followed by more data; save one array to a file");
        }
        if (!line.hasRemaining() && row < rows) {
            ByteBuffer numbers =
                    byColumns != null ? byColumns : bytes(columns * width).order(order);
            var text = new StringJoiner(",", "", "\n");
            for (int column = 0; column < columns; column++) {
                double value = number(numbers, (int) (byColumns != null ? column * rows + row : column) * width);
                if (!Double.isFinite(value)) {
                    throw refusal("holds " + value + " at [" + row + ", " + column + "]; every number must be finite");
                }
                text.add(Numbers.format(value));
            }
            line = ByteBuffer.wrap(text.toString().getBytes(ISO_8859_1));
            row++;
        }
        return line.hasRemaining();
    }

    private double number(ByteBuffer numbers, int at) {
        if (kind == 'f') {
            return width == 8
                    ? numbers.getDouble(at)
                    : width == 4 ? numbers.getFloat(at) : Float.float16ToFloat(numbers.getShort(at));
        }
        long whole = switch (width) {
            case 8 -> numbers.getLong(at);
            case 4 -> numbers.getInt(at);
            case 2 -> numbers.getShort(at);
            default -> numbers.get(at);
        };
        return kind == 'u' && whole < 0 ? whole + Math.scalb(1.0, Byte.SIZE * width) : whole;
    }
}
