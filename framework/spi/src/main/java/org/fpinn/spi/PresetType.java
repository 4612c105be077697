package org.fpinn.spi;

import java.util.Map;

/**
 * Gives a named set of keys, for the key {@code preset}. The keys of the run file override those of the preset.
 *
 * @param <O> the options
 */
@Experimental
@Selectable(noun = "preset", key = "preset")
public interface PresetType<O extends Record> extends PluginExtension<O> {
    /**
     * {@return the preset's keys, as nested maps, lists, strings, numbers and booleans}
     *
     * @param options the validated options
     * @param file the run file in the same form, with every value as text; it has not been validated yet
     */
    Map<String, Object> keys(O options, Map<String, Object> file);
}
