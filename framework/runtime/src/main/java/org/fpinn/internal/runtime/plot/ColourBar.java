package org.fpinn.internal.runtime.plot;

import java.util.Arrays;
import java.util.List;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.Drawing.Raster;
import org.fpinn.internal.runtime.plot.Drawing.Shape;

/** The key to a map's colours. Both ends have their values, and an end that some values exceed has an arrow. */
record ColourBar(Label name, Palette palette, Axis values, boolean exceededBelow, boolean exceededAbove) {
    private static final double WIDTH = 8;
    private static final double ARROW = 6;

    /** Draws it, and returns the width that it takes. */
    double draw(List<Shape> shapes, double x, double top, double height) {
        Axis labelled = values.withEnds(1.2 * Drawing.FONT_SIZE / height);
        Frame bar = new Frame(new Box(x, top, WIDTH, height), values, labelled);
        int[] pixels = new int[256];
        Arrays.setAll(pixels, row -> palette.colour(1 - (row + 0.5) / pixels.length));
        shapes.add(Raster.of(pixels, 1, bar.box(), List.of(bar.box().ring())));
        if (exceededAbove) {
            shapes.add(arrow(x, top, -ARROW, palette.colour(1)));
        }
        if (exceededBelow) {
            shapes.add(arrow(x, top + height, ARROW, palette.colour(0)));
        }
        bar.drawBorder(shapes, Drawing.INK);
        bar.drawUp(shapes, name, true);
        return WIDTH + Frame.beside(labelled);
    }

    private static Raster arrow(double x, double base, double length, int colour) {
        List<Point> triangle = List.of(
                new Point(x, base),
                new Point(x + WIDTH / 2, base + length),
                new Point(x + WIDTH, base),
                new Point(x, base));
        return Raster.of(
                new int[] {colour}, 1, new Box(x, Math.min(base, base + length), WIDTH, ARROW), List.of(triangle));
    }
}
