package org.fpinn.internal.runtime.report;

import static org.fpinn.internal.runtime.plot.Markup.escape;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a run file's tree of maps, lists and values into HTML. Long lists and texts are cut short. */
final class ProblemText {
    private static final int MOST_ITEMS = 12;
    private static final int MOST_CHARACTERS = 600;
    private static final Set<String> PROBLEM_KEYS =
            Set.of("parameters", "domain", "equation", "equations", "eigenvalues", "unknowns", "observations");

    /** The symbols of the bundled terms, with their options' keys in braces. Any other is written by its name. */
    private static final Map<String, String> SYMBOLS = Map.of(
            "caputo",
            "∂<sub>t</sub><sup>{gamma}</sup> {of}",
            "first-order",
            "∂<sub>t</sub> {of}",
            "second-order",
            "∂<sub>t</sub><sup>2</sup> {of}",
            "multi-term",
            "{weights} · ∂<sub>t</sub><sup>{orders}</sup> {of}",
            "fractional-laplacian",
            "(−Δ)<sup>{alpha}/2</sup> {of}",
            "tempered-laplacian",
            "(−Δ)<sub>λ = {lambda}</sub><sup>{alpha}/2</sup> {of}",
            "laplacian",
            "(−Δ) {of}",
            "riemann-liouville",
            "D<sub>{direction}, λ = {lambda}</sub><sup>{alpha}</sup> {of}",
            "advection",
            "{velocity} · ∇{of}",
            "reaction",
            "{formula}");

    private final Map<String, Object> tree;

    ProblemText(Map<String, Object> tree) {
        this.tree = tree;
    }

    /** {@return the equation in symbols} */
    String equation() {
        return tree.get("equations") instanceof Map<?, ?> system
                ? system.entrySet().stream()
                        .map(field -> equation(section(field.getValue()), plain(field.getKey())))
                        .collect(Collectors.joining("<br>"))
                : equation(section(tree.get("equation")), "u");
    }

    private String equation(Map<?, ?> equation, String field) {
        List<String> terms = new ArrayList<>();
        if (equation.get("time") != null) {
            terms.add(term(section(equation.get("time")), field));
        }
        if (equation.get("terms") instanceof List<?> list) {
            list.stream().limit(MOST_ITEMS).forEach(term -> terms.add(term(section(term), field)));
            if (list.size() > MOST_ITEMS) {
                terms.add("…");
            }
        }
        String source = tree.containsKey("eigenvalues")
                ? "λ u"
                : equation.get("source") == null ? "f" : plain(equation.get("source"));
        return String.join(" + ", terms) + " = " + (source.length() > 60 ? "f" : escape(source));
    }

    private static String term(Map<?, ?> given, String field) {
        Map<Object, Object> term = new HashMap<>(given);
        term.putIfAbsent("of", field);
        String type = plain(term.get("type"));
        String symbol = SYMBOLS.get(type);
        String html = symbol == null
                ? escape(type) + "[" + factor(term.get("of")) + "]"
                : Pattern.compile("\\{(\\w+)}")
                        .matcher(symbol)
                        .replaceAll(key -> Matcher.quoteReplacement(factor(term.get(key.group(1)))));
        String coefficient = term.get("coefficient") == null ? "1" : factor(term.get("coefficient"));
        return coefficient.matches("1(\\.0)?") ? html : coefficient + " " + html;
    }

    /** {@return a value, in brackets unless it is one name or number} */
    private static String factor(@Nullable Object value) {
        String text = plain(value instanceof List<?> list && list.size() == 1 ? list.getFirst() : value);
        if (text.length() > 60) {
            return "(…)";
        }
        return text.matches("[\\w.]+|\\[.*]") ? escape(text) : "(" + escape(text) + ")";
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

    private static Map<?, ?> section(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of("type", String.valueOf(value));
    }

    /** {@return a value as plain text, much as a run file has it} */
    private static String plain(@Nullable Object value) {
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
