package org.fpinn.internal.core.problem;

import org.fpinn.spi.Extension;

/**
 * An extension with its validated options.
 *
 * @param type the extension
 * @param options an instance of its options record
 * @param <T> the extension point
 */
public record Choice<T extends Extension<?>>(T type, Record options) {}
