package org.fpinn.internal.plugins.network.extensions;

/** The name and the description of a bundled extension that has no options. */
public abstract class OptionlessExtension {
    private final String name;
    private final String description;

    /** There are no options. */
    public record None() {}

    protected OptionlessExtension(String name, String description) {
        this.name = name;
        this.description = description;
    }

    public final String name() {
        return name;
    }

    public final String description() {
        return description;
    }

    public final Class<None> options() {
        return None.class;
    }
}
