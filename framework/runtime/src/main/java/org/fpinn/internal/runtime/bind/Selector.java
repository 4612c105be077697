package org.fpinn.internal.runtime.bind;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.NearestName;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.PluginId;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.internal.runtime.plugin.Registry;

/** Finds the extensions that one run file names, and remembers their plugins. */
public final class Selector {
    private final Registry registry;
    private final Entry recorded;
    private final Set<PluginId> used = new HashSet<>();

    /** The entry lists the outside plugins that a saved run was made with. */
    public Selector(Registry registry, Entry recorded) {
        this.registry = registry;
        this.recorded = recorded;
        recorded.keys().forEach(id -> recorded.get(id).text("a plugin's version; load plugins with --plugins DIR"));
    }

    /** Returns a selector on the same registry that remembers its own plugins. */
    public Selector separate() {
        return new Selector(registry, recorded);
    }

    public Registry registry() {
        return registry;
    }

    public Selection select(ExtensionPoint point, Entry written) {
        if (!(written.node() instanceof YamlNode.Mapping || written.node() instanceof YamlNode.Scalar)) {
            throw written.mismatch("name one of " + String.join(", ", names(point)));
        }
        Entry entry = written.typed();
        if (!(entry.get("type").node() instanceof YamlNode.Scalar(String name, YamlNode.Origin _)) || name.isEmpty()) {
            throw typeless(point, entry);
        }
        Registered type = registry.find(point, name).orElseThrow(() -> unknown(point, entry.get("type"), name));
        if (entry.keys().stream().anyMatch(key -> names(point).contains(key) && !type.hasOption(key))) {
            throw typeless(point, entry);
        }
        used.add(type.plugin());
        return new Selection(type, entry);
    }

    public List<PluginId> plugins() {
        return used.stream().sorted(Comparator.comparing(PluginId::id)).toList();
    }

    private List<String> names(ExtensionPoint point) {
        return registry.all(point).stream().map(Registered::name).toList();
    }

    private BadInputException typeless(ExtensionPoint point, Entry entry) {
        for (String key : entry.keys()) {
            if (names(point).contains(key)) {
                return entry.get(key)
                        .refuse("is not a key; write {type: " + key + ", ...} with its options beside the type");
            }
            if (!key.equals("type") && NearestName.of(key, List.of("type")).isPresent()) {
                return entry.get(key).refuse("is an unknown key; did you mean 'type'?");
            }
        }
        return entry.get("type").mismatch("be one of " + String.join(", ", names(point)));
    }

    private BadInputException unknown(ExtensionPoint point, Entry type, String name) {
        Optional<String> elsewhere = registry.points().stream()
                .filter(other -> registry.find(other, name).isPresent())
                .map(other -> "; that name belongs under '" + other.key() + "'.")
                .findFirst();
        List<String> absent = recorded.keys().stream()
                .filter(id -> !registry.hasPlugin(id))
                .map(id -> id + " " + recorded.get(id).text("a version"))
                .toList();
        String hint = elsewhere.orElseGet(() -> NearestName.hint(name, names(point)));
        String advice = absent.isEmpty()
                ? (hint.isEmpty() ? "." : hint) + " The choices are " + String.join(", ", names(point))
                        + "; --plugins DIR adds more."
                : "; this run needs the plugin " + String.join(" and ", absent)
                        + ", so add its folder with --plugins DIR";
        return new BadInputException(
                type.place() + ": unknown " + point.noun() + " '" + Entry.shorten(name) + "'" + advice);
    }
}
