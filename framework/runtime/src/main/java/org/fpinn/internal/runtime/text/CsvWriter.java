package org.fpinn.internal.runtime.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.regex.Pattern;

/**
 * Writes CSV with commas, decimal points and LF in every locale. The caller flushes and closes the writer; a failure to
 * write is an {@link UncheckedIOException}.
 */
public final class CsvWriter {
    private static final Pattern HARMLESS = Pattern.compile("(?i)[-+](|inf|infinity|nan)");

    private final Writer out;
    private final StringBuilder row = new StringBuilder();
    private boolean started;

    public CsvWriter(Writer out) {
        this.out = out;
    }

    /** Adds a number, with the digits that read back as the same bits. */
    public CsvWriter number(double value) {
        return cell(Numbers.format(value));
    }

    /** Adds a whole number. */
    public CsvWriter number(long value) {
        return cell(Long.toString(value));
    }

    /** Adds text. An apostrophe goes before what a spreadsheet would run as a formula, but never before a number. */
    public CsvWriter text(String text) {
        String safe = isFormula(text) ? "'" + text : text;
        return cell(needsQuotes(safe) ? '"' + safe.replace("\"", "\"\"") + '"' : safe);
    }

    public CsvWriter endRow() {
        try {
            out.append(row.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        row.setLength(0);
        started = false;
        return this;
    }

    private CsvWriter cell(String cell) {
        row.append(started ? "," : "").append(cell);
        started = true;
        return this;
    }

    private static boolean isFormula(String text) {
        String start = text.stripLeading();
        return !start.isEmpty()
                && "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(start.charAt(0)) >= 0
                && Numbers.parse(start).isEmpty()
                && !HARMLESS.matcher(start).matches();
    }

    /** Semicolons and tabs are quoted too, since some spreadsheets split at them. */
    private static boolean needsQuotes(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (",\"\n\r;\t".indexOf(text.charAt(i)) >= 0) {
                return true;
            }
        }
        return text.startsWith(" ") || text.endsWith(" ") || TextLine.isComment(text);
    }

    /** Flushes, and throws the failure that a PrintWriter would keep to itself. */
    public static void flush(Writer writer) throws IOException {
        writer.flush();
        if (writer instanceof PrintWriter printer && printer.checkError()) {
            throw new IOException("standard output was closed or its disk is full, so the data are incomplete");
        }
    }
}
