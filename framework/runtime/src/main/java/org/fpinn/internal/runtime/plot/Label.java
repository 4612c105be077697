package org.fpinn.internal.runtime.plot;

import java.util.List;
import java.util.stream.Stream;

/** A line of text with subscripts and superscripts. The text itself is never read as markup. */
public record Label(List<Span> spans) {
    /** Text raised above the baseline by some points. */
    public record Span(String text, double rise) {
        double size() {
            return rise == 0 ? Drawing.FONT_SIZE : 0.75 * Drawing.FONT_SIZE;
        }
    }

    public static Label of(String text) {
        return new Label(List.of()).then(text);
    }

    public Label then(String text) {
        return with(new Span(text, 0));
    }

    public Label sub(String text) {
        return with(new Span(text, -2));
    }

    Label sup(String text) {
        return with(new Span(text, 3.5));
    }

    /** {@return about the room that it takes} Digits are 0.56 of the size wide, and letters average a little less. */
    double width() {
        return spans.stream()
                .mapToDouble(span -> 0.55 * span.size() * span.text.length())
                .sum();
    }

    private Label with(Span span) {
        return span.text.isEmpty()
                ? this
                : new Label(Stream.concat(spans.stream(), Stream.of(span)).toList());
    }
}
