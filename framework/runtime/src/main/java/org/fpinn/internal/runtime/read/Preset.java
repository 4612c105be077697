package org.fpinn.internal.runtime.read;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fpinn.internal.runtime.bind.Binder;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.spi.Choice;
import org.fpinn.spi.PresetType;
import org.jspecify.annotations.Nullable;

/**
 * The preset that a run file names.
 *
 * @param choice null if the file names none
 * @param keys the preset's keys, which lie under the file's own
 */
record Preset(@Nullable Choice<?> choice, Entry keys) {
    static Preset of(Entry file, Binder binder) {
        Entry key = file.get("preset");
        if (!key.isPresent()) {
            return new Preset(null, new Entry("", key.node()));
        }
        Choice<?> choice = binder.choice(ExtensionPoint.PRESET, key);
        Map<String, Object> plain = new LinkedHashMap<>();
        file.keys().forEach(name -> plain.put(name, file.get(name).node().plain()));
        Map<String, Object> keys = keys((PresetType<?>) choice.type(), choice.options(), plain);
        return new Preset(choice, new Entry("", YamlNode.of(keys, key.node().origin())));
    }

    private static <O extends Record> Map<String, Object> keys(
            PresetType<O> type, Record options, Map<String, Object> file) {
        return type.keys(type.options().cast(options), file);
    }
}
