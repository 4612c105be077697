package org.fpinn.spi;

/**
 * An extension with its validated options. As an option of a method or of a {@link PluginExtension}, a choice is
 * written {@code name} or {@code {type: name, ...}} in a run file.
 *
 * @param type the extension
 * @param options an instance of the extension's options record
 * @param <T> the extension point
 */
@Experimental
public record Choice<T extends Extension<?>>(T type, Record options) {}
