package org.fpinn.spi;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A formula that can list its summands. A Java lambda is opaque, and does not implement this interface. */
@Experimental
public interface Summable extends Field {
    /**
     * {@return the summands, or nothing if one depends on too many linear forms} The order is the same on every call.
     *
     * @param mostForms the greatest number of linear forms in one summand
     */
    Optional<List<Summand>> summands(int mostForms);

    /**
     * One summand.
     *
     * @param forms the linear forms of the place that the summand depends on
     * @param usesNorm whether the summand also depends on the place's squared norm
     * @param function takes the values of the forms and then the squared norm, in place of coordinates
     */
    @Experimental
    record Summand(List<Form> forms, boolean usesNorm, Field function) {}

    /**
     * A linear form of the place.
     *
     * @param coordinate the index of a coordinate, if the form is that coordinate
     * @param list the coefficients of all coordinates, or null if the form is one coordinate
     */
    @Experimental
    record Form(int coordinate, double @Nullable [] list) {}
}
