package org.fpinn.internal.runtime.read;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.Overrides;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.RunFileKeys.DataOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TopOptions;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.internal.runtime.plugin.Registry;

/** The keys of the methods whose options stand at the top level of a run file. */
record MethodKeys(Registry registry) {

    /** Refuses an unknown key at the top level or in a shared section, and says where a method's key belongs. */
    void checkOutline(Entry root) {
        List<String> paths = registry.topLevelMethods().stream()
                .flatMap(method -> OptionSpec.byPath(method.extension().options()).keySet().stream())
                .toList();
        allowOnly(root, RunFileKeys.keys(TopOptions.class, RunFileKeys.SECTIONS), paths);
        for (String section : RunFileKeys.SHARED_SECTIONS.keySet()) {
            allowOnly(root.get(section), RunFileKeys.sharedIn(section), paths);
        }
        if (root.get("equation").node() instanceof YamlNode.Mapping) {
            allowOnly(root.get("equation"), RunFileKeys.keys(DataOptions.class, RunFileKeys.EQUATION_SECTIONS), paths);
        }
    }

    private static void allowOnly(Entry section, List<String> own, List<String> paths) {
        Set<String> allowed = new LinkedHashSet<>(own);
        Map<String, String> homes = new HashMap<>();
        for (String path : paths) {
            int dot = path.lastIndexOf('.');
            String parent = path.substring(0, Math.max(dot, 0));
            if (parent.equals(section.path())) {
                allowed.add(path.substring(dot + 1));
            }
            homes.putIfAbsent(path.substring(dot + 1), parent);
        }
        section.allowOnly(allowed, homes);
    }

    /** Returns the file with the options of such a method moved from under {@code method} to the top level. */
    Entry hoisted(Entry root) {
        Entry method = root.get("method");
        Optional<Registered> owner = registry.topLevelMethods().stream()
                .filter(one -> method.at("type").node().plain().equals(one.name()))
                .findFirst();
        if (owner.isEmpty()) {
            return root;
        }
        method.allowOnly(RunFileKeys.keys(owner.get().extension().options(), List.of("type")));
        YamlNode moved = Overrides.put(root.node(), "method", method.get("type").node());
        for (String key : method.keys()) {
            moved = key.equals("type") ? moved : hoisted(moved, key, method.get(key));
        }
        return new Entry("", moved);
    }

    private static YamlNode hoisted(YamlNode root, String path, Entry value) {
        Entry there = new Entry("", root).at(path);
        if (!there.isPresent()) {
            return Overrides.put(root, path, value.node());
        }
        if (!(there.node() instanceof YamlNode.Mapping && value.node() instanceof YamlNode.Mapping)) {
            throw value.refuse("is also set as " + path + "; remove one of the two");
        }
        YamlNode moved = root;
        for (String key : value.keys()) {
            moved = hoisted(moved, path + "." + key, value.get(key));
        }
        return moved;
    }

    /** Returns the entries of a file that set one of a method's top-level options, without those of the framework. */
    static List<Entry> optionsSet(Registered method, Entry root) {
        return method.options().stream()
                .filter(_ -> method.hasTopLevelOptions())
                .map(spec -> root.get(spec.key()))
                .flatMap(entry -> RunFileKeys.SHARED_SECTIONS.containsKey(entry.path())
                        ? entry.keys().stream()
                                .filter(key ->
                                        !RunFileKeys.sharedIn(entry.path()).contains(key))
                                .map(entry::get)
                        : Stream.of(entry))
                .filter(Entry::isPresent)
                .toList();
    }

    /** Returns the entries that a file sets at a key path. A path under {@code equation} stands for each equation of a system. */
    static List<Entry> setAt(String path, Entry root) {
        Entry system = root.get("equations");
        String prefix = "equation.";
        Stream<Entry> inSystem = path.startsWith(prefix)
                ? system.keys().stream().map(field -> system.get(field).at(path.substring(prefix.length())))
                : Stream.of();
        return Stream.concat(Stream.of(root.at(path)), inSystem)
                .filter(Entry::isPresent)
                .toList();
    }
}
