package org.fpinn.internal.runtime.store;

import java.io.IOException;
import java.io.UncheckedIOException;

/** A valid run could not go on, as on a full disk. A command prints the message alone and exits with code 1. */
public final class RunFailedException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    public RunFailedException(String message, IOException cause) {
        super(message, cause);
    }
}
