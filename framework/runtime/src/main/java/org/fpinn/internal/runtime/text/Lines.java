package org.fpinn.internal.runtime.text;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a table that are not empty. They end with LF, CRLF or CR, except inside a quoted cell. */
final class Lines {
    /** Room for 300,000 coordinates at full precision. */
    static final int MAX_CHARACTERS = 8_000_000;

    private final String file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int limit;
    private long number = 1;
    private boolean afterReturn;
    private long gaps;
    private long lastGap;

    Lines(String file, Reader reader) {
        this.file = file;
        this.reader = reader;
    }

    @Nullable
    TextLine next() {
        TextLine line = read();
        boolean gap = false;
        while (line != null && line.isEmpty()) {
            lastGap = gap ? lastGap : line.number();
            gap = true;
            line = read();
        }
        gaps += gap ? 1 : 0;
        return line;
    }

    /** Returns how many runs of empty lines have been passed. */
    long gaps() {
        return gaps;
    }

    /** Returns the number of the line at which the last such run began, or 0. */
    long lastGap() {
        return lastGap;
    }

    private @Nullable TextLine read() {
        long first = number;
        text.setLength(0);
        boolean quoted = false;
        boolean mayOpen = true;
        for (int next = character(); next >= 0; next = character()) {
            if (next == '\n') {
                number++;
                if (!quoted || TextLine.isComment(text.substring(0, Math.min(text.length(), 20)))) {
                    return new TextLine(file, first, text.toString());
                }
            }
            if (text.length() == MAX_CHARACTERS) {
                throw new TextLine(file, first, "")
                        .refusal("the row is longer than the limit of " + MAX_CHARACTERS + " characters; "
                                + (quoted ? "close its quote" : "put each point on a line of its own"));
            }
            text.append((char) next);
            if (next == '"' && (quoted || mayOpen)) {
                // A doubled quote closes the cell and opens it again.
                quoted = !quoted;
                mayOpen = true;
            } else if (next != ' ') {
                mayOpen = next == ',' || next == ';' || next == '\t';
            }
        }
        TextLine last = new TextLine(file, first, text.toString());
        if (quoted && !last.isComment()) {
            throw last.refusal("a quote opens in this row and never closes; add or remove a \"");
        }
        return text.isEmpty() ? null : last;
    }

    /** Returns the next character, with any line end as LF, or -1. */
    private int character() {
        try {
            while (true) {
                if (position >= limit) {
                    position = 0;
                    limit = reader.read(buffer);
                    if (limit < 0) {
                        return -1;
                    }
                }
                char next = buffer[position++];
                boolean secondHalf = afterReturn && next == '\n';
                afterReturn = next == '\r';
                if (!secondHalf) {
                    return afterReturn ? '\n' : next;
                }
            }
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }
}
