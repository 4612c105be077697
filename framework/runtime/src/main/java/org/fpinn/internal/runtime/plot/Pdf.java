package org.fpinn.internal.runtime.plot;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.util.Matrix;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Lines;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.Drawing.Raster;
import org.fpinn.internal.runtime.plot.Drawing.Text;

/** Writes drawings as one-page PDF files with their font embedded, as journals ask. */
public final class Pdf implements AutoCloseable {
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final int ROUND = 1;

    private final TrueTypeFont typeface;
    private final CmapLookup glyphs;

    /** Reads the font that PDFBox bundles. */
    public Pdf() throws IOException {
        try (InputStream font = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FONT))) {
            typeface = new TTFParser().parseEmbedded(font);
        }
        typeface.setEnableGsub(false);
        glyphs = typeface.getUnicodeCmapLookup();
    }

    /** {@return the bytes of a file} */
    public byte[] of(Drawing drawing) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PDPage page = new PDPage(new PDRectangle((float) drawing.width(), (float) drawing.height()));
            document.addPage(page);
            document.setDocumentId(0L);
            PDFont font = PDType0Font.load(document, typeface, true);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.transform(new Matrix(1, 0, 0, -1, 0, (float) drawing.height()));
                content.setLineCapStyle(ROUND);
                content.setLineJoinStyle(ROUND);
                for (Drawing.Shape shape : drawing.shapes()) {
                    switch (shape) {
                        case Lines lines -> lines(content, lines);
                        case Text text -> text(content, text, font);
                        case Raster raster -> raster(content, raster, document);
                    }
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            // Object streams would make it PDF 1.6, which pdfTeX warns about.
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        }
    }

    private static void lines(PDPageContentStream content, Lines lines) throws IOException {
        if (lines.runs().isEmpty()) {
            return;
        }
        int colour = lines.colour();
        content.setStrokingColor((colour >> 16) / 255f, ((colour >> 8) & 0xff) / 255f, (colour & 0xff) / 255f);
        content.setLineWidth((float) lines.thickness());
        content.setLineDashPattern(lines.dashed() ? new float[] {3, 3} : new float[0], 0);
        path(content, lines.runs());
        content.stroke();
    }

    private void text(PDPageContentStream content, Text text, PDFont font) throws IOException {
        double width = 0;
        for (Label.Span span : text.label().spans()) {
            width += font.getStringWidth(printable(span.text())) * span.size() / 1000;
        }
        float x = (float) text.x();
        float y = (float) text.y();
        content.beginText();
        content.setTextMatrix(text.upwards() ? new Matrix(0, -1, -1, 0, x, y) : new Matrix(1, 0, 0, -1, x, y));
        content.newLineAtOffset((float) (-text.anchor() * width), 0);
        for (Label.Span span : text.label().spans()) {
            content.setFont(font, (float) span.size());
            content.setTextRise((float) span.rise());
            content.showText(printable(span.text()));
        }
        content.endText();
    }

    private String printable(String text) {
        StringBuilder printable = new StringBuilder();
        text.codePoints().forEach(c -> printable.appendCodePoint(glyphs.getGlyphId(c) == 0 ? '?' : c));
        return printable.toString();
    }

    private static void raster(PDPageContentStream content, Raster raster, PDDocument document) throws IOException {
        if (raster.rings().isEmpty()) {
            return;
        }
        Box box = raster.box();
        content.saveGraphicsState();
        path(content, raster.rings());
        content.clipEvenOdd();
        content.drawImage(
                LosslessFactory.createFromImage(document, raster.image()),
                new Matrix((float) box.width(), 0, 0, (float) -box.height(), (float) box.x(), (float) box.bottom()));
        content.restoreGraphicsState();
    }

    private static void path(PDPageContentStream content, List<List<Point>> runs) throws IOException {
        for (List<Point> run : runs) {
            content.moveTo((float) run.getFirst().x(), (float) run.getFirst().y());
            for (Point point : run.subList(1, run.size())) {
                content.lineTo((float) point.x(), (float) point.y());
            }
        }
    }

    @Override
    public void close() throws IOException {
        typeface.close();
    }
}
