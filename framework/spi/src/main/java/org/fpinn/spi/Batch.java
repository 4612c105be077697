package org.fpinn.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Linear functionals of the network, one a row: all that a backend sees of a problem. Its arrays are reused from step
 * to step, may be longer than their contents, and must not be changed.
 */
public interface Batch {
    /** {@return the number of rows} */
    int size();

    /**
     * {@return one row}
     *
     * @param index from 0
     */
    Row row(int index);

    /** {@return the number of vectors that the ray inputs are combined from; 0 without ray inputs} */
    int vectorCount();

    /** {@return those vectors, one after another, each of {@link NetworkShape#rayInputs()} numbers} */
    double[] vectors();

    /** {@return how to expand the rows' lines, if they are given as lines} Only a backend that asks for lines gets them. */
    @Experimental
    default Optional<LineProgram> program() {
        return Optional.empty();
    }

    /** {@return a number that changes whenever the contents do, if there is one} A device can then keep what it was sent. */
    @Experimental
    default OptionalLong version() {
        return OptionalLong.empty();
    }

    /** How a backend wants its rows. */
    @Experimental
    enum Form {
        /** As entries. */
        ENTRIES,
        /** As lines where the trial function has a {@link LineProgram}, and otherwise as entries. */
        LINES,
        /** As entries, and as lines too where possible, so that one can be checked against the other. */
        BOTH
    }

    /** Nodes that differ only in their place on one line. Node i is at {@code shift + scale * rule[i]}. */
    @Experimental
    interface Line {
        /** {@return the number of nodes} */
        int count();

        /** {@return whether its weights multiply derivatives along the line} */
        boolean isTangent();

        /** {@return the slot of its direction; 0 without ray inputs} */
        int slot();

        /** {@return its {@link LineProgram#lineNumbers()} numbers} */
        double[] numbers();

        /** {@return the nodes of its rule} Many lines may share the array. */
        double[] rule();

        /** {@return where the rule's 0 lies} */
        double shift();

        /** {@return the length of the rule's unit} */
        double scale();

        /** {@return each node's weight} */
        double[] weights();

        /** {@return {@link LineProgram#nodeNumbers()} numbers for each node} On a tangent line, their rates follow each node's. */
        double[] nodeNumbers();
    }

    /** The sum, over the entries of two lists, of the entry's weights times the network's outputs there. */
    interface Row {
        /** {@return entries at which the network is evaluated} */
        Entries values();

        /**
         * {@return entries in pairs} An even entry is as in {@link #values()}. The next holds the rates of change of
         * its inputs, and its weights multiply the rates of change of the outputs.
         */
        Entries tangents();

        /** {@return how many of the batch's vectors this row uses; 0 without ray inputs} */
        int slotCount();

        /** {@return for each slot, the index of its vector in the batch} Slot 0 is the row's own point. */
        int[] slotVectors();

        /** {@return the numbers of the row's point, if the batch has a {@link Batch#program()}} */
        @Experimental
        default double[] point() {
            return new double[0];
        }

        /** {@return the row as lines, the tangent ones first, if the batch has a {@link Batch#program()}} */
        @Experimental
        default List<? extends Line> lines() {
            return List.of();
        }
    }

    /**
     * Network inputs with weights on the outputs. An entry's ray inputs are {@code originScale * (slot 0's vector) +
     * slotScale * (its slot's vector)}; the three arrays for that are unused without ray inputs.
     */
    interface Entries {
        /** {@return the number of entries} */
        int count();

        /** {@return {@link NetworkShape#nodeInputs()} numbers for each entry} */
        double[] inputs();

        /** {@return {@link NetworkShape#outputs()} numbers for each entry} */
        double[] weights();

        /** {@return each entry's multiple of slot 0} */
        double[] originScales();

        /** {@return each entry's other slot} */
        int[] slots();

        /** {@return each entry's multiple of that slot} */
        double[] slotScales();
    }
}
