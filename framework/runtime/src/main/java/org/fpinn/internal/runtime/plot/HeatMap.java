package org.fpinn.internal.runtime.plot;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Lines;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.Drawing.Raster;
import org.fpinn.internal.runtime.plot.Drawing.Shape;
import org.fpinn.internal.runtime.plot.Drawing.Text;

/** Functions on one region of a plane, side by side, with one scale of colours. */
public record HeatMap(Region region, Label valueName, Scale scale, List<Panel> panels) {
    /** The longer side of a lone panel, in points. */
    private static final double SIDE = 190;

    /** The width of all panels together, where there are several. */
    private static final double ROW_WIDTH = 400;

    /** A region more drawn out than this is stretched across, to stay legible. */
    private static final double MOST_ASPECT = 5;

    private static final double GAP = 14;
    private static final double BAR_WIDTH = 8;
    private static final int PIXELS = 400;

    /** The part of a plane within closed rings, by the even-odd rule, and the bounds that the samples cover. */
    public record Region(Label acrossName, Label upName, Box bounds, List<List<Point>> rings) {}

    /** One function, under a title that may be empty. */
    public record Panel(String title, Samples samples) {}

    /** How values become colours. */
    public enum Scale {
        /** From the least value to the greatest. */
        WHOLE_RANGE,
        /** Evenly about zero, to the greatest magnitude. */
        SIGNED,
        /** Evenly about zero, to the magnitude that only one sample in fifty exceeds. */
        SIGNED_WITHOUT_PEAKS
    }

    public Drawing draw() {
        Box bounds = region.bounds;
        double aspect = Math.clamp(bounds.height() / bounds.width(), 1 / MOST_ASPECT, MOST_ASPECT);
        double width = Math.min(SIDE / aspect, Math.min(aspect < 0.75 ? 1.2 * SIDE : SIDE, ROW_WIDTH / panels.size()));
        double height = width * aspect;
        Axis across =
                Axis.linear(DoubleStream.of(bounds.x(), bounds.right()), 0, 5).fitted(width);
        Axis up = Axis.linear(DoubleStream.of(bounds.y(), bounds.bottom()), 0, Math.clamp((int) height / 28, 3, 5));
        Axis values = valueAxis(Math.clamp((int) height / 20, 3, 7));
        double top = panels.getFirst().title.isEmpty() ? 8 : 18;
        double x = Frame.beside(up);
        List<Shape> shapes = new ArrayList<>();
        for (int i = 0; i < panels.size(); i++) {
            Frame frame = new Frame(new Box(x, top, width, height), across, up);
            drawPanel(shapes, frame, panels.get(i), values);
            if (i == 0) {
                frame.drawUp(shapes, region.upName, false);
            }
            x += width + Math.max(GAP, i + 1 < panels.size() ? across.labelWidth() + 4 : 0);
        }
        drawBar(shapes, new Frame(new Box(x, top, BAR_WIDTH, height), across, values));
        return new Drawing(x + BAR_WIDTH + Frame.beside(values), top + height + Frame.BELOW, shapes);
    }

    private Palette palette() {
        return scale == Scale.WHOLE_RANGE ? Palette.RISING : Palette.SIGNED;
    }

    private Axis valueAxis(int ticks) {
        DoubleStream values = panels.stream()
                .flatMapToDouble(panel -> Arrays.stream(panel.samples.values()))
                .filter(value -> Axis.shows(value, false));
        if (scale == Scale.WHOLE_RANGE) {
            return Axis.linear(values, 0, ticks);
        }
        double[] sizes = values.map(Math::abs).sorted().toArray();
        int peaks = scale == Scale.SIGNED ? 0 : sizes.length / 50;
        double size = sizes.length == 0 ? 0 : sizes[sizes.length - 1 - peaks];
        return Axis.linear(DoubleStream.of(-size, size), 0, Math.max(5, ticks));
    }

    private void drawPanel(List<Shape> shapes, Frame frame, Panel panel, Axis values) {
        Samples samples = panel.samples.spread();
        int side = PIXELS / (panels.size() > 2 ? 2 : 1);
        int[] pixels = new int[side * side];
        Arrays.setAll(pixels, pixel -> {
            int row = pixel / side;
            return palette().colour(values.share(samples.at((pixel % side + 0.5) / side, 1 - (row + 0.5) / side)));
        });
        List<List<Point>> rings = region.rings.stream()
                .map(ring -> ring.stream().map(frame::place).toList())
                .toList();
        frame.drawBorder(shapes, 0xc8c8c8);
        shapes.add(new Raster(image(pixels, side), frame.box(), rings));
        shapes.add(new Lines(rings, Drawing.INK, 0.7, false));
        frame.drawAcross(shapes, region.acrossName);
        shapes.add(new Text(
                Label.of(panel.title),
                frame.box().x() + frame.box().width() / 2,
                frame.box().y() - 6,
                0.5,
                false));
    }

    private void drawBar(List<Shape> shapes, Frame bar) {
        int[] pixels = new int[256];
        Arrays.setAll(pixels, row -> palette().colour(1 - (row + 0.5) / pixels.length));
        shapes.add(new Raster(image(pixels, 1), bar.box(), List.of(bar.box().ring())));
        bar.drawBorder(shapes, Drawing.INK);
        bar.drawUp(shapes, valueName, true);
    }

    private static BufferedImage image(int[] pixels, int width) {
        BufferedImage image = new BufferedImage(width, pixels.length / width, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, image.getHeight(), pixels);
        return image;
    }
}
