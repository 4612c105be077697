package org.fpinn.internal.runtime.bind;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fpinn.internal.runtime.NearestName;
import org.fpinn.internal.runtime.document.Defaults;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.document.YamlReader;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.fpinn.internal.runtime.plugin.OptionType.Kind;
import org.fpinn.numerics.terms.Couplings;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Extension;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.StateFunction;
import org.jspecify.annotations.Nullable;

/** Makes options records from entries, by the types and the {@code Option} marks of their components. */
public final class Binder {
    private final Values values;
    private final Attachments attachments;
    private final @Nullable Selector selector;
    private final IdentityHashMap<Object, Entry> sources = new IdentityHashMap<>();

    public Binder(Values values, Attachments attachments) {
        this(values, attachments, null);
    }

    /** Makes a binder for a method's options. They may select extensions, and must not depend on an unknown. */
    public Binder(Values values, Attachments attachments, @Nullable Selector selector) {
        this.selector = selector;
        this.values = values;
        this.attachments = attachments;
    }

    public Values values() {
        return values;
    }

    /** Returns the entry that each function or file was read from. */
    public IdentityHashMap<Object, Entry> sources() {
        return sources;
    }

    /** Returns an option's entry in a mapping, or its default if it is absent there. */
    public static Entry entryOf(Entry mapping, OptionSpec spec) {
        return orDefault(mapping.get(spec.key()), spec);
    }

    /** Returns an option's entry, or its default if the entry is absent. */
    public static Entry orDefault(Entry entry, OptionSpec spec) {
        // An infinite limit is none.
        if (spec.optional()
                && entry.node() instanceof YamlNode.Scalar limit
                && (spec.key() + "=" + limit.text()).matches("(?i)(max[^=]*=\\+?|min[^=]*=-)\\.?inf(inity)?")) {
            return new Entry(entry.path(), new YamlNode.Absent(limit.origin()));
        }
        if (!spec.hasDefault() || (entry.isPresent() && !spec.isChoice())) {
            return entry;
        }
        // A choice that gives options and no type keeps the default's type.
        return new Entry(
                entry.path(),
                Defaults.merge(
                        YamlReader.value(spec.option().byDefault(), entry.node().origin()), entry.node()));
    }

    /** Reads a mapping that holds the record's keys, and perhaps others that the caller reads. */
    public <R> R record(Class<R> type, Entry mapping, List<String> otherKeys) {
        mapping.allowOnly(RunFileKeys.keys(type, otherKeys));
        List<OptionSpec> specs = OptionSpec.of(type);
        @Nullable Object[] arguments = new Object[specs.size()];
        Class<?>[] types = new Class<?>[specs.size()];
        for (int i = 0; i < arguments.length; i++) {
            OptionSpec spec = specs.get(i);
            Entry entry = entryOf(mapping, spec);
            if (!entry.isPresent() && !spec.optional()) {
                throw entry.refuse("is missing. " + spec.option().help());
            }
            arguments[i] = entry.isPresent() ? value(spec.type(), entry, spec) : null;
            if (selector != null) {
                ReadingContext.requireFixed(entry, this);
            }
            types[i] = spec.component().getType();
        }
        try {
            Constructor<R> constructor = type.getDeclaredConstructor(types);
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw switch (e.getCause()) {
                case InvalidOptionException refusal -> mapping.locate(refusal);
                case IllegalArgumentException refusal -> mapping.refuse("is refused: " + refusal.getMessage());
                case null, default -> new IllegalStateException(mapping.place() + ": " + e.getCause(), e.getCause());
            };
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make a " + type.getName(), e);
        }
    }

    /** Reads one key, which has a default or is present, of a record of fields. */
    public Field field(Class<?> record, Entry mapping, String key) {
        OptionSpec spec = RunFileKeys.spec(record, key);
        return (Field) value(spec.type(), entryOf(mapping, spec), spec);
    }

    /** Reads one such key that may depend on the fields. */
    public Coupling coupling(Class<?> record, Entry mapping, String key) {
        OptionSpec spec = RunFileKeys.spec(record, key);
        return coupling(entryOf(mapping, spec), spec);
    }

