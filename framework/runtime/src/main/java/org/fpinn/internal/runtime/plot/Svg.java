package org.fpinn.internal.runtime.plot;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Lines;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.Drawing.Raster;
import org.fpinn.internal.runtime.plot.Drawing.Text;

/** Writes a drawing as an SVG element, which serves as a file or inside a page. */
public final class Svg {
    private final StringBuilder svg = new StringBuilder();

    private Svg() {}

    /** {@return the element} Its ids start with the name, which must be unique in a page. */
    public static String of(Drawing drawing, String name) throws IOException {
        Svg writer = new Svg();
        writer.add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%1$.1fpt\""
                        + " height=\"%2$.1fpt\" viewBox=\"0 0 %1$.1f %2$.1f\" stroke-linecap=\"round\" stroke-linejoin=\"round\""
                        + " font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" fill=\"#%3$06x\">\n",
                drawing.width(), drawing.height(), Drawing.INK);
        writer.add("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n");
        for (int i = 0; i < drawing.shapes().size(); i++) {
            switch (drawing.shapes().get(i)) {
                case Lines lines -> writer.lines(lines);
                case Text text -> writer.text(text);
                case Raster raster -> writer.raster(raster, Markup.escape(name) + "-clip-" + i);
            }
        }
        return writer.svg.append("</svg>\n").toString();
    }

    private void lines(Lines lines) {
        if (!lines.runs().isEmpty()) {
            add(
                    "<path fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.1f\"%s d=\"%s\"/>\n",
                    lines.colour(),
                    lines.thickness(),
                    lines.dashed() ? " stroke-dasharray=\"3 3\"" : "",
                    path(lines.runs()));
        }
    }

    private void text(Text text) {
        String anchor = List.of("start", "middle", "end").get((int) (2 * text.anchor()));
        add(
                "<text transform=\"translate(%.2f %.2f)%s\" text-anchor=\"%s\">",
                text.x(), text.y(), text.upwards() ? " rotate(-90)" : "", anchor);
        double rise = 0;
        for (Label.Span span : text.label().spans()) {
            add(
                    "<tspan font-size=\"%.2f\" dy=\"%.1f\">%s</tspan>",
                    span.size(), rise - span.rise(), Markup.escape(span.text()));
            rise = span.rise();
        }
        add("</text>\n");
    }

    private void raster(Raster raster, String id) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        // Given a plain stream, ImageIO would buffer in a temporary file.
        try (var stream = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(raster.image(), "png", stream);
        }
        Box box = raster.box();
        add("<clipPath id=\"%s\"><path clip-rule=\"evenodd\" d=\"%s\"/></clipPath>\n", id, path(raster.rings()));
        add(
                "<image x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" preserveAspectRatio=\"none\" clip-path=\"url(#%s)\""
                        + " xlink:href=\"data:image/png;base64,%s\"/>\n",
                box.x(),
                box.y(),
                box.width(),
                box.height(),
                id,
                Base64.getEncoder().encodeToString(png.toByteArray()));
    }

    private static String path(List<List<Point>> runs) {
        StringBuilder path = new StringBuilder();
        for (List<Point> run : runs) {
            char before = 'M';
            for (Point point : run) {
                path.append(before)
                        .append(Math.round(100 * point.x()) / 100.0)
                        .append(',')
                        .append(Math.round(100 * point.y()) / 100.0);
                before = ' ';
            }
        }
        return path.toString();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this alone.
    private void add(String pattern, Object... values) {
        svg.append(String.format(Locale.ROOT, pattern, values));
    }
}
