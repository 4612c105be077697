package org.fpinn.numerics.stencil;

import org.fpinn.spi.Choice;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;

/** Calls a chosen scheme with its options. The key of an invalid option is reported under {@code scheme}. */
public final class Schemes {
    private Schemes() {}

    /** {@return the choice, with the options that the user left unset filled in for a problem} */
    public static Choice<SchemeType<?>> resolve(Choice<SchemeType<?>> choice, SchemeContext context) {
        try {
            return new Choice<>(choice.type(), resolve(choice.type(), choice.options(), context));
        } catch (InvalidOptionException refusal) {
            throw refusal.under("scheme");
        }
    }

    public static Scheme create(Choice<SchemeType<?>> choice, SchemeContext context) {
        Record resolved = resolve(choice, context).options();
        try {
            return create(choice.type(), resolved, context);
        } catch (InvalidOptionException refusal) {
            throw refusal.under("scheme");
        }
    }

    private static <O extends Record> O resolve(SchemeType<O> type, Record options, SchemeContext context) {
        return type.resolve(type.options().cast(options), context);
    }

    private static <O extends Record> Scheme create(SchemeType<O> type, Record options, SchemeContext context) {
        return type.create(type.options().cast(options), context);
    }
}
