package org.fpinn.internal.runtime.report;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a run file's tree of maps, lists and values into the rows of tables. Long lists and texts are cut short. */
final class ProblemText {
    static final int MOST_ITEMS = 12;
    private static final int MOST_CHARACTERS = 600;
    private static final Set<String> PROBLEM_KEYS =
            Set.of("parameters", "domain", "equation", "equations", "eigenvalues", "unknowns", "observations");

    private final Map<String, Object> tree;

    ProblemText(Map<String, Object> tree) {
        this.tree = tree;
    }

    /** {@return the rows of a table of what is solved} */
    List<Map.Entry<String, String>> problem() {
        return rows(key -> PROBLEM_KEYS.contains(key));
    }

    /** {@return the rows of a table of how} */
    List<Map.Entry<String, String>> settings() {
        return rows(key -> !PROBLEM_KEYS.contains(key) && !key.equals("format"));
    }

    private List<Map.Entry<String, String>> rows(Predicate<String> wanted) {
        return tree.entrySet().stream()
                .filter(entry -> wanted.test(entry.getKey()))
                .flatMap(entry -> rows(entry.getKey(), entry.getValue(), true))
                .toList();
    }

    /** Gives a row to each key of a section, and to each extension in a list. */
    private static Stream<Map.Entry<String, String>> rows(String path, @Nullable Object value, boolean top) {
        if (top && value instanceof Map<?, ?> map && !map.containsKey("type") && map.size() <= MOST_ITEMS) {
            return map.entrySet().stream().flatMap(entry -> rows(path + "." + entry.getKey(), entry.getValue(), false));
        }
        if (value instanceof List<?> list
                && list.size() <= MOST_ITEMS
                && !list.isEmpty()
                && list.getFirst() instanceof Map) {
            return IntStream.range(0, list.size()).mapToObj(i -> Map.entry(path + "[" + i + "]", plain(list.get(i))));
        }
        return Stream.of(Map.entry(path, plain(value)));
    }

    /** {@return a value as plain text, much as a run file has it} */
    static String plain(@Nullable Object value) {
        String text = switch (value) {
            case Map<?, ?> map when map.size() == 1 && map.containsKey("type") -> plain(map.get("type"));
            case Map<?, ?> map -> "{" + items(map.entrySet()) + "}";
            case Map.Entry<?, ?> entry -> entry.getKey() + ": " + plain(entry.getValue());
            case List<?> list -> "[" + items(list) + "]";
            case null, default -> String.valueOf(value);
        };
        return text.length() <= MOST_CHARACTERS ? text : text.substring(0, MOST_CHARACTERS) + " …";
    }

    private static String items(Collection<?> items) {
        String first = items.stream().limit(MOST_ITEMS).map(ProblemText::plain).collect(Collectors.joining(", "));
        return items.size() <= MOST_ITEMS ? first : first + ", … (" + items.size() + " in all)";
    }
}
