package org.fpinn.spi;

/**
 * Makes schemes, for the key {@code scheme}.
 *
 * @param <O> the options
 */
public non-sealed interface SchemeType<O extends Record> extends Extension<O> {
    /**
     * {@return the options with those left open chosen for this problem} The run folder records them.
     *
     * @param options the validated options
     * @param context the problem
     */
    default O resolve(O options, SchemeContext context) {
        return options;
    }

    /**
     * {@return the scheme}
     *
     * @param options the resolved options
     * @param context the problem
     * @throws InvalidOptionException if the scheme cannot serve this problem
     */
    Scheme create(O options, SchemeContext context);

    /**
     * {@return the options with twice the random lines, unless the user chose their number} It is asked for where a
     * backend has room to spare.
     *
     * @param given the validated options
     * @param resolved what {@link #resolve} made of them
     */
    @Experimental
    default O withMoreLines(O given, O resolved) {
        return resolved;
    }
}
