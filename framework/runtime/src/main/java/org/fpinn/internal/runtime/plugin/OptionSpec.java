package org.fpinn.internal.runtime.plugin;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.text.Numbers;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;

/**
 * One key of an options record, from which validation, the schema and the reference all come.
 *
 * @param optional whether the component is null when the key is absent and has no default
 */
public record OptionSpec(String key, OptionType type, Option option, boolean optional, RecordComponent component) {
    private static final ClassValue<List<OptionSpec>> SPECS = new ClassValue<>() {
        @Override
        protected List<OptionSpec> computeValue(Class<?> record) {
            return Arrays.stream(record.getRecordComponents())
                    .map(OptionSpec::describe)
                    .toList();
        }
    };

    /** Returns a record's keys in order; throws IllegalArgumentException if one of them is declared wrongly. */
    public static List<OptionSpec> of(Class<?> record) {
        return SPECS.get(record);
    }

    /** Returns the keys of a record and of the records within it, by key path. */
    public static Map<String, OptionSpec> byPath(Class<?> record) {
        Map<String, OptionSpec> all = new LinkedHashMap<>();
        for (OptionSpec spec : of(record)) {
            all.put(spec.key(), spec);
            OptionType innermost = spec.type().innermost();
            if (innermost.kind() == OptionType.Kind.RECORD) {
                String prefix = spec.key() + "[i]".repeat(spec.type().depth()) + ".";
                byPath(innermost.javaClass()).forEach((path, inner) -> all.put(prefix + path, inner));
            }
        }
        return all;
    }

    /** Returns every extension that an options record selects, at any depth. */
    public static Stream<Choice<?>> choicesIn(Record options) {
        return of(options.getClass()).stream().flatMap(spec -> choicesIn(spec.type(), spec.valueIn(options)));
    }

    private static Stream<Choice<?>> choicesIn(OptionType type, @Nullable Object value) {
        return switch (value) {
            case Choice<?> choice -> Stream.concat(Stream.of(choice), choicesIn(choice.options()));
            case List<?> items -> items.stream().flatMap(item -> choicesIn(type.itemType(), item));
            case Record nested when type.kind() == OptionType.Kind.RECORD -> choicesIn(nested);
            case null, default -> Stream.of();
        };
    }

    private static OptionSpec describe(RecordComponent component) {
        String name = component.getDeclaringRecord().getSimpleName() + "." + component.getName();
        Option option = component.getAnnotation(Option.class);
        if (option == null) {
            throw new IllegalArgumentException(name + " is not marked with @Option");
        }
        OptionType type;
        try {
            type = OptionType.of(component.getGenericType());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage() + "; see the Javadoc of Option", e);
        }
        // By name, because a plugin may bundle its own copy of the annotation.
        boolean nullable = Stream.of(
                        component.getAnnotatedType().getAnnotations(),
                        component.getAccessor().getAnnotations())
                .flatMap(Arrays::stream)
                .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Nullable"));
        String key = component.getName().replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
        return new OptionSpec(
                key, type, option, nullable && !component.getType().isPrimitive(), component);
    }

    public @Nullable Object valueIn(Record options) {
        try {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(options);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + component, e);
        }
    }

    public boolean isChoice() {
        return type.innermost().kind() == OptionType.Kind.CHOICE;
    }

    public boolean hasDefault() {
        return !option.byDefault().isEmpty();
    }

    public boolean isRequired() {
        return !optional && !hasDefault();
    }

    public boolean allows(double value) {
        return value > option.above()
                && value < option.below()
                && value >= option.atLeast()
                && value <= option.atMost();
    }

    /** Returns the bounds in words, such as "above 0 and at most 1", or nothing if there are none. */
    public String range() {
        List<String> parts = new ArrayList<>();
        addBound(parts, "above", option.above());
        addBound(parts, "at least", option.atLeast());
        addBound(parts, "below", option.below());
        addBound(parts, "at most", option.atMost());
        return String.join(" and ", parts);
    }

    /** Completes "it must ...". */
    public String demand() {
        return Double.isFinite(option.above()) && Double.isFinite(option.below())
                ? "lie between " + brief(option.above()) + " and " + brief(option.below()) + ", both excluded"
                : "be " + range();
    }

    /** Writes a whole number without a decimal point. */
    public static String brief(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Numbers.format(value);
    }

    private static void addBound(List<String> parts, String relation, double bound) {
        if (Double.isFinite(bound)) {
            parts.add(relation + " " + brief(bound));
        }
    }
}
