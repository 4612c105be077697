package org.fpinn.internal.runtime.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.plot.Drawing;
import org.fpinn.internal.runtime.plot.Pdf;
import org.fpinn.internal.runtime.plot.Svg;

/** Draws figures onto a page, and as files under a folder's {@code plots/}. */
final class Plots {
    private static final String PLOTS = "plots";

    /** A drawing wider than this many points gets a row of the page to itself. */
    private static final double WIDE = 400;

    private final Path folder;
    private final Page page;
    private final Pdf pdf;
    private final List<String> omissions = new ArrayList<>();

    Plots(Path folder, Page page, Pdf pdf) throws IOException {
        Files.createDirectories(folder.resolve(PLOTS));
        this.folder = folder;
        this.page = page;
        this.pdf = pdf;
    }

    /** Returns a line for each plot that could not be drawn. */
    List<String> omissions() {
        return omissions;
    }

    void add(String heading, List<Figure> figures) throws IOException {
        if (!figures.isEmpty()) {
            page.heading(heading);
        }
        for (Figure figure : figures) {
            addFigure(figure);
        }
    }

    private void addFigure(Figure figure) throws IOException {
        String files = PLOTS + "/" + figure.name();
        Path svgFile = folder.resolve(files + ".svg");
        Path pdfFile = folder.resolve(files + ".pdf");
        Drawing drawing;
        try {
            drawing = figure.drawing().get();
        } catch (RuntimeException e) {
            // Drawing calls formulas and plugins at new points. A run that failed in them needs the rest of its report
            // most.
            String omission =
                    "the plot \"" + figure.name() + "\" is left out: " + Objects.toString(e.getMessage(), e.toString());
            omissions.add(omission);
            page.warning(omission);
            Files.deleteIfExists(svgFile);
            Files.deleteIfExists(pdfFile);
            return;
        }
        String svg = Svg.of(drawing, figure.name());
        Disk.replace(svgFile, svg.getBytes(UTF_8));
        Disk.replace(pdfFile, pdf.of(drawing));
        page.figure(svg, drawing.width() > WIDE, figure.caption(), files);
    }
}
