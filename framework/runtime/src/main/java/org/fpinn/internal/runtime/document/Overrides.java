package org.fpinn.internal.runtime.document;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.document.YamlNode.Origin;

/** Applies {@code --set key.path=value}, which replaces the value at that path. */
public final class Overrides {
    private static final Splitter STEPS =
            Splitter.onPattern("[.\\[\\]]").omitEmptyStrings().trimResults();

    private static final String APPEND = "[]";

    private Overrides() {}

    public static YamlNode apply(YamlNode root, String assignment) {
        var origin = new Origin("--set " + Entry.shorten(assignment), 0);
        int equals = assignment.indexOf('=');
        List<String> steps = steps(assignment.substring(0, Math.max(equals, 0)));
        if (steps.isEmpty() || steps.size() > YamlReader.DEEPEST) {
            throw new BadInputException(origin + ": write key.path=value, as in --set training.steps=100");
        }
        return put(root, assignment.substring(0, equals), YamlReader.value(assignment.substring(equals + 1), origin));
    }

    /** Sets the value at a key path. A path that ends in {@code []} adds an item to a list. */
    public static YamlNode put(YamlNode root, String path, YamlNode value) {
        List<String> steps = new ArrayList<>(steps(path));
        if (path.endsWith("[]")) {
            steps.add(APPEND);
        }
        return set(root, steps, 0, value, value.origin());
    }

    /** Splits a key path; {@code terms[0].alpha} and {@code terms.0.alpha} are the same. */
    public static List<String> steps(String path) {
        return STEPS.splitToList(path);
    }

    /** Returns the position in a list that a step names, or -1 if it is a key. */
    static int index(String step) {
        return step.matches("\\d{1,9}") ? Integer.parseInt(step) : -1;
    }

    private static YamlNode set(YamlNode node, List<String> steps, int done, YamlNode value, Origin origin) {
        if (done == steps.size()) {
            return value;
        }
        String step = steps.get(done);
        String path = String.join(".", steps.subList(0, done));
        if (node instanceof YamlNode.Sequence || index(step) >= 0 || step.equals(APPEND)) {
            List<YamlNode> items = new ArrayList<>(
                    switch (node) {
                        case YamlNode.Sequence list -> list.items();
                        case YamlNode.Absent _ -> List.<YamlNode>of();
                        default -> List.of(node);
                    });
            int index = step.equals(APPEND) ? items.size() : index(step);
            if (index < 0 || index > items.size()) {
                throw new BadInputException(origin + ": " + path + " is a list of " + items.size()
                        + "; name an item by its position from 0, as in " + path + "[0]");
            }
            YamlNode old = index < items.size() ? items.remove(index) : new YamlNode.Absent(origin);
            YamlNode item = set(old, steps, done + 1, value, origin);
            if (!(item instanceof YamlNode.Absent)) {
                items.add(index, item);
            }
            return new YamlNode.Sequence(items, node.origin());
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        if (node instanceof YamlNode.Mapping mapping) {
            entries.putAll(mapping.entries());
        } else if (node instanceof YamlNode.Scalar scalar && !scalar.text().isEmpty()) {
            entries.put(RunFileKeys.shortKey(path), node);
        }
        entries.put(step, set(entries.getOrDefault(step, new YamlNode.Absent(origin)), steps, done + 1, value, origin));
        return new YamlNode.Mapping(entries, node.origin());
    }
}
