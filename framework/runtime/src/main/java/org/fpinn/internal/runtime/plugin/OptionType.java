package org.fpinn.internal.runtime.plugin;

import static java.util.Map.entry;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.DataFile;
import org.fpinn.spi.Field;
import org.fpinn.spi.StateFunction;
import org.jspecify.annotations.Nullable;

/**
 * The type of an option's value.
 *
 * @param item the type of a list's or an array's items, and otherwise null
 */
public record OptionType(
        Kind kind, Class<?> javaClass, @Nullable OptionType item) {
    public static final OptionType NUMBER = new OptionType(Kind.NUMBER, double.class, null);
    public static final OptionType ARRAY = new OptionType(Kind.ARRAY, double[].class, NUMBER);

    private static final Map<Class<?>, Kind> SCALARS = Map.ofEntries(
            entry(int.class, Kind.INT),
            entry(Integer.class, Kind.INT),
            entry(long.class, Kind.LONG),
            entry(Long.class, Kind.LONG),
            entry(double.class, Kind.NUMBER),
            entry(Double.class, Kind.NUMBER),
            entry(boolean.class, Kind.BOOLEAN),
            entry(Boolean.class, Kind.BOOLEAN),
            entry(String.class, Kind.TEXT),
            entry(Field.class, Kind.FIELD),
            entry(StateFunction.class, Kind.STATE_FUNCTION),
            entry(Coupling.class, Kind.COUPLING),
            entry(DataFile.class, Kind.FILE));

    public enum Kind {
        INT,
        LONG,
        NUMBER,
        BOOLEAN,
        TEXT,
        ENUM,
        FIELD,
        STATE_FUNCTION,
        COUPLING,
        FILE,
        ARRAY,
        LIST,
        RECORD,
        /** An extension with its options. The Java class is the interface of the extension point. */
        CHOICE
    }

    /** Throws IllegalArgumentException for a type that a run file cannot give. */
    static OptionType of(Type type) {
        if (type instanceof ParameterizedType list && list.getRawType().equals(List.class)) {
            return new OptionType(Kind.LIST, List.class, of(list.getActualTypeArguments()[0]));
        }
        if (type instanceof ParameterizedType choice
                && choice.getRawType().equals(Choice.class)
                && choice.getActualTypeArguments()[0] instanceof ParameterizedType point) {
            return new OptionType(
                    Kind.CHOICE,
                    ExtensionPoint.of((Class<?>) point.getRawType()).type(),
                    null);
        }
        if (type.equals(double[].class)) {
            return ARRAY;
        }
        if (type instanceof Class<?> plain) {
            Kind kind = plain.isEnum() ? Kind.ENUM : plain.isRecord() ? Kind.RECORD : SCALARS.get(plain);
            if (kind != null) {
                return new OptionType(kind, plain, null);
            }
        }
        throw new IllegalArgumentException("a run file cannot give a " + type.getTypeName());
    }

    /** Returns how a run file writes an enum's constant. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns an enum's constants as a run file writes them, in their order. */
    public List<String> words() {
        return Arrays.stream(javaClass.getEnumConstants())
                .map(constant -> word((Enum<?>) constant))
                .toList();
    }

    /** Returns the extension point of a choice. */
    public ExtensionPoint point() {
        return ExtensionPoint.of(javaClass);
    }

    public OptionType itemType() {
        return Objects.requireNonNull(item);
    }

    /** Returns how many lists enclose the innermost values. */
    public int depth() {
        return item == null ? 0 : 1 + item.depth();
    }

    public OptionType innermost() {
        return item == null ? this : item.innermost();
    }

    /** Describes the type to someone who writes run files. */
    public String describe() {
        return switch (kind) {
            case INT, LONG -> "whole number";
            case NUMBER -> "number";
            case BOOLEAN -> "true or false";
            case TEXT -> "text";
            case ENUM -> String.join(" or ", words());
            case FIELD -> "formula";
            case STATE_FUNCTION, COUPLING -> "formula with u";
            case FILE -> "file";
            case RECORD -> "keys";
            case CHOICE -> point().noun();
            case ARRAY, LIST -> "[" + itemType().describe() + ", ...]";
        };
    }
}
