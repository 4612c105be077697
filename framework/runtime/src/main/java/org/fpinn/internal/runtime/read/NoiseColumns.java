package org.fpinn.internal.runtime.read;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.text.Excerpt;
import org.fpinn.internal.runtime.text.TextDataFile;
import org.fpinn.numerics.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/** Reads the standard deviations of a table of observations, and names the columns that nothing reads. */
final class NoiseColumns {
    private static final String SIGMA = "sigma";

    private NoiseColumns() {}

    /**
     * Returns, for each row, the standard deviation of each measured field. A table that does not give a positive one for
     * every value is not weighed, and its deviations are all NaN.
     *
     * @param read the columns beside the coordinates that hold the times and the fields
     */
    static double[][] of(
            TextDataFile file,
            int dimension,
            List<String> read,
            List<String> fields,
            int rows,
            Consumer<String> notes) {
        List<String> unread = file.columnsBeside(dimension, read);
        List<String> ownOrShared = fields.stream()
                .map(field -> has(unread, SIGMA + "_" + field) ? SIGMA + "_" + field : SIGMA)
                .toList();
        List<String> columns =
                Stream.concat(read.stream(), ownOrShared.stream().distinct()).toList();
        double[][] sigmas = ownOrShared.stream().allMatch(name -> has(unread, name))
                ? positive(file, dimension, columns, ownOrShared, notes)
                : null;
        List<String> ignored = sigmas == null ? unread : file.columnsBeside(dimension, columns);
        if (!ignored.isEmpty()) {
            notes.accept((ignored.size() == 1 ? "has a column that is ignored: " : "has columns that are ignored: ")
                    + ignored.stream().map(Excerpt::quoted).collect(Collectors.joining(", ")));
        }
        return sigmas != null
                ? sigmas
                : Stream.generate(() -> Vectors.filled(fields.size(), Double.NaN))
                        .limit(rows)
                        .toArray(double[][]::new);
    }

    /** Returns whether a column would hold the standard deviations of some fields. */
    static boolean isOne(String column, List<String> fields) {
        return column.equals(SIGMA) || fields.stream().anyMatch(field -> column.equals(SIGMA + "_" + field));
    }

    /** A name in a header may be followed by a unit. */
    private static boolean has(List<String> header, String name) {
        return header.stream().anyMatch(given -> given.matches("(?is)" + Pattern.quote(name) + "([ (\\[].*)?"));
    }

    private static double @Nullable [][] positive(
            TextDataFile file, int dimension, List<String> columns, List<String> wanted, Consumer<String> notes) {
        String cause;
        try {
            double[][] sigmas = file.table(dimension, columns).stream()
                    .map(row -> wanted.stream()
                            .mapToDouble(name -> row[dimension + columns.indexOf(name)])
                            .toArray())
                    .toArray(double[][]::new);
            OptionalInt bad = IntStream.range(0, sigmas.length)
                    .filter(row -> Arrays.stream(sigmas[row]).anyMatch(sigma -> !(sigma > 0)))
                    .findFirst();
            if (bad.isEmpty()) {
                return sigmas;
            }
            cause = "data row " + (bad.getAsInt() + 1) + " has a standard deviation that is not positive";
        } catch (BadInputException e) {
            cause = e.getMessage();
        }
        notes.accept("is not weighed by its standard deviations, because " + cause);
        return null;
    }
}
