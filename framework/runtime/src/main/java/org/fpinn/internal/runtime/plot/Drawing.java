package org.fpinn.internal.runtime.plot;

import java.awt.image.BufferedImage;
import java.util.List;

/** A finished picture, in points, with y running downwards. Colours are {@code 0xRRGGBB}. */
public record Drawing(double width, double height, List<Shape> shapes) {
    /** The size of all text, which suits a picture printed as it is in a journal's column. */
    static final double FONT_SIZE = 9;

    static final int INK = 0x1a1a1a;

    /** A point in a picture or in a plot's own coordinates. */
    public record Point(double x, double y) {}

    /** A rectangle, by its least coordinates and its size. */
    public record Box(double x, double y, double width, double height) {
        double right() {
            return x + width;
        }

        double bottom() {
            return y + height;
        }

        List<Point> ring() {
            return List.of(
                    new Point(x, y),
                    new Point(right(), y),
                    new Point(right(), bottom()),
                    new Point(x, bottom()),
                    new Point(x, y));
        }
    }

    /** Something drawn. */
    public sealed interface Shape {}

    /** Lines through points, with round ends: a run of one point twice is a dot. */
    record Lines(List<List<Point>> runs, int colour, double thickness, boolean dashed) implements Shape {
        static Lines between(double x0, double y0, double x1, double y1, int colour) {
            return new Lines(List.of(List.of(new Point(x0, y0), new Point(x1, y1))), colour, 0.5, false);
        }
    }

    /** Text with a point on its baseline: at its start for an anchor of 0, and at its end for 1. */
    record Text(Label label, double x, double y, double anchor, boolean upwards) implements Shape {}

    /** An image, seen only where an odd number of the rings surround it. */
    record Raster(BufferedImage image, Box box, List<List<Point>> rings) implements Shape {
        static Raster of(int[] pixels, int width, Box box, List<List<Point>> rings) {
            BufferedImage image = new BufferedImage(width, pixels.length / width, BufferedImage.TYPE_INT_RGB);
            image.getRaster().setDataElements(0, 0, width, image.getHeight(), pixels);
            return new Raster(image, box, rings);
        }
    }
}
