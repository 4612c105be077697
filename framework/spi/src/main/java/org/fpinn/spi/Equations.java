package org.fpinn.spi;

import java.util.List;
import java.util.stream.Stream;

/**
 * The equations that are solved together, one for each field. They share the domain and the final time.
 *
 * @param fields the equation of each field
 */
@Experimental
public record Equations(List<FieldEquation> fields) {
    /** Copies the list of fields. */
    public Equations {
        fields = List.copyOf(fields);
    }

    /**
     * {@return the equation of a single field named u}
     *
     * @param problem the field's problem
     */
    public static Equations of(Problem problem) {
        return new Equations(List.of(new FieldEquation("u", "equation", problem, List.of(), Field.ZERO, null)));
    }

    /** {@return the number of fields} */
    public int count() {
        return fields.size();
    }

    /**
     * {@return the equation of one field}
     *
     * @param index from 0
     */
    public FieldEquation field(int index) {
        return fields.get(index);
    }

    /** {@return the names of the fields} */
    public List<String> names() {
        return fields.stream().map(FieldEquation::name).toList();
    }

    /** {@return the first field's problem} */
    public Problem first() {
        return fields.getFirst().problem();
    }

    /**
     * {@return the first field's equation alone}
     *
     * @param problem replaces the field's problem
     */
    public Equations only(Problem problem) {
        return new Equations(List.of(fields.getFirst().with(problem)));
    }

    /** {@return whether {@link #first()} states everything} There is then one field, no coupled term and no initial rate. */
    public boolean isPlain() {
        return count() == 1
                && field(0).coupled().isEmpty()
                && field(0).initialRate().isZero();
    }

    /**
     * {@return the coupled terms of all equations that apply an operator to one field}
     *
     * @param field the field's index
     */
    public Stream<CoupledTerm> actingOn(int field) {
        return fields.stream()
                .flatMap(one -> one.coupled().stream())
                .filter(term -> term.of() == field && term.operator() != null);
    }
}
