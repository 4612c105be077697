package org.fpinn.internal.runtime.plot;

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
public record HeatMap(PlaneRegion region, Label valueName, Scale scale, List<Panel> panels, List<Mark> marks) {
    private static final double GAP = 14;
    private static final int PIXELS = 400;
    private static final int WHITE = 0xffffff;

    /** One function, under a title that may be empty. */
    public record Panel(String title, Samples samples) {}

    /** A dashed line between two places, or a dot with a name if they are the same. */
    public record Mark(String name, Point from, Point to) {}

    /** How values become colours. Only the first two have contours, since the others are for what is rough. */
    public enum Scale {
        /** From the least value to the greatest. */
        WHOLE_RANGE,
        /** Evenly about zero, to the greatest magnitude. */
        BALANCED,
        /** Evenly about zero, to the magnitude that only one sample in fifty exceeds. */
        SIGNED_WITHOUT_PEAKS,
        /** From zero to that magnitude. */
        SIZE_WITHOUT_PEAKS
    }

    public Drawing draw() {
        List<Frame> frames =
                region.frames(panels.size(), panels.getFirst().title.isEmpty() ? 10 : 18);
        Box last = frames.getLast().box();
        ColourBar bar = bar(Math.clamp((int) last.height() / 20, 3, 8));
        List<Shape> shapes = new ArrayList<>();
        for (int i = 0; i < panels.size(); i++) {
            drawPanel(shapes, frames.get(i), panels.get(i), bar);
            region.drawOver(shapes, frames.get(i), i == 0);
            drawMarks(shapes, frames.get(i));
        }
        double barWidth = bar.draw(shapes, last.right() + GAP, last.y(), last.height());
        return new Drawing(last.right() + GAP + barWidth, last.bottom() + Frame.BELOW, shapes);
    }

    private boolean isWhole() {
        return scale == Scale.WHOLE_RANGE || scale == Scale.BALANCED;
    }

    private ColourBar bar(int ticks) {
        double[] values = panels.stream()
                .flatMapToDouble(panel -> Arrays.stream(panel.samples.values()))
                .filter(value -> Axis.shows(value, false))
                .toArray();
        double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
        double size = sizes.length == 0 ? 0 : sizes[sizes.length - 1 - (isWhole() ? 0 : sizes.length / 50)];
        boolean signed = scale == Scale.BALANCED || scale == Scale.SIGNED_WITHOUT_PEAKS;
        Axis axis = Axis.linear(
                scale == Scale.WHOLE_RANGE ? Arrays.stream(values) : DoubleStream.of(signed ? -size : 0, size),
                0,
                Math.max(signed ? 5 : 3, ticks));
        return new ColourBar(
                valueName,
                signed ? Palette.SIGNED : Palette.RISING,
                axis,
                Arrays.stream(values).anyMatch(value -> value < axis.low()),
                Arrays.stream(values).anyMatch(value -> value > axis.high()));
    }

    private void drawPanel(List<Shape> shapes, Frame frame, Panel panel, ColourBar bar) {
        Samples samples = panel.samples.spread();
        Box box = frame.box();
        int side = PIXELS / (panels.size() > 2 ? 2 : 1);
        int[] pixels = new int[side * side];
        Arrays.setAll(pixels, pixel -> {
            int row = pixel / side;
            return bar.palette()
                    .colour(bar.values().share(samples.at((pixel % side + 0.5) / side, 1 - (row + 0.5) / side)));
        });
        frame.drawBorder(shapes, 0xc8c8c8);
        shapes.add(Raster.of(pixels, side, box, frame.place(region.rings())));
        for (Axis.Tick tick : isWhole() ? bar.values().ticks() : List.<Axis.Tick>of()) {
            double share = bar.values().share(tick.value());
            // A level at an end of the range would trace the noise on a plateau.
            if (Math.abs(share - 0.5) < 0.48) {
                List<List<Point>> pieces = Contours.at(panel.samples, tick.value()).stream()
                        .map(piece -> piece.stream()
                                .map(at ->
                                        new Point(box.x() + at.x() * box.width(), box.bottom() - at.y() * box.height()))
                                .toList())
                        .toList();
                shapes.add(new Lines(
                        pieces, scale == Scale.WHOLE_RANGE && share < 0.45 ? 0xc8c8c8 : 0x404040, 0.3, false));
            }
        }
        shapes.add(new Text(Label.of(panel.title), box.x() + box.width() / 2, box.y() - 6, 0.5, false));
    }

    /** Black on white shows on every colour. */
    private void drawMarks(List<Shape> shapes, Frame frame) {
        for (Mark mark : marks) {
            List<List<Point>> run = frame.place(List.of(List.of(mark.from, mark.to)));
            boolean isDot = mark.from.equals(mark.to);
            shapes.add(new Lines(run, WHITE, isDot ? 9 : 0.7, false));
            if (isDot) {
                Point place = run.getFirst().getFirst();
                shapes.add(new Text(Label.of(mark.name), place.x(), place.y() + 3.2, 0.5, false));
            } else {
                shapes.add(new Lines(run, Drawing.INK, 0.6, true));
            }
        }
    }
}
