package org.fpinn.internal.runtime.document;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.jspecify.annotations.Nullable;

/** A value in a run file, with where it was written. A scalar stays text until an option's type says what it is. */
public sealed interface YamlNode {
    Origin origin();

    /** A file and a line, or line 0 for a source without lines, such as an argument. */
    record Origin(String source, int line) {
        @Override
        public String toString() {
            return line == 0 ? source : source + ":" + line;
        }
    }

    record Scalar(String text, Origin origin) implements YamlNode {}

    record Sequence(List<YamlNode> items, Origin origin) implements YamlNode {}

    record Mapping(Map<String, YamlNode> entries, Origin origin) implements YamlNode {}

    /** A key that is absent or written as null. */
    record Absent(Origin origin) implements YamlNode {}

    /** An object that a Java program gave in place of text. */
    record Supplied(Object value, Origin origin) implements YamlNode {}

    /** Returns the node as maps, lists, strings and supplied objects, without the keys that are absent. */
    default Object plain() {
        return switch (this) {
            case Scalar scalar -> scalar.text();
            case Sequence list -> list.items().stream().map(YamlNode::plain).toList();
            case Mapping mapping -> {
                Map<String, Object> keys = new LinkedHashMap<>();
                mapping.entries().forEach((key, value) -> {
                    if (!(value instanceof Absent)) {
                        keys.put(key, value.plain());
                    }
                });
                yield keys;
            }
            case Absent _ -> "";
            case Supplied object -> object.value();
        };
    }

    /** Converts a tree of maps, lists, arrays and values. */
    static YamlNode of(@Nullable Object value, Origin origin) {
        return switch (value) {
            case null -> new Absent(origin);
            case Map<?, ?> map -> {
                Map<String, YamlNode> entries = new LinkedHashMap<>();
                map.forEach((key, item) -> entries.put(String.valueOf(key), of(item, origin)));
                yield new Mapping(entries, origin);
            }
            case Collection<?> items ->
                new Sequence(items.stream().map(item -> of(item, origin)).toList(), origin);
            case Enum<?> constant -> new Scalar(OptionType.word(constant), origin);
            case CharSequence _, Number _, Boolean _ -> new Scalar(value.toString(), origin);
            case Path path -> new Scalar(path.toAbsolutePath().toString(), origin);
            default -> value.getClass().isArray() ? ofArray(value, origin) : new Supplied(value, origin);
        };
    }

    private static YamlNode ofArray(Object array, Origin origin) {
        List<YamlNode> items = new ArrayList<>();
        for (int i = 0; i < Array.getLength(array); i++) {
            items.add(of(Array.get(array, i), origin));
        }
        return new Sequence(items, origin);
    }
}
