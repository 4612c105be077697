package org.fpinn.spi;

/** A formula or a step gave NaN or infinity. The message names the cause and the point. */
@Experimental
public final class NotFiniteException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message the cause and the point
     */
    public NotFiniteException(String message) {
        super(message);
    }
}
