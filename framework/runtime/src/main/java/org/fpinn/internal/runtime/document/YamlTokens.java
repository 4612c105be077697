package org.fpinn.internal.runtime.document;

import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Jackson's YAML parser, opened up for what it otherwise drops: the anchors of scalars, and their exact text. */
final class YamlTokens extends YAMLParser {
    /** The scanner's time grows with the square of a token's length. */
    static final int LONGEST_VALUE = 2_000_000;

    private static final YAMLFactory FACTORY = new YAMLFactory() {
        private static final long serialVersionUID = 1L;

        @Override
        protected YAMLParser _createParser(Reader text, IOContext context) {
            var options = new LoaderOptions();
            options.setCodePointLimit(Integer.MAX_VALUE);
            return new YamlTokens(context, options, (Source) text);
        }
    };

    private final Source source;

    private YamlTokens(IOContext context, LoaderOptions options, Source source) {
        super(context, 0, 0, options, null, source);
        this.source = source;
    }

    static YamlTokens of(String text) throws IOException {
        return (YamlTokens) FACTORY.createParser(new Source(text));
    }

    /** Moves to the next token, and returns whether there is one. */
    boolean advance() throws IOException {
        source.sinceToken = 0;
        return nextToken() != null;
    }

    boolean metOverlongValue() {
        return source.sinceToken > LONGEST_VALUE;
    }

    int line() {
        return _lastEvent == null ? 1 : _lastEvent.getStartMark().getLine() + 1;
    }

    /** Returns the anchor that the token defines or, for an alias, refers to. */
    @Nullable
    String anchor() {
        return _lastEvent instanceof NodeEvent event ? event.getAnchor() : null;
    }

    @Nullable
    String tag() {
        return switch (_lastEvent) {
            case ScalarEvent scalar -> scalar.getTag();
            case CollectionStartEvent start -> start.getTag();
            default -> null;
        };
    }

    String scalar() {
        return _lastEvent instanceof ScalarEvent event ? event.getValue() : "";
    }

    private static final class Source extends StringReader {
        private int sinceToken;

        Source(String text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (sinceToken > LONGEST_VALUE) {
                throw new IOException("value too long");
            }
            int count = super.read(buffer, offset, length);
            sinceToken += Math.max(count, 0);
            return count;
        }
    }
}
