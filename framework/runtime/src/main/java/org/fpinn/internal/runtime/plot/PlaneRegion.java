package org.fpinn.internal.runtime.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Lines;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.Drawing.Shape;

/** The part of a plane within closed rings, by the even-odd rule, and the bounds that are drawn. */
public record PlaneRegion(Label acrossName, Label upName, Box bounds, List<List<Point>> rings) {
    /** The longer side of a lone panel, in points. */
    private static final double SIDE = 190;

    /** The width of all panels together, where there are several. */
    private static final double ROW_WIDTH = 400;

    /** A region more drawn out than this is stretched across, to stay legible. */
    private static final double MOST_ASPECT = 5;

    private static final double GAP = 14;

    /** Cells are drawn to this many points. Finer ones fall together. */
    private static final double FINEST = 0.25;

    /** {@return the frames of some panels, side by side} */
    List<Frame> frames(int count, double top) {
        double aspect = Math.clamp(bounds.height() / bounds.width(), 1 / MOST_ASPECT, MOST_ASPECT);
        double width = Math.min(SIDE / aspect, Math.min(aspect < 0.75 ? 1.2 * SIDE : SIDE, ROW_WIDTH / count));
        double height = width * aspect;
        Axis across =
                Axis.linear(DoubleStream.of(bounds.x(), bounds.right()), 0, 5).fitted(width);
        Axis up = Axis.linear(DoubleStream.of(bounds.y(), bounds.bottom()), 0, Math.clamp((int) height / 28, 3, 5));
        double step = width + Math.max(GAP, across.labelWidth() + 4);
        return IntStream.range(0, count)
                .mapToObj(i -> new Frame(new Box(Frame.beside(up) + i * step, top, width, height), across, up))
                .toList();
    }

    /** Draws the outline and the axes, over what a panel shows. */
    void drawOver(List<Shape> shapes, Frame frame, boolean isFirst) {
        shapes.add(new Lines(frame.place(rings), Drawing.INK, 0.7, false));
        frame.drawAcross(shapes, acrossName);
        if (isFirst) {
            frame.drawUp(shapes, upName, false);
        }
    }

    /** {@return a picture of some cells on it} */
    public Drawing withCells(List<Box> cells) {
        Frame frame = frames(1, 8).getFirst();
        Box box = frame.box();
        DoubleUnaryOperator x = value -> FINEST * Math.rint(Math.clamp(frame.x(value), box.x(), box.right()) / FINEST);
        DoubleUnaryOperator y = value -> FINEST * Math.rint(Math.clamp(frame.y(value), box.y(), box.bottom()) / FINEST);
        List<List<Point>> outlines = cells.stream()
                .map(cell -> cell.ring().stream()
                        .map(corner -> new Point(x.applyAsDouble(corner.x()), y.applyAsDouble(corner.y())))
                        .toList())
                .distinct()
                .toList();
        List<Shape> shapes = new ArrayList<>(List.of(new Lines(outlines, 0x0072b2, 0.2, false)));
        drawOver(shapes, frame, true);
        return new Drawing(box.right() + Frame.overhang(frame.across()), box.bottom() + Frame.BELOW, shapes);
    }
}
