package org.fpinn.spi;

import java.util.List;
import java.util.Map;

/** A file that an option names. The runtime finds it, decodes it, and keeps a copy in the run folder. */
public interface DataFile {
    /** {@return the file's name as the user wrote it} */
    String name();

    /** {@return the decoded text} */
    String text();

    /**
     * Reads the file as a table of points, in any of the forms that spreadsheets and NumPy write.
     *
     * @param dimension the number of coordinate columns
     * @param optionalColumns further numeric columns that the header may name
     * @return for each row, the coordinates and then the optional columns, with NaN for those that are absent. An
     *     absent column {@code ring} counts the blocks of rows that empty lines set apart.
     */
    List<double[]> points(int dimension, List<String> optionalColumns);

    /**
     * Finds the empty lines that stand in for a column {@code ring} in {@link #points}, so that messages can name them.
     *
     * @param dimension the number of coordinate columns
     * @return the number of each such line, from 1, by the index of the row that follows it
     */
    @Experimental
    default Map<Integer, Long> emptyLinesBetweenRings(int dimension) {
        return Map.of();
    }

    /**
     * Tells the user how the file was taken, where another reading was possible. The run keeps that among its warnings.
     *
     * @param remark one line, which names the file
     */
    @Experimental
    default void note(String remark) {
        System.getLogger("org.fpinn").log(System.Logger.Level.WARNING, remark);
    }

    /** {@return whether the file belongs to a run of format 1} Such a run keeps its meaning, so the file must be read as release 1.0 read it. */
    @Experimental
    default boolean isOfFormat1() {
        return false;
    }
}
