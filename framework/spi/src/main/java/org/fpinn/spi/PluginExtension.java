package org.fpinn.spi;

/**
 * The base of extension points that plugins own. A plugin declares a point as an interface that extends this one and is
 * marked {@link Selectable}. A method then offers the point to run files through an option of the type {@link Choice}.
 *
 * @param <O> the options
 */
@Experimental
public non-sealed interface PluginExtension<O extends Record> extends Extension<O> {}
