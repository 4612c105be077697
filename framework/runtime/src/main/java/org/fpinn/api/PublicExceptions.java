package org.fpinn.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.spi.NotFiniteException;

/** Keeps internal exception types from reaching callers, who could not name them. */
final class PublicExceptions {
    private PublicExceptions() {}

    static <T> T translate(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException | NotFiniteException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    interface Writing {
        void run() throws IOException;
    }

    static void write(Writing writing) {
        try {
            writing.run();
        } catch (BadInputException | NotFiniteException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
