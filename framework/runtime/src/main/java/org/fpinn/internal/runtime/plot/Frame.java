package org.fpinn.internal.runtime.plot;

import java.util.List;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Lines;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.Drawing.Shape;
import org.fpinn.internal.runtime.plot.Drawing.Text;

/** A rectangle in a picture, and the axes that span it. */
record Frame(Box box, Axis across, Axis up) {
    /** The room below a frame for its ticks and its axis's name. */
    static final double BELOW = 32;

    private static final double TICK = 3;

    /** {@return the room beside a frame for an upright axis's ticks and name} */
    static double beside(Axis axis) {
        return axis.labelWidth() + 22;
    }

    /** {@return the room that the last label of a level axis may take past the frame} */
    static double overhang(Axis axis) {
        return axis.labelWidth() / 2 + 4;
    }

    double x(double value) {
        return box.x() + across.share(value) * box.width();
    }

    double y(double value) {
        return box.bottom() - up.share(value) * box.height();
    }

    Point place(Point point) {
        return new Point(x(point.x()), y(point.y()));
    }

    List<List<Point>> place(List<List<Point>> runs) {
        return runs.stream().map(run -> run.stream().map(this::place).toList()).toList();
    }

    void drawBorder(List<Shape> shapes, int colour) {
        shapes.add(new Lines(List.of(box.ring()), colour, 0.5, false));
    }

    void drawAcross(List<Shape> shapes, Label name) {
        for (Axis.Tick tick : across.ticks()) {
            double x = x(tick.value());
            shapes.add(Lines.between(x, box.bottom(), x, box.bottom() + TICK, Drawing.INK));
            shapes.add(new Text(tick.label(), x, box.bottom() + 13, 0.5, false));
        }
        shapes.add(new Text(name, box.x() + box.width() / 2, box.bottom() + 26, 0.5, false));
    }

    void drawUp(List<Shape> shapes, Label name, boolean onTheRight) {
        double edge = onTheRight ? box.right() : box.x();
        double outwards = onTheRight ? 1 : -1;
        for (Axis.Tick tick : up.ticks()) {
            double y = y(tick.value());
            shapes.add(Lines.between(edge, y, edge + outwards * TICK, y, Drawing.INK));
            shapes.add(new Text(tick.label(), edge + outwards * 5, y + 3, onTheRight ? 0 : 1, false));
        }
        double baseline = edge + outwards * (up.labelWidth() + 14) + 3;
        shapes.add(new Text(name, baseline, box.y() + box.height() / 2, 0.5, true));
    }
}
