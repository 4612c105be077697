package org.fpinn.internal.runtime.document;

import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.NearestName;
import org.fpinn.internal.runtime.document.YamlNode.Origin;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.reader.ReaderException;

/** Reads one YAML document into nodes, within limits on its size, its nesting and what its aliases expand to. */
public final class YamlReader {
    public static final int MOST_CHARACTERS = 16_000_000;
    static final int MOST_VALUES = 1_000_000;
    public static final int DEEPEST = 32;

    /** A longer text is first read without keeping it, so that a refusal needs little memory. */
    private static final int READ_ONCE = 400_000;

    private final YamlTokens tokens;
    private final boolean keep;
    private final boolean numbered;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private Origin current;
    private int values;
    private long characters;

    private record Anchored(YamlNode node, int values, long characters) {}

    private YamlReader(YamlTokens tokens, Origin start, boolean numbered, boolean keep) {
        this.tokens = tokens;
        this.current = start;
        this.numbered = numbered;
        this.keep = keep;
    }

    public static YamlNode document(String name, String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw tooLong(name);
        }
        String plain = YamlSyntax.withPlainSpaces(JsonText.asYaml(text));
        if (plain.length() > READ_ONCE) {
            read(plain, new Origin(name, 1), true, false);
        }
        return read(plain, new Origin(name, 1), true, true);
    }

    public static BadInputException tooLong(String name) {
        return new BadInputException(name + ": a run file may have at most 16,000,000 bytes; is this the right file?");
    }

    /** Reads an option's default or the value of a --set. Only brackets and quotes are YAML here, so formulas need none. */
    public static YamlNode value(String text, Origin origin) {
        String value = text.strip();
        if (value.equals("null")) {
            return new YamlNode.Absent(origin);
        }
        boolean structured = !value.isEmpty() && "[{'\"".indexOf(value.charAt(0)) >= 0;
        return structured ? read(value, origin, false, true) : new YamlNode.Scalar(value, origin);
    }

    private static YamlNode read(String text, Origin start, boolean numbered, boolean keep) {
        try (YamlTokens tokens = YamlTokens.of(text)) {
            var reader = new YamlReader(tokens, start, numbered, keep);
            try {
                return reader.root();
            } catch (IOException e) {
                throw reader.malformed(e, text);
            }
        } catch (IOException e) {
            throw new BadInputException(start + ": " + e.getMessage(), e);
        }
    }

    private YamlNode root() throws IOException {
        if (!tokens.advance()) {
            return new YamlNode.Absent(current);
        }
        YamlNode root = node(here(), 0);
        while (tokens.advance()) {
            if (!tokens.currentToken().isScalarValue() || !tokens.scalar().isEmpty()) {
                here();
                throw refuse("a second YAML document starts here; a run file holds one, so remove the '---'");
            }
        }
        return root;
    }

    private YamlNode node(Origin origin, int depth) throws IOException {
        String anchor = tokens.anchor();
        if (tokens.isCurrentAlias()) {
            Anchored target = anchors.get(anchor);
            if (target == null) {
                throw refuse("the alias *" + anchor + " has no finished anchor before it"
                        + NearestName.hint(String.valueOf(anchor), anchors.keySet()));
            }
            count(target.values(), target.characters());
            return target.node();
        }
        if (depth > DEEPEST) {
            throw refuse("lists and keys are nested more than " + DEEPEST + " deep");
        }
        String tag = tokens.tag();
        if (tag != null && !tag.matches("tag:yaml.org,2002:(str|int|float|bool|null|seq|map)")) {
            throw refuse("a run file takes no YAML tag such as '" + tag + "'; write plain numbers, lists and keys");
        }
        int valuesBefore = values;
        long charactersBefore = characters;
        count(1, tokens.scalar().length());
        YamlNode node = switch (tokens.currentToken()) {
            case START_OBJECT -> mapping(origin, depth);
            case START_ARRAY -> sequence(origin, depth);
            case VALUE_NULL ->
                tokens.scalar().isEmpty() ? new YamlNode.Scalar("", origin) : new YamlNode.Absent(origin);
            default -> new YamlNode.Scalar(tokens.scalar().strip(), origin);
        };
        if (anchor != null) {
            anchors.put(anchor, new Anchored(node, values - valuesBefore, characters - charactersBefore));
        }
        return node;
    }

    private YamlNode sequence(Origin origin, int depth) throws IOException {
        List<YamlNode> items = new ArrayList<>();
        YamlNode previous = null;
        while (tokens.advance() && tokens.currentToken() != JsonToken.END_ARRAY) {
            refuseSplitFormula(previous);
            previous = node(here(), depth + 1);
            if (keep) {
                items.add(previous);
            }
        }
        return new YamlNode.Sequence(List.copyOf(items), origin);
    }

    private YamlNode mapping(Origin origin, int depth) throws IOException {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        Map<String, Origin> written = new HashMap<>();
        YamlNode previous = null;
        while (tokens.advance() && tokens.currentToken() != JsonToken.END_OBJECT) {
            refuseSplitFormula(previous);
            String key = tokens.currentName();
            Origin place = here();
            Origin first = keep ? written.put(key, place) : null;
            if (first != null) {
                throw refuse("the key '" + key + "' is given twice"
                        + (numbered ? ", first on line " + first.line() : "") + "; keep one");
            }
            tokens.advance();
            previous = node(place, depth + 1);
            if (key.equals("<<")) {
                merge(previous, entries);
            } else if (keep) {
                entries.put(key, previous);
            }
        }
        return new YamlNode.Mapping(entries, origin);
    }

    private void merge(YamlNode source, Map<String, YamlNode> entries) {
        for (YamlNode item : source instanceof YamlNode.Sequence list ? list.items() : List.of(source)) {
            if (!(item instanceof YamlNode.Mapping mapping)) {
                throw refuse("'<<' merges keys, so its value must be an alias of some");
            }
            mapping.entries().forEach(entries::putIfAbsent);
        }
    }

    /** Between braces or square brackets, YAML reads {@code max(u, 0)} as the two items {@code max(u} and {@code 0)}. */
    private void refuseSplitFormula(@Nullable YamlNode previous) {
        if (previous instanceof YamlNode.Scalar(String text, YamlNode.Origin _)
                && unclosed(text) > 0
                && unclosed(tokens.scalar()) < 0) {
            here();
            throw refuse("the comma in '" + Entry.shorten(text) + ", " + Entry.shorten(tokens.scalar())
                    + "' splits the formula; between { } or [ ], put a formula with commas in quotes");
        }
    }

    private static int unclosed(String text) {
        return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
    }

    private void count(int moreValues, long moreCharacters) {
        values += moreValues;
        characters += moreCharacters;
        if (values > MOST_VALUES || characters > MOST_CHARACTERS) {
            throw refuse("a run file may hold at most 1,000,000 values of 16,000,000 characters in all, counting each"
                    + " alias as what it stands for; put long lists of points in a data file");
        }
    }

    private Origin here() {
        return at(tokens.line());
    }

    private Origin at(int line) {
        if (numbered && line != current.line()) {
            current = new Origin(current.source(), line);
        }
        return current;
    }

    private BadInputException refuse(String cause) {
        return new BadInputException(current + ": " + cause);
    }

    private BadInputException malformed(IOException failure, String text) {
        here();
        if (tokens.metOverlongValue()) {
            return refuse("a value or a comment from here on is longer than 2,000,000 characters");
        }
        return switch (Throwables.getRootCause(failure)) {
            case MarkedYAMLException syntax -> {
                at(YamlSyntax.line(syntax));
                yield refuse(YamlSyntax.explain(syntax, text));
            }
            case ReaderException control -> {
                String before = text.substring(0, text.indexOf(control.getCodePoint()) + 1);
                at((int) before.lines().count());
                yield refuse("the character U+%04X is not allowed in YAML; is this a text file?"
                        .formatted(control.getCodePoint()));
            }
            default -> refuse("this is not a run file's YAML; each key must be a plain name followed by ': '");
        };
    }
}
