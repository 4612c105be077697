package org.fpinn.internal.runtime.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.bind.Binder;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.bind.Selector;
import org.fpinn.internal.runtime.bind.TreeWriter;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.Overrides;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.PluginId;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.spi.Choice;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.MethodType;

/** Reads one method's options, and writes them back once planning has chosen the open ones. */
final class MethodReader {
    private final ReadingContext context;
    private final Registered registered;
    private final Selector selector;
    private final Binder binder;

    private final ConfiguredMethod<?> method;

    /**
     * Reads and validates the options.
     *
     * @throws BadInputException if an option is wrong or missing, or needs a plugin that is not loaded
     */
    MethodReader(ReadingContext context, int dimension, Registered registered) {
        this.context = context;
        this.registered = registered;
        selector = context.selector().separate();
        binder = context.selectingBinder(dimension, selector);
        Entry root = context.root();
        Entry named = root.get("method").typed();
        boolean isNamed = named.at("type").node().plain().equals(registered.name());
        Entry given = registered.hasTopLevelOptions()
                ? root
                : isNamed
                        ? named
                        : new Entry("method", new YamlNode.Absent(root.node().origin()));
        Entry section = new Entry(given.path(), withEarlierDefaults(given));
        MethodType<?> type = (MethodType<?>) registered.extension();
        method = ConfiguredMethod.of(
                type,
                binder.record(
                        type.options(), section, registered.hasTopLevelOptions() ? root.allKeys() : List.of("type")));
    }

    private YamlNode withEarlierDefaults(Entry given) {
        YamlNode node = given.node();
        for (Map.Entry<String, Object> earlier : earlierDefaults().entrySet()) {
            if (!given.at(earlier.getKey()).isPresent()) {
                node = Overrides.put(node, earlier.getKey(), YamlNode.of(earlier.getValue(), node.origin()));
            }
        }
        return node;
    }

    /** Returns the defaults that the file's format sets differently from the present format, by key path. */
    Map<String, Object> earlierDefaults() {
        return ((MethodType<?>) registered.extension())
                .earlierDefaults(context.attachments().format());
    }

    Registered registered() {
        return registered;
    }

    /** Returns the method with its options as they were written. */
    ConfiguredMethod<?> method() {
        return method;
    }

    /** Returns the plugins of the method and of the extensions that its options select. */
    List<PluginId> plugins() {
        return Stream.concat(Stream.of(registered.plugin()), selector.plugins().stream())
                .toList();
    }

    /** Returns a refusal of the method's, with its key as a path from the run file's root. */
    InvalidOptionException fromRoot(InvalidOptionException refusal) {
        boolean namesAnOption = registered.hasOption(refusal.key().replaceAll("[.\\[].*", ""));
        return !registered.hasTopLevelOptions()
                        && (namesAnOption || refusal.key().isEmpty())
                ? refusal.under("method")
                : refusal;
    }

    /** Returns the top-level keys that state the method with some options. */
    Map<String, Object> write(ConfiguredMethod<?> resolved) {
        Map<String, Object> keys = new LinkedHashMap<>();
        TreeWriter writer = context.writer();
        if (registered.hasTopLevelOptions()) {
            keys.put("method", registered.name());
            keys.putAll(writer.record(resolved.options(), binder.sources()));
        } else {
            keys.put("method", writer.choice(new Choice<>(resolved.type(), resolved.options()), binder.sources()));
        }
        return keys;
    }
}
