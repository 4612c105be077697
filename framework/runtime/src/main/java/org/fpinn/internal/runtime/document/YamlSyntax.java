package org.fpinn.internal.runtime.document;

import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Stands between the YAML scanner and someone who has not read its specification. */
final class YamlSyntax {
    private static final int SHOWN = 60;

    private YamlSyntax() {}

    /**
     * Replaces the no-break spaces that come with text copied from a page, and the tabs that the scanner refuses although
     * their width does not matter: all but those that indent a key or an item.
     */
    static String withPlainSpaces(String text) {
        String spaced = text.replace('\u00A0', ' ');
        if (spaced.indexOf('\t') < 0) {
            return spaced;
        }
        boolean json = spaced.stripLeading().startsWith("{");
        var plain = new StringBuilder(spaced.length() + 1);
        spaced.lines().forEach(line -> {
            String content = line.stripLeading();
            int indentation =
                    json || content.isEmpty() || content.startsWith("#") ? 0 : line.length() - content.length();
            plain.append(line, 0, indentation)
                    .append(line.substring(indentation).replace('\t', ' '))
                    .append('\n');
        });
        return plain.toString();
    }

    static int line(MarkedYAMLException fault) {
        return mark(fault).getLine() + 1;
    }

    /** Returns the cause and the cure, and then the line with a caret under the place. */
    static String explain(MarkedYAMLException fault, String text) {
        Mark mark = mark(fault);
        String line = text.lines().skip(mark.getLine()).findFirst().orElse("");
        int column = Math.min(mark.getColumn(), line.length());
        int start = Math.max(0, column - SHOWN);
        String shown = line.substring(start, Math.min(line.length(), column + SHOWN));
        return "invalid YAML: " + advice(fault) + "\n    " + shown.replace('\t', ' ') + "\n    "
                + " ".repeat(column - start) + "^";
    }

    /** What is left open is only noticed later, so the place that helps is where it began. */
    private static Mark mark(MarkedYAMLException fault) {
        boolean leftOpen =
                String.valueOf(fault.getContext()).matches(".*(flow (sequence|mapping)|quoted|simple key).*");
        return leftOpen && fault.getContextMark() != null ? fault.getContextMark() : fault.getProblemMark();
    }

    private static String advice(MarkedYAMLException fault) {
        String problem = String.valueOf(fault.getProblem());
        String context = String.valueOf(fault.getContext());
        if (problem.contains("(TAB)")) {
            return "a tab is not allowed here; use spaces";
        }
        if (context.contains("flow sequence") || context.contains("flow mapping")) {
            return "this bracket is not closed, or a comma is missing after it (" + problem + " on line "
                    + (fault.getProblemMark().getLine() + 1) + ")";
        }
        if (context.contains("quoted")) {
            return problem.contains("escape")
                    ? "a backslash is special in double quotes; use single quotes, or / in a path"
                    : "this quote is not closed";
        }
        if (context.contains("simple key")) {
            return "a key needs a colon and a space after it";
        }
        if (problem.contains("mapping values are not allowed")) {
            return "a key cannot start here; check the indentation, and that the key before has ': ' after it";
        }
        if (context.contains("block mapping") || context.contains("block collection")) {
            return "this does not line up with the keys or items before it; check the indentation and the brackets";
        }
        if (problem.contains("sequence entries are not allowed")) {
            return "'- ' starts a list; write a minus sign without the space, or put the formula in quotes";
        }
        return problem.replaceFirst("\\. \\(Do not use .*", "; remove it, or put the value in quotes");
    }
}
