package org.fpinn.internal.runtime.report;

import static org.fpinn.internal.runtime.plot.Markup.escape;
import static org.fpinn.internal.runtime.report.ProblemText.MOST_ITEMS;
import static org.fpinn.internal.runtime.report.ProblemText.plain;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** States a run file's whole problem in mathematical notation, as lines of HTML. */
final class ProblemNotation {
    /** A longer formula is left to the table at the end of the page. */
    private static final int LONGEST = 120;

    /** The symbols of the bundled terms, with their options' keys in braces. Any other is written by its name. */
    private static final Map<String, String> SYMBOLS = Map.of(
            "caputo", "∂<sub><i>t</i></sub><sup>{gamma}</sup>{of}",
            "first-order", "∂<sub><i>t</i></sub>{of}",
            "second-order", "∂<sub><i>t</i></sub><sup>2</sup>{of}",
            "fractional-laplacian", "(−Δ)<sup>{half}</sup>{of}",
            "anisotropic-laplacian", "(−Δ<sub>anisotropic</sub>)<sup>{half}</sup>{of}",
            "tempered-laplacian", "(−Δ<sub>λ={lambda}</sub>)<sup>{half}</sup>{of}",
            "laplacian", "(−Δ){of}",
            "riemann-liouville", "D<sub>{direction}, λ={lambda}</sub><sup>{alpha}</sup>{of}",
            "advection", "{velocity}·∇{of}",
            "reaction", "{formula}");

    private final Map<String, Object> tree;

    ProblemNotation(Map<String, Object> tree) {
        this.tree = tree;
    }

    List<String> lines() {
        Map<?, ?> fields =
                tree.get("equations") instanceof Map<?, ?> system ? system : Map.of("u", section(tree.get("equation")));
        List<String> lines = new ArrayList<>();
        String until = "";
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            Map<?, ?> equation = section(field.getValue());
            String name = plain(field.getKey());
            lines.add(equation(equation, name) + " &ensp;in Ω");
            lines.add("&emsp;" + data(equation, name));
            until = equation.get("time") == null
                    ? until
                    : ", &ensp;0 &lt; <i>t</i> ≤ "
                            + formula(section(equation.get("time")).get("until"));
        }
        lines.add("Ω is " + domain(section(tree.get("domain"))) + until);
        if (tree.get("parameters") instanceof Map<?, ?> parameters) {
            lines.add(parameters.entrySet().stream()
                    .limit(MOST_ITEMS)
                    .map(one -> formula(one.getKey()) + " = " + formula(one.getValue()))
                    .collect(Collectors.joining(", &ensp;")));
        }
        if (tree.get("unknowns") instanceof Map<?, ?> unknowns) {
            lines.add("The observations determine "
                    + formula(unknowns.keySet().stream().map(String::valueOf).collect(Collectors.joining(", "))));
        }
        return lines;
    }

    private String equation(Map<?, ?> equation, String field) {
        List<Map<?, ?>> terms = new ArrayList<>();
        if (equation.get("time") != null) {
            terms.addAll(timeTerms(section(equation.get("time"))));
        }
        if (equation.get("terms") instanceof List<?> list) {
            list.forEach(term -> terms.add(section(term)));
        }
        String left = terms.stream()
                .limit(MOST_ITEMS)
                .map(term -> term(term, field))
                .collect(Collectors.joining(" + ", "", terms.size() > MOST_ITEMS ? " + …" : ""));
        return left + " = "
                + (tree.containsKey("eigenvalues")
                        ? "λ<i>u</i>"
                        : equation.get("solution") != null ? "<i>f</i>" : formula(equation.get("source")));
    }

    private static List<Map<?, ?>> timeTerms(Map<?, ?> time) {
        if (!"multi-term".equals(time.get("type")) || !(time.get("orders") instanceof List<?> orders)) {
            return List.of(time);
        }
        return IntStream.range(0, orders.size())
                .<Map<?, ?>>mapToObj(k -> Map.of(
                        "type",
                        "caputo",
                        "gamma",
                        orders.get(k),
                        "coefficient",
                        time.get("weights") instanceof List<?> weights
                                ? weights.get(Math.min(k, weights.size() - 1))
                                : Objects.requireNonNullElse(time.get("weights"), 1)))
                .toList();
    }

    private static String data(Map<?, ?> equation, String field) {
        String name = formula(field);
        if (equation.get("solution") != null) {
            return "<i>f</i> and the other data are those of the solution " + escape(plain(equation.get("solution")));
        }
        List<String> data = new ArrayList<>(List.of(name + " = " + formula(equation.get("exterior")) + " outside Ω"));
        if (equation.get("time") != null) {
            data.add(name + "(<i>x</i>, 0) = " + formula(equation.get("initial")));
        }
        if (equation.get("initial-rate") != null) {
            data.add("∂<sub><i>t</i></sub>" + name + "(<i>x</i>, 0) = " + formula(equation.get("initial-rate")));
        }
        return String.join(", &ensp;", data);
    }

    private static String domain(Map<?, ?> domain) {
        Object dimension = Stream.of("center", "lower", "upper")
                .map(domain::get)
                .filter(List.class::isInstance)
                .<Object>map(list -> ((List<?>) list).size())
                .findFirst()
                .orElse(domain.get("dimension"));
        String space = dimension == null
                ? ""
                : " in ℝ" + (plain(dimension).equals("1") ? "" : "<sup>" + formula(dimension) + "</sup>");
        return switch (plain(domain.get("type"))) {
            case "ball" ->
                "the ball of radius " + formula(domain.get("radius")) + " around " + formula(domain.get("center"))
                        + space;
            case "box" ->
                (plain(dimension).equals("1") ? "the interval from " : "the box from ") + formula(domain.get("lower"))
                        + " to " + formula(domain.get("upper")) + space;
            case "polygon" ->
                domain.get("vertices") instanceof List<?> vertices
                        ? "a polygon with " + vertices.size() + " vertices"
                                + (domain.get("holes") instanceof List<?> holes && !holes.isEmpty()
                                        ? " and " + holes.size() + (holes.size() == 1 ? " hole" : " holes")
                                        : "")
                        : "the shape in " + escape(plain(domain.get("file")));
            default -> escape(plain(domain));
        };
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
                        .replaceAll(key -> Matcher.quoteReplacement(
                                key.group(1).equals("half")
                                        ? half(term.get("alpha"))
                                        : factor(term.get(key.group(1)))));
        String coefficient = term.get("coefficient") == null ? "1" : factor(term.get("coefficient"));
        return (coefficient.matches("1(\\.0)?") ? html : coefficient + " " + html).replaceAll(", λ=0(\\.0)?<", "<");
    }

    private static String half(@Nullable Object order) {
        Double number = Doubles.tryParse(plain(order));
        return number == null
                ? factor(order) + "/2"
                : BigDecimal.valueOf(number / 2).stripTrailingZeros().toPlainString();
    }

    /** {@return a value, in brackets unless it is one product or list} */
    private static String factor(@Nullable Object value) {
        return plain(single(value)).matches("[\\w.*^]+|\\[.*]") ? formula(value) : "(" + formula(value) + ")";
    }

    private static String formula(@Nullable Object value) {
        String text = value == null ? "0" : plain(single(value));
        return text.length() > LONGEST ? "(see below)" : FormulaMarkup.of(text);
    }

    private static @Nullable Object single(@Nullable Object value) {
        return value instanceof List<?> list && list.size() == 1 ? list.getFirst() : value;
    }

    private static Map<?, ?> section(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of("type", String.valueOf(value));
    }
}
