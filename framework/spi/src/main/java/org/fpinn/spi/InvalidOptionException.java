package org.fpinn.spi;

/** Refuses what a user asked for. The runtime adds the file and the line, and the command exits with code 2. */
public final class InvalidOptionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The key at fault. */
    private final String key;

    /**
     * Creates a refusal.
     *
     * @param key the key at fault, relative to the extension's options, or empty for the extension as a whole
     * @param message the cause, and what to do about it
     */
    public InvalidOptionException(String key, String message) {
        super(message);
        this.key = key;
    }

    /** {@return the key at fault, or an empty string} */
    public String key() {
        return key;
    }

    /**
     * {@return the same refusal, with a key that is relative to an enclosing section}
     *
     * @param section the key path of the section that holds this refusal's key
     */
    @Experimental
    public InvalidOptionException under(String section) {
        var placed =
                new InvalidOptionException(key.isEmpty() ? section : section + "." + key, String.valueOf(getMessage()));
        placed.initCause(this);
        return placed;
    }
}
