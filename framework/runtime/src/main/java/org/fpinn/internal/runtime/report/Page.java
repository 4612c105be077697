package org.fpinn.internal.runtime.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fpinn.internal.runtime.plot.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An HTML page that is built from the top down. Every argument is plain text, unless its name says HTML or SVG. */
final class Page {
    /** A second guard: even markup that slipped through could run no script and fetch nothing. */
    private static final String POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    private final StringBuilder html = new StringBuilder();

    /** A table's cell, which is a link unless that is empty. */
    record Cell(String text, String link) {
        Cell(String text) {
            this(text, "");
        }
    }

    /** Starts a page that is named after its folder. */
    static Page of(Path folder) throws IOException {
        return new Page(Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "run"));
    }

    private Page(String title) throws IOException {
        html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        element("title", "", title + " · fpinn");
        try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            html.append("<style>\n")
                    .append(new String(style.readAllBytes(), UTF_8))
                    .append("</style>\n</head>\n<body>\n");
        }
        element("h1", "", title);
    }

    void heading(String text) {
        element("h2", "", text);
    }

    void note(String text) {
        element("p", "note", text);
    }

    void warning(String text) {
        element("p", "warning", text);
    }

    void problem(List<String> linesHtml) {
        html.append("<div class=\"equation\">");
        linesHtml.forEach(line -> html.append("<p>").append(line).append("</p>\n"));
        html.append("</div>\n");
    }

    void headline(Headline headline) {
        html.append("<div class=\"headline ")
                .append(headline.isGood() ? "met" : "missed")
                .append("\">");
        element("strong", "", headline.error());
        element("span", "", headline.verdict());
        html.append("</div>\n");
    }

    /** Adds names with their values, as a row of cards for the style {@code facts} and a table for {@code keys}. */
    void list(String style, List<Map.Entry<String, String>> entries) {
        html.append("<dl class=\"").append(style).append("\">\n");
        for (Map.Entry<String, String> entry : entries) {
            html.append("<div>");
            element("dt", "", entry.getKey());
            element("dd", "", entry.getValue());
            html.append("</div>\n");
        }
        html.append("</dl>\n");
    }

    void table(List<String> header, List<List<Cell>> rows) {
        html.append("<div class=\"table\"><table>\n<tr>");
        for (String name : header) {
            html.append("<th>").append(escape(name).replace(".", ".<wbr>")).append("</th>");
        }
        for (List<Cell> row : rows) {
            html.append("</tr>\n<tr>");
            for (Cell cell : row) {
                String text = escape(cell.text());
                html.append("<td>")
                        .append(
                                cell.link().isEmpty()
                                        ? text
                                        : "<a href=\"" + escape(cell.link()) + "\">" + text + "</a>")
                        .append("</td>");
            }
        }
        html.append("</tr>\n</table></div>\n");
    }

    void figure(String svg, boolean wide, String caption, String files) {
        html.append(wide ? "<figure class=\"wide\">\n" : "<figure>\n")
                .append("<div>")
                .append(svg)
                .append("</div><figcaption>")
                .append(escape(caption));
        for (String kind : List.of("pdf", "svg")) {
            html.append(" <a href=\"")
                    .append(escape(files))
                    .append('.')
                    .append(kind)
                    .append("\">")
                    .append(kind)
                    .append("</a>");
        }
        html.append("</figcaption>\n</figure>\n");
    }

    byte[] bytes() {
        return (html + "</body>\n</html>\n").getBytes(UTF_8);
    }

    private void element(String tag, String style, String text) {
        html.append('<')
                .append(tag)
                .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
                .append('>');
        html.append(escape(text)).append("</").append(tag).append(">\n");
    }
}