    private Object value(OptionType type, Entry entry, OptionSpec spec) {
        return switch (type.kind()) {
            case INT -> Integer.valueOf((int) values.whole(entry, spec, Integer.MIN_VALUE, Integer.MAX_VALUE));
            case LONG -> Long.valueOf(values.whole(entry, spec, Long.MIN_VALUE, Long.MAX_VALUE));
            case NUMBER -> Double.valueOf(values.number(entry, spec));
            case BOOLEAN -> flag(entry);
            case TEXT -> entry.node() instanceof YamlNode.Scalar scalar ? scalar.text() : entry.text("text");
            case ENUM -> constant(type, entry);
            case FIELD -> noted(field(entry, spec), entry);
            case STATE_FUNCTION -> noted(stateFunction(entry), entry);
            case COUPLING -> noted(coupling(entry, spec), entry);
            case FILE -> noted(attachments.file(entry).file(), entry);
            case ARRAY -> values.array(entry, spec);
            case LIST -> list(type, entry, spec);
            case RECORD -> record(type.javaClass(), entry, RunFileKeys.sharedIn(entry.path()));
            case CHOICE -> choice(type.point(), entry);
        };
    }

    /** Reads the name of an extension, or a mapping with its type and its options. */
    public Choice<?> choice(ExtensionPoint point, Entry entry) {
        Selection selection = Objects.requireNonNull(selector).select(point, entry);
        Extension<?> extension = selection.type().extension();
        return new Choice<>(extension, selection.options(extension, this));
    }

    private Object noted(Object value, Entry entry) {
        sources.put(value, entry);
        return value;
    }

    private List<Object> list(OptionType type, Entry entry, OptionSpec spec) {
        OptionType item = type.itemType();
        if (item.kind() == Kind.CHOICE) {
            return entry.items().stream().map(each -> value(item, each, spec)).toList();
        }
        int depth = values.depth(entry.node());
        if (entry.node() instanceof YamlNode.Scalar && depth == 1 && type.depth() == 1 && item.kind() != Kind.TEXT) {
            return Arrays.stream(values.array(entry, spec))
                    .mapToObj(number -> value(
                            item,
                            new Entry(
                                    entry.path(),
                                    YamlNode.of(number, entry.node().origin())),
                            spec))
                    .toList();
        }
        boolean empty =
                entry.node() instanceof YamlNode.Sequence list && list.items().isEmpty();
        List<Entry> items = depth < type.depth() && !empty ? List.of(entry) : entry.items();
        return items.stream().map(each -> value(item, each, spec)).toList();
    }

    /** A saved model may be evaluated without the lambdas that only its training needed. */
    private Field field(Entry entry, OptionSpec spec) {
        if (!Attachments.isObject(entry)) {
            return values.field(entry, spec);
        }
        Field field = attachments.object(entry, Field.class).orElse((_, _) -> {
            throw Attachments.missing(entry);
        });
        if (field.constant().isEmpty()) {
            values.noteJavaFunction(entry);
        }
        return field;
    }

    private StateFunction stateFunction(Entry entry) {
        if (!Attachments.isObject(entry)) {
            return values.stateFunction(entry);
        }
        values.noteJavaFunction(entry);
        if (attachments.object(entry, Object.class).orElse(null) instanceof Coupling coupling) {
            return new CoupledFunction(coupling, entry);
        }
        return attachments.object(entry, StateFunction.class).orElse((_, _, _) -> {
            throw Attachments.missing(entry);
        });
    }

    private Coupling coupling(Entry entry, OptionSpec spec) {
        if (!Attachments.isObject(entry)) {
            return values.coupling(entry, spec);
        }
        return switch (attachments.object(entry, Object.class).orElse(null)) {
            case Coupling coupling -> {
                values.noteJavaFunction(entry);
                yield coupling;
            }
            case StateFunction function -> {
                values.noteJavaFunction(entry);
                yield Couplings.ofOne(function, values.ownField());
            }
            case null, default -> Coupling.of(field(entry, spec));
        };
    }

    static Boolean flag(Entry entry) {
        return switch (entry.text("true or false").toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw entry.mismatch("be true or false");
        };
    }

    private static Object constant(OptionType type, Entry entry) {
        String word = entry.text(type.describe());
        int index = type.words().indexOf(word);
        if (index < 0) {
            throw entry.mismatch("be " + type.describe() + NearestName.hint(word, type.words()));
        }
        return type.javaClass().getEnumConstants()[index];
    }
}
