package org.fpinn.internal.runtime.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.fpinn.spi.Extension;
import org.fpinn.spi.MethodType;

/** An extension, with the plugin that it came from. */
public record Registered(
        Extension<?> extension, ExtensionPoint point, String name, String description, PluginId plugin) {
    private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

    /** Checks what an extension declares; throws IllegalArgumentException with the cause if a run file cannot use it. */
    static Registered of(Extension<?> extension, PluginId plugin) {
        String name = String.valueOf(extension.name());
        if (!NAME.matcher(name).matches() || name.equals("null")) {
            throw new IllegalArgumentException(
                    "its name is '" + name + "'; use lower case, with hyphens between words");
        }
        ExtensionPoint point = ExtensionPoint.of(extension.getClass());
        checkNesting(extension.options(), List.of());
        for (OptionSpec spec : OptionSpec.of(extension.options())) {
            if (spec.key().equals("type")
                    || (point.equals(ExtensionPoint.OPERATOR) && spec.key().equals("coefficient"))) {
                throw new IllegalArgumentException(
                        "fpinn itself reads the key '" + spec.key() + "'; give the option another name");
            }
        }
        if (!point.equals(ExtensionPoint.METHOD)
                && !point.isOpen()
                && OptionSpec.byPath(extension.options()).values().stream().anyMatch(OptionSpec::isChoice)) {
            throw new IllegalArgumentException(
                    "only the options of a method or of a PluginExtension may hold a Choice");
        }
        return new Registered(extension, point, name, String.valueOf(extension.description()), plugin);
    }

    private static void checkNesting(Class<?> record, List<Class<?>> enclosing) {
        if (enclosing.contains(record)) {
            throw new IllegalArgumentException("the options record " + record.getSimpleName() + " contains itself");
        }
        List<Class<?>> path = new ArrayList<>(enclosing);
        path.add(record);
        for (OptionSpec spec : OptionSpec.of(record)) {
            OptionType innermost = spec.type().innermost();
            if (innermost.kind() == OptionType.Kind.RECORD) {
                checkNesting(innermost.javaClass(), path);
            }
        }
    }

    public List<OptionSpec> options() {
        return OptionSpec.of(extension.options());
    }

    /** Returns whether this is a method whose options stand at the top level of a run file. */
    public boolean hasTopLevelOptions() {
        return extension instanceof MethodType<?> method && method.hasTopLevelOptions();
    }

    public boolean hasOption(String key) {
        return options().stream().anyMatch(spec -> spec.key().equals(key));
    }

    /** Returns what messages call the extension: its name, and its plugin unless that comes with fpinn. */
    public String label() {
        return plugin.bundled() ? name : name + " (plugin " + plugin.id() + ")";
    }
}
