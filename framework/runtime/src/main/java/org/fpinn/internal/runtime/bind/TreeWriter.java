package org.fpinn.internal.runtime.bind;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.fpinn.internal.runtime.text.Numbers;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Field;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.PluginExtension;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Turns validated entries, and options records, back into the maps and lists of a run file. */
public final class TreeWriter {
    private final Attachments attachments;

    TreeWriter(Attachments attachments) {
        this.attachments = attachments;
    }

    public static String yaml(Map<String, Object> tree) {
        var options = new DumperOptions();
        options.setWidth(120);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        options.setDereferenceAliases(true);
        return new Yaml(options).dump(tree);
    }

    /** Copies a tree, and writes in place of each data file what the function calls it. */
    public static Map<String, Object> withPaths(Map<?, ?> tree, Function<Attachments.Copy, String> path) {
        Map<String, Object> copy = new LinkedHashMap<>();
        tree.forEach((key, value) -> copy.put(String.valueOf(key), valueWithPaths(value, path)));
        return copy;
    }

    private static Object valueWithPaths(Object value, Function<Attachments.Copy, String> path) {
        return switch (value) {
            case Map<?, ?> keys -> withPaths(keys, path);
            case List<?> items ->
                items.stream().map(item -> valueWithPaths(item, path)).toList();
            case Attachments.Copy file -> path.apply(file);
            default -> value;
        };
    }

    public Map<String, Object> selection(Selection selection) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("type", selection.type().name());
        keys.putAll(options(selection.type().extension().options(), selection.entry()));
        return keys;
    }

    /** Writes a record's keys as the user did, so that names of parameters survive, and fills in the defaults. */
    public Map<String, Object> options(Class<?> record, Entry mapping) {
        Map<String, Object> keys = new LinkedHashMap<>();
        for (OptionSpec spec : OptionSpec.of(record)) {
            Entry entry = Binder.entryOf(mapping, spec);
            if (entry.isPresent()) {
                keys.put(spec.key(), entry(spec.type().innermost(), entry));
            }
        }
        return keys;
    }

    /** Writes a value of the given type, or lists of them. */
    public Object entry(OptionType type, Entry entry) {
        if (entry.node() instanceof YamlNode.Sequence) {
            return entry.items().stream().map(item -> entry(type, item)).toList();
        }
        return switch (type.kind()) {
            case RECORD -> options(type.javaClass(), entry);
            case FILE -> attachments.file(entry);
            case BOOLEAN -> Binder.flag(entry);
            case TEXT, ENUM -> ((YamlNode.Scalar) entry.node()).text();
            default -> Attachments.isObject(entry) ? Attachments.reference(entry) : numeric(entry.text("a value"));
        };
    }

    /** Writes a record that planning has resolved. Its functions and files are written as in their sources. */
    public Map<String, Object> record(Record options, Map<Object, Entry> sources) {
        Map<String, Object> keys = new LinkedHashMap<>();
        for (OptionSpec spec : OptionSpec.of(options.getClass())) {
            Object value = value(spec.type(), spec.valueIn(options), sources);
            if (value != null) {
                keys.put(spec.key(), value);
            }
        }
        return keys;
    }

    /** Writes an extension with its options. A method or an extension of an open point that has none is a bare name. */
    public Object choice(Choice<?> choice, Map<Object, Entry> sources) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("type", choice.type().name());
        keys.putAll(record(choice.options(), sources));
        boolean mayBeBare = choice.type() instanceof MethodType<?> || choice.type() instanceof PluginExtension<?>;
        return mayBeBare && keys.size() == 1 ? choice.type().name() : keys;
    }

    /** Returns null for what has no text, such as a function that the extension chose itself and will choose again. */
    private @Nullable Object value(OptionType type, @Nullable Object value, Map<Object, Entry> sources) {
        Entry source = sources.get(value);
        if (source != null) {
            return entry(type, source);
        }
        return switch (value) {
            case Choice<?> choice -> choice(choice, sources);
            case Double number -> number(number);
            case Number _, Boolean _, String _ -> value;
            case Enum<?> constant -> OptionType.word(constant);
            case double[] numbers ->
                Arrays.stream(numbers).mapToObj(TreeWriter::number).toList();
            case List<?> list -> {
                List<@Nullable Object> items = new ArrayList<>();
                list.forEach(item -> items.add(value(type.itemType(), item, sources)));
                yield items.stream().allMatch(Objects::nonNull) ? items : null;
            }
            case Field field
            when field.constant().isPresent() -> number(field.constant().getAsDouble());
            case Record nested when type.kind() == OptionType.Kind.RECORD -> record(nested, sources);
            case null, default -> null;
        };
    }

    /** Returns the number that a text spells, or else the text. */
    public static Object numeric(String text) {
        Long whole = Longs.tryParse(text);
        if (whole != null) {
            return whole;
        }
        OptionalDouble number = Numbers.parse(text);
        return number.isPresent() ? number(number.getAsDouble()) : text;
    }

    private static Object number(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return (long) value;
        }
        return value;
    }
}
