package org.fpinn.internal.runtime.read;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.NearestName;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.Overrides;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.document.YamlReader;

/** Expands {@code sweep} into cases. Each of its keys is an axis, and each choice on an axis sets some keys. */
public final class SweepReader {
    private static final String KEY = RunFileKeys.SWEEP;

    private static final String CASES = "cases";
    private static final int MOST_CASES = 10_000;

    private final Entry root;
    private final List<String> overrides;
    private final Function<YamlNode, Run> read;

    /** The first spelling of each path, since {@code terms[0]} and {@code terms.0} are one column. */
    private final Map<List<String>, String> keys = new LinkedHashMap<>();

    private record Setting(List<String> steps, String key, Entry value) {}

    /** The overrides have been applied to the root already. */
    SweepReader(YamlNode root, List<String> overrides, Function<YamlNode, Run> read) {
        this.root = new Entry("", root);
        this.overrides = overrides;
        this.read = read;
    }

    Sweep sweep() {
        Entry sweep = root.get(KEY);
        List<List<List<Setting>>> axes = sweep.isPresent() ? axes(sweep) : List.of();
        if (axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST_CASES) {
            throw sweep.refuse("has more than 10,000 cases; split it over several files");
        }
        List<List<Setting>> cases =
                Lists.cartesianProduct(axes).stream().map(SweepReader::together).toList();
        keys.keySet().forEach(steps -> refuseUnusedParameter(steps, cases));
        // An override of a swept key makes cases repeat.
        Map<Map<String, String>, Sweep.Case> distinct = new LinkedHashMap<>();
        for (List<Setting> settings : cases) {
            distinct.computeIfAbsent(
                    values(settings), values -> new Sweep.Case(values, () -> read.apply(document(settings))));
        }
        return new Sweep(List.copyOf(keys.values()), List.copyOf(distinct.values()));
    }

    private List<List<List<Setting>>> axes(Entry sweep) {
        if (sweep.node() instanceof YamlNode.Sequence) {
            return List.of(cases(sweep));
        }
        if (!(sweep.node() instanceof YamlNode.Mapping mapping)
                || mapping.entries().isEmpty()) {
            throw sweep.refuse("must list values by key path, as in sweep: {domain.dimension: [3, 100], seed: [0, 1]}");
        }
        List<List<List<Setting>>> axes = new ArrayList<>();
        for (String key : sweep.keys()) {
            axes.add(key.equals(CASES) ? cases(sweep.get(key)) : choices(key, sweep.get(key)));
        }
        return axes;
    }

    private List<List<Setting>> choices(String key, Entry values) {
        if (values.node() instanceof YamlNode.Mapping
                || (values.node() instanceof YamlNode.Scalar scalar
                        && scalar.text().isEmpty())) {
            throw values.mismatch("be a list of values. Name an inner key by its path, as in domain.dimension: [2, 3]");
        }
        return items(values).stream().map(value -> List.of(setting(key, value))).toList();
    }

    private List<List<Setting>> cases(Entry list) {
        List<List<Setting>> cases = new ArrayList<>();
        for (Entry item : items(list)) {
            if (!(item.node() instanceof YamlNode.Mapping mapping)) {
                throw item.mismatch("be a case, as in {domain.dimension: 3, scheme: mc}");
            }
            cases.add(mapping.entries().keySet().stream()
                    .map(key -> setting(key, item.get(key)))
                    .toList());
        }
        return cases;
    }

    private static List<Entry> items(Entry list) {
        if (list.items().isEmpty()) {
            throw list.refuse("is an empty list, which leaves no case to run");
        }
        return list.items();
    }

    private Setting setting(String key, Entry value) {
        List<String> steps = Overrides.steps(key);
        if (steps.isEmpty()
                || steps.size() > YamlReader.DEEPEST
                || key.endsWith("[]")
                || steps.getFirst().equals(KEY)) {
            throw value.refuse("is not a key path that a sweep can set, such as equation.terms[0].alpha");
        }
        return new Setting(steps, keys.computeIfAbsent(steps, _ -> key), value);
    }

    private static List<Setting> together(List<List<Setting>> choices) {
        Map<List<String>, Setting> byPath = new LinkedHashMap<>();
        for (Setting setting : choices.stream().flatMap(List::stream).toList()) {
            Setting other = byPath.put(setting.steps(), setting);
            if (other != null) {
                throw setting.value()
                        .refuse("sets the same key as " + other.value().path() + "; keep one");
            }
        }
        return List.copyOf(byPath.values());
    }

    /** Outer keys are set first, so that they wipe out no inner one. An override outranks the sweep. */
    private YamlNode document(List<Setting> settings) {
        YamlNode document =
                Overrides.put(root.node(), KEY, new YamlNode.Absent(root.node().origin()));
        List<Setting> outerFirst = settings.stream()
                .sorted(Comparator.comparingInt(setting -> setting.steps().size()))
                .toList();
        for (Setting setting : outerFirst) {
            boolean pinned =
                    overrides.stream().anyMatch(override -> path(override).equals(setting.steps()));
            if (!pinned) {
                document =
                        Overrides.put(document, setting.key(), setting.value().node());
            }
            for (String override : overrides) {
                if (startsWith(path(override), setting.steps())) {
                    document = Overrides.apply(document, override);
                }
            }
        }
        return document;
    }

    private Map<String, String> values(List<Setting> settings) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Setting setting : settings) {
            values.put(setting.key(), text(setting.value().node()));
            overrides.stream()
                    .filter(override -> path(override).equals(setting.steps()))
                    .forEach(override -> values.put(
                            setting.key(),
                            override.substring(override.indexOf('=') + 1).strip()));
        }
        return values;
    }

    private static List<String> path(String override) {
        return Overrides.steps(override.substring(0, override.indexOf('=')));
    }

    private static boolean startsWith(List<String> path, List<String> start) {
        return path.size() >= start.size() && path.subList(0, start.size()).equals(start);
    }

    private static String text(YamlNode node) {
        return switch (node) {
            case YamlNode.Scalar scalar -> scalar.text();
            case YamlNode.Sequence list ->
                list.items().stream().map(SweepReader::text).collect(joining(", ", "[", "]"));
            case YamlNode.Mapping mapping ->
                mapping.entries().entrySet().stream()
                        .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
                        .collect(joining(", ", "{", "}"));
            default -> "null";
        };
    }

    /** A misspelt parameter would be a new one, and every case would solve the same problem under another label. */
    private void refuseUnusedParameter(List<String> steps, List<List<Setting>> cases) {
        if (steps.size() != 2 || !steps.getFirst().equals("parameters")) {
            return;
        }
        String name = steps.getLast();
        List<String> declared = root.get("parameters").keys();
        if (declared.contains(name) || root.get("unknowns").keys().contains(name)) {
            return;
        }
        for (List<Setting> settings : cases) {
            try {
                var _ = read.apply(document(settings.stream()
                        .filter(setting -> !setting.steps().equals(steps))
                        .toList()));
            } catch (BadInputException needsIt) {
                return;
            }
        }
        throw root.get(KEY)
                .refuse("varies the parameter '" + Entry.shorten(name) + "', which nothing uses"
                        + NearestName.hint(name, declared));
    }
}
