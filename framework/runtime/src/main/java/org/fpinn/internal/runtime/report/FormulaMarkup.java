package org.fpinn.internal.runtime.report;

import static org.fpinn.internal.runtime.plot.Markup.escape;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets a formula's text as HTML, token by token. It never regroups, so the formula keeps its meaning. */
final class FormulaMarkup {
    private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final String NAME = "[A-Za-z_]\\w*";

    /** An exponent is raised only if it is one number, name or plain bracket, and is not itself called or raised. */
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*\\^\\s*(?>\\([^()]*\\)|" + NUMBER + "|" + NAME + ")(?!\\s*(?:[\\^(\\[]|\\*\\*))|" + NUMBER + "|" + NAME
                    + "|\\*\\*|[<>]=|.",
            Pattern.DOTALL);

    private static final Map<String, String> SIGNS = Map.ofEntries(
            Map.entry("*", "·"),
            Map.entry("-", "−"),
            Map.entry("<=", "≤"),
            Map.entry(">=", "≥"),
            Map.entry("pi", "π"),
            Map.entry("alpha", "α"),
            Map.entry("beta", "β"),
            Map.entry("gamma", "γ"),
            Map.entry("lambda", "λ"),
            Map.entry("mu", "μ"),
            Map.entry("nu", "ν"),
            Map.entry("kappa", "κ"),
            Map.entry("sigma", "σ"),
            Map.entry("omega", "ω"));

    private FormulaMarkup() {}

    static String of(String formula) {
        return TOKEN.matcher(formula)
                .replaceAll(token -> Matcher.quoteReplacement(
                        of(token, formula.substring(token.end()).stripLeading())));
    }

    private static String of(MatchResult token, String rest) {
        String text = token.group();
        if (text.length() > 1 && text.contains("^")) {
            return "<sup>" + of(text.replaceAll("^\\s*\\^\\s*\\(?|\\)$", "")) + "</sup>";
        }
        if (text.matches("x\\d+")) {
            return "<i>x</i><sub>" + text.substring(1) + "</sub>";
        }
        if (text.matches("[A-Za-z]")) {
            return "<i>" + text + "</i>";
        }
        if (text.equals("r2")) {
            return rest.startsWith("^") || rest.startsWith("**")
                    ? "(|<i>x</i>|<sup>2</sup>)"
                    : "|<i>x</i>|<sup>2</sup>";
        }
        return rest.startsWith("(") && text.matches(NAME) ? text : SIGNS.getOrDefault(text, escape(text));
    }
}
