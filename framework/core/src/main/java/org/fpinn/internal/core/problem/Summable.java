package org.fpinn.internal.core.problem;

import java.util.List;
import java.util.Optional;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.spi.Field;
import org.jspecify.annotations.Nullable;

/** A function that can show itself as a sum of terms, each in a few linear forms of the place. */
public interface Summable extends Field {
    /**
     * One term.
     *
     * @param function takes the forms' values and then the place's squared norm, in place of coordinates
     */
    record Summand(List<Form> forms, boolean usesNorm, Field function) {}

    /** A linear form: one coordinate, or else the product with a list. */
    record Form(int coordinate, double @Nullable [] list) {
        public double of(double[] x) {
            return list == null ? x[coordinate] : Vectors.dot(list, x);
        }
    }

    /** {@return the terms, if none has more than some number of forms} The same formula always gives them in the same order. */
    Optional<List<Summand>> summands(int mostForms);
}
