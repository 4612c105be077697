package org.fpinn.internal.runtime.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Locale;

/** Writes JSON again as YAML, line for line. The YAML scanner lacks some of JSON's escapes, and wants a key on the line of its colon. */
final class JsonText {
    private static final JsonFactory JSON = new JsonFactory();

    private JsonText() {}

    /** Returns the YAML for a text that is one JSON object, and any other text as it is. */
    static String asYaml(String text) {
        if (!text.stripLeading().startsWith("{")) {
            return text;
        }
        var yaml = new StringBuilder();
        int line = 1;
        boolean afterValue = false;
        try (JsonParser parser = JSON.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (afterValue && !token.isStructEnd()) {
                    yaml.append(", ");
                }
                for (; line < parser.currentTokenLocation().getLineNr(); line++) {
                    yaml.append("\n ");
                }
                yaml.append(
                                token == JsonToken.FIELD_NAME || token == JsonToken.VALUE_STRING
                                        ? quoted(parser.getText())
                                        : parser.getText())
                        .append(token == JsonToken.FIELD_NAME ? ": " : "");
                afterValue = token.isScalarValue() || token.isStructEnd();
            }
            return yaml.toString();
        } catch (IOException notJson) {
            return text;
        }
    }

    private static String quoted(String text) {
        var quoted = new StringBuilder("\"");
        text.codePoints()
                .forEach(code -> quoted.append(
                        code < ' ' || code > '~' || code == '"' || code == '\\'
                                ? String.format(Locale.ROOT, "\\U%08x", code)
                                : Character.toString(code)));
        return quoted.append('"').toString();
    }
}
