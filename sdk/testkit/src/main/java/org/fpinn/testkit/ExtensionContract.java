package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.ServiceLoader;
import org.fpinn.spi.Extension;
import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What holds for every extension: it can be found, named in a run file and configured. */
public abstract class ExtensionContract {
    private final Extension<?> extension;

    ExtensionContract(Extension<?> extension) {
        this.extension = extension;
    }

    /**
     * {@return the options of a run file that sets none} This reads numbers, booleans, strings and enums; an option
     * with no default is null.
     *
     * @param <O> the options
     * @param extension an extension with no required option
     */
    public static <O extends Record> O defaults(Extension<O> extension) {
        RecordComponent[] components = extension.options().getRecordComponents();
        Class<?>[] types =
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = defaultOf(components[i]);
        }
        try {
            return extension.options().getDeclaredConstructor(types).newInstance(values);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "the defaults alone do not make the options of " + extension.name() + "; construct them", e);
        }
    }

    private static @Nullable Object defaultOf(RecordComponent component) {
        String text = component.getAnnotation(Option.class).byDefault();
        Class<?> type = component.getType();
        if (text.isEmpty()) {
            return null;
        }
        if (type.isEnum()) {
            String name = text.replace('-', '_');
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow();
        }
        return switch (type.getSimpleName()) {
            case "int", "Integer" -> Integer.valueOf(text);
            case "double", "Double" -> Double.valueOf(text);
            case "boolean", "Boolean" -> Boolean.valueOf(text);
            case "String" -> text;
            default ->
                throw new IllegalArgumentException(
                        "the default of " + component.getName() + " is not a simple value; construct the options");
        };
    }

    /** Returns whether a plugin makes a claim in its own code. A claim that it inherits may be newer than the plugin. */
    static boolean overrides(Object made, String method) {
        try {
            Class<?> declaring = made.getClass().getMethod(method).getDeclaringClass();
            return !declaring.getPackageName().equals(Extension.class.getPackageName());
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException("the SPI has no method " + method, e);
        }
    }

    /** The name is lower case with hyphens between words, and there is a description. */
    @Test
    public void nameSuitsARunFile() {
        assertThat(extension.name()).matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
        assertThat(extension.description()).as("the description").isNotBlank();
    }

    /** The options are a public record, and each has {@link Option} with help. */
    @Test
    public void everyOptionIsDescribed() {
        assertThat(extension.options()).isPublic();
        for (RecordComponent component : extension.options().getRecordComponents()) {
            Option option = component.getAnnotation(Option.class);
            assertThat(option).as("@Option on %s", component.getName()).isNotNull();
            assertThat(option.help()).as("the help of %s", component.getName()).isNotBlank();
        }
    }

    /** The class is public, can be constructed with no arguments, and is listed as a service. */
    @Test
    @SuppressWarnings("rawtypes") // A class literal cannot carry a type argument.
    public void extensionIsListedAsAService() {
        assertThat(ServiceLoader.load(Extension.class).stream()
                        .map(provider -> provider.type().getName()))
                .as("the classes in META-INF/services/org.fpinn.spi.Extension")
                .contains(extension.getClass().getName());
    }
}
