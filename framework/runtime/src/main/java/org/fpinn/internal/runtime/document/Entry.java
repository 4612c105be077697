package org.fpinn.internal.runtime.document;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.NearestName;
import org.fpinn.internal.runtime.Unsupported;
import org.fpinn.internal.runtime.text.Excerpt;
import org.fpinn.spi.InvalidOptionException;

/** A node together with its key path, such as {@code equation.terms[0].alpha}: all that a refusal needs to name. */
public record Entry(String path, YamlNode node) {
    private static final int SHOWN = 60;

    public boolean isPresent() {
        return !(node instanceof YamlNode.Absent);
    }

    /** Returns the value of a key. An absent one has the line of this entry. */
    public Entry get(String key) {
        return new Entry(
                path.isEmpty() ? key : path + "." + key,
                entries().getOrDefault(key, new YamlNode.Absent(node.origin())));
    }

    /** Returns the value at a key path such as {@code training.steps}. A value on the way that holds no keys gives an absent entry. */
    public Entry at(String keyPath) {
        Entry found = this;
        for (String step : Overrides.steps(keyPath)) {
            found = (found.node instanceof YamlNode.Mapping
                            ? found
                            : new Entry(found.path, new YamlNode.Absent(found.node.origin())))
                    .get(step);
        }
        return found;
    }

    /** Returns the keys whose values are not null. */
    public List<String> keys() {
        return entries().keySet().stream().filter(key -> get(key).isPresent()).toList();
    }

    /** Returns the keys, including those whose values are null. */
    public List<String> allKeys() {
        return List.copyOf(entries().keySet());
    }

    private Map<String, YamlNode> entries() {
        return switch (node) {
            case YamlNode.Mapping mapping -> mapping.entries();
            case YamlNode.Absent _ -> Map.of();
            case YamlNode.Scalar scalar when scalar.text().isEmpty() -> Map.of();
            default -> throw mismatch("hold keys, each written as 'key: value' with a space after the colon");
        };
    }

    /** Returns a list's items. Any other value counts as a list of one. */
    public List<Entry> items() {
        if (!(node instanceof YamlNode.Sequence list)) {
            return List.of(this);
        }
        List<Entry> items = new ArrayList<>(list.items().size());
        for (YamlNode item : list.items()) {
            items.add(new Entry(path + "[" + items.size() + "]", item));
        }
        return items;
    }

    /** Returns a scalar's text, or refuses with "it must be " and the given words. */
    public String text(String expected) {
        if (node instanceof YamlNode.Scalar scalar && !scalar.text().isEmpty()) {
            return scalar.text();
        }
        throw mismatch("be " + expected);
    }

    /** Expands the short form {@code name} to {@code {type: name}}. */
    public Entry typed() {
        return node instanceof YamlNode.Scalar ? expanded("type") : this;
    }

    /** Expands a lone value to a mapping in which it is the value of the given key. */
    public Entry expanded(String key) {
        return node instanceof YamlNode.Mapping
                ? this
                : new Entry(path, new YamlNode.Mapping(Map.of(key, node), node.origin()));
    }

    public void allowOnly(Collection<String> allowed) {
        allowOnly(allowed, Map.of());
    }

    /** Refuses any other key. The map gives the section in which each further key belongs, or "" for the top level. */
    public void allowOnly(Collection<String> allowed, Map<String, String> homes) {
        for (String key : entries().keySet()) {
            if (!allowed.contains(key)) {
                throw new BadInputException(get(key).node.origin() + ": unknown key '" + shorten(key) + "'"
                        + (path.isEmpty() ? "" : " in " + path) + adviceOn(key, allowed, homes));
            }
        }
    }

    private String adviceOn(String key, Collection<String> allowed, Map<String, String> homes) {
        if (key.matches("\\d+([eE][-+]?\\d+)?")) {
            return "; write decimals with a point, and no comma inside a number";
        }
        if (key.contains(":") || key.contains("=")) {
            return "; write 'key: value', with a colon and a space";
        }
        // A key such as boundary may have a value that says more of what was wanted.
        String word = get(key).node instanceof YamlNode.Scalar value
                        && Unsupported.advice(key).isPresent()
                        && Unsupported.advice(value.text()).isPresent()
                ? value.text()
                : key;
        String hint = RunFileKeys.homeOf(key, path, homes).orElseGet(() -> NearestName.hint(word, allowed));
        return hint + (hint.isEmpty() ? "." : "") + " The keys here are " + String.join(", ", allowed) + ".";
    }

    /** Returns the file, the line and the key path. */
    public String place() {
        return node.origin() + ": " + (path.isEmpty() ? "the run file" : path);
    }

    /** Makes a refusal that reads on from the key path, as in "is missing". */
    public BadInputException refuse(String predicate) {
        return new BadInputException(place() + " " + predicate);
    }

    public BadInputException mismatch(String demand) {
        String found = switch (node) {
            case YamlNode.Scalar scalar ->
                scalar.text().isEmpty() ? "has no value" : "is '" + shorten(scalar.text()) + "'";
            case YamlNode.Sequence _ -> "is a list";
            case YamlNode.Mapping _ -> "holds keys";
            case YamlNode.Absent _ -> "is missing";
            case YamlNode.Supplied object -> "is a " + object.value().getClass().getName();
        };
        return refuse(found + "; it must " + demand);
    }

    /** Adds the file and the line to a refusal whose key is relative to this entry. */
    public BadInputException locate(InvalidOptionException refusal) {
        return new BadInputException(nearest(refusal.key()).place() + ": " + refusal.getMessage(), refusal);
    }

    /** Follows a key path as far as it exists, so that the result has the nearest line and the whole path. */
    private Entry nearest(String keyPath) {
        YamlNode found = node;
        for (String step : Overrides.steps(keyPath)) {
            if (found instanceof YamlNode.Mapping mapping) {
                found = mapping.entries().getOrDefault(step, new YamlNode.Absent(found.origin()));
            } else if (found instanceof YamlNode.Sequence list) {
                int index = Overrides.index(step);
                found = index >= 0 && index < list.items().size()
                        ? list.items().get(index)
                        : new YamlNode.Absent(found.origin());
            }
        }
        return new Entry(path.isEmpty() || keyPath.isEmpty() ? path + keyPath : path + "." + keyPath, found);
    }

    public static String shorten(String text) {
        return Excerpt.printable(text.length() <= SHOWN ? text : text.substring(0, SHOWN) + "...");
    }
}
