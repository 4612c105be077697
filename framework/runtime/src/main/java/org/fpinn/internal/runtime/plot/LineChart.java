package org.fpinn.internal.runtime.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Lines;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.fpinn.internal.runtime.plot.Drawing.Shape;
import org.fpinn.internal.runtime.plot.Drawing.Text;

/** Curves over one pair of axes. A value that the scale cannot show leaves a gap. */
public record LineChart(Label acrossName, Label upName, boolean logarithmic, List<Curve> curves) {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

    private static final double WIDTH = 300;
    private static final double FRAME_HEIGHT = 160;
    private static final int MOST_POINTS = 2000;
    private static final double LEGEND_LINE = 12;

    /** A viewer with no Helvetica or Arial draws text up to this much wider, as in DejaVu Sans. */
    private static final double WIDEST_FONT = 1.15;

    /** How a curve is drawn. */
    public enum Style {
        SOLID,
        /** Dashed, in black. */
        REFERENCE,
        /** A dot for each value, in any order. */
        DOTS
    }

    /** Values at rising x. The legend lists curves that have a name. */
    public record Curve(String name, double[] x, double[] y, Style style) {
        public Curve(String name, double[] x, double[] y) {
            this(name, x, y, Style.SOLID);
        }
    }

    public Drawing draw() {
        var values = curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.y));
        Axis up = logarithmic ? Axis.logarithmic(values) : Axis.linear(values, 0.04, 6);
        Axis across = Axis.linear(
                curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x)),
                curves.stream().anyMatch(curve -> curve.style == Style.DOTS) ? 0.04 : 0,
                6);
        double left = Frame.beside(up);
        double width = WIDTH - left - Frame.overhang(across);
        List<Shape> shapes = new ArrayList<>();
        double top = drawLegend(shapes, left) + 8;
        Frame frame = new Frame(new Box(left, top, width, FRAME_HEIGHT), across.fitted(width), up);
        for (Axis.Tick tick : up.ticks()) {
            shapes.add(Lines.between(left, frame.y(tick.value()), left + width, frame.y(tick.value()), 0xe4e4e4));
        }
        for (int i = 0; i < curves.size(); i++) {
            List<List<Point>> runs = runs(curves.get(i), frame);
            shapes.add(styled(runs, i));
            List<List<Point>> dots = runs.stream()
                    .filter(run -> run.size() == 1)
                    .map(run -> List.of(run.getFirst(), run.getFirst()))
                    .toList();
            shapes.add(new Lines(dots, colour(i), 3, false));
        }
        frame.drawBorder(shapes, Drawing.INK);
        frame.drawAcross(shapes, acrossName);
        frame.drawUp(shapes, upName, false);
        return new Drawing(WIDTH, top + FRAME_HEIGHT + Frame.BELOW, shapes);
    }

    /** Draws the legend above the frame, where it hides nothing, and returns its height. */
    private double drawLegend(List<Shape> shapes, double left) {
        double x = WIDTH;
        double y = 0;
        for (int i = 0; i < curves.size(); i++) {
            Label label = Label.of(curves.get(i).name);
            if (label.spans().isEmpty()) {
                continue;
            }
            double room = WIDEST_FONT * label.width();
            if (x + 16 + room > WIDTH) {
                x = left;
                y += LEGEND_LINE;
            }
            shapes.add(styled(List.of(List.of(new Point(x, y - 3), new Point(x + 12, y - 3))), i));
            shapes.add(new Text(label, x + 16, y, 0, false));
            x += 20 + room;
        }
        return y;
    }

    private int colour(int curve) {
        return curves.get(curve).style == Style.REFERENCE ? Drawing.INK : COLOURS[curve % COLOURS.length];
    }

    private Lines styled(List<List<Point>> runs, int curve) {
        boolean reference = curves.get(curve).style == Style.REFERENCE;
        boolean crowded = curves.get(curve).x.length > MOST_POINTS / 4;
        return new Lines(runs, colour(curve), reference || crowded ? 0.7 : 1.3, reference);
    }

    private List<List<Point>> runs(Curve curve, Frame frame) {
        List<List<Point>> runs = new ArrayList<>();
        List<Point> run = new ArrayList<>();
        for (int i = 0; i <= curve.x.length; i++) {
            boolean shown = i < curve.x.length && Axis.shows(curve.y[i], logarithmic);
            if (shown) {
                run.add(frame.place(new Point(curve.x[i], curve.y[i])));
            }
            if (!run.isEmpty() && (!shown || curve.style == Style.DOTS)) {
                runs.add(thinned(run, Math.ceilDiv(2 * curve.x.length, MOST_POINTS)));
                run = new ArrayList<>();
            }
        }
        return runs;
    }

    /** Keeps the ends, and the highest and lowest of each group of points, so that no spike is lost. */
    static List<Point> thinned(List<Point> run, int group) {
        if (group <= 2) {
            return run;
        }
        Comparator<Point> height = Comparator.comparingDouble(Point::y);
        List<Point> kept = new ArrayList<>(List.of(run.getFirst()));
        for (int first = 0; first < run.size(); first += group) {
            List<Point> part = run.subList(first, Math.min(run.size(), first + group));
            Stream.of(Collections.min(part, height), Collections.max(part, height))
                    .sorted(Comparator.comparingDouble(Point::x))
                    .forEach(kept::add);
        }
        kept.add(run.getLast());
        return kept;
    }
}
