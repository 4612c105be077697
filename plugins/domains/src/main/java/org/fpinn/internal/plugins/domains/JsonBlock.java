package org.fpinn.internal.plugins.domains;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fpinn.spi.DataFile;

/** Finds JSON that stands alone, below comments or a title, or in a Markdown fence. */
final class JsonBlock {
    /** A line that opens an object, or a list of lists or objects. A sequence of texts has a record separator first. */
    private static final Pattern OPENING = Pattern.compile("(?m)^[ \\t\\x1e]*+(\\{|\\[(?=\\s*+[\\[{]))");

    private static final Pattern FENCE = Pattern.compile("(?m)^[ \\t]*+(```|~~~)");

    /** A line that is no comment and has an object in its middle, as a script or a column of a table has. */
    private static final Pattern OBJECT_IN_A_LINE = Pattern.compile("(?m)^[ \\t]*+(?!//|/?\\*|[#%]).*\\{");

    private JsonBlock() {}

    /** Returns the JSON of a file, if it has any, after enough empty lines that its own keep their numbers. */
    static Optional<String> in(DataFile file, String text) {
        Matcher opening = OPENING.matcher(text);
        if (!opening.find()) {
            return Optional.empty();
        }
        String before = text.substring(0, opening.start());
        Matcher fence = FENCE.matcher(text);
        int end = fence.find(opening.end()) ? fence.start() : text.length();
        String json = text.substring(opening.start(), end);
        boolean isObject = opening.group(1).equals("{");
        if (!(isObject && before.isBlank()) && (OBJECT_IN_A_LINE.matcher(before).find() || mayBeATitle(json))) {
            return Optional.empty();
        }
        if (!isObject) {
            throw ShapeFiles.refusal(
                    file,
                    "holds a JSON list, which is not GeoJSON; give a list of points under the key vertices, or write {\"type\": \"Polygon\", \"coordinates\": [[[0, 0], ...]]}");
        }
        if (opening.find(end)) {
            throw ShapeFiles.refusal(file, "holds more than one block of JSON; keep only that of the shape");
        }
        return Optional.of(
                before.isEmpty() ? json : "\n".repeat((int) before.lines().count()) + json);
    }

    /** A table may have a title in braces, but its rows then follow. */
    private static boolean mayBeATitle(String json) {
        String whole = json.stripTrailing();
        return !whole.endsWith("}") && !whole.endsWith("]") && !whole.contains("\"coordinates\"");
    }
}
