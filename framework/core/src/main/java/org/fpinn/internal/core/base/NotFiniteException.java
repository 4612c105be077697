package org.fpinn.internal.core.base;

/** A formula, a stencil or the training gave NaN or infinity. The message names the cause and the point. */
public final class NotFiniteException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NotFiniteException(String message) {
        super(message);
    }
}
