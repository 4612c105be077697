package org.fpinn.internal.runtime.report;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.plot.Drawing;
import org.fpinn.internal.runtime.plot.Label;
import org.fpinn.internal.runtime.plot.LineChart;
import org.fpinn.internal.runtime.plot.LineChart.Curve;
import org.fpinn.internal.runtime.plot.LineChart.Style;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Model;
import org.fpinn.spi.Observation;

/** The plots of how an inverse run meets its observations. */
final class FitFigures {
    /** More dots would only hide each other. */
    private static final int MOST_DOTS = 1500;

    private FitFigures() {}

    static List<Figure> of(List<Observation> all, Model model) {
        List<Figure> figures = new ArrayList<>();
        for (int field :
                all.stream().mapToInt(Observation::field).distinct().sorted().toArray()) {
            List<Observation> own =
                    all.stream().filter(one -> one.field() == field).toList();
            int stride = Math.ceilDiv(own.size(), MOST_DOTS);
            List<Observation> shown = IntStream.iterate(0, i -> i < own.size(), i -> i + stride)
                    .mapToObj(own::get)
                    .toList();
            String name = model.equations().field(field).name();
            String ending = field == 0 ? "" : "-" + (field + 1);
            String count = (stride == 1 ? "the " : shown.size() + " of the ") + own.size() + " observations";
            double[] observed = shown.stream().mapToDouble(Observation::u).toArray();
            Supplier<double[]> fitted = () -> model.field(field)
                    .evaluate(
                            shown.stream().map(Observation::x).toArray(double[][]::new),
                            shown.stream().mapToDouble(Observation::t).toArray());
            figures.add(new Figure(
                    "fit" + ending,
                    "The fitted " + name + " against " + count + ". A perfect fit lies on the dashed line.",
                    () -> chart("observed " + name, "fitted " + name, observed, fitted.get(), 1)));
            double[] rows = IntStream.range(0, shown.size())
                    .mapToDouble(i -> 1.0 + i * stride)
                    .toArray();
            figures.add(new Figure(
                    "misfit" + ending,
                    "The fitted minus the observed " + name
                            + ", in the order of the table. Noise scatters evenly about zero, and a pattern points to a wrong model.",
                    () -> chart("observation", "misfit", rows, Vectors.minus(fitted.get(), observed), 0)));
        }
        return figures;
    }

    /** {@return dots, and the line through 0 that they should lie on} */
    private static Drawing chart(String across, String up, double[] x, double[] y, double slope) {
        double[] ends = {Doubles.min(x), Doubles.max(x)};
        var ideal = new Curve("", ends, new double[] {slope * ends[0], slope * ends[1]}, Style.REFERENCE);
        return new LineChart(Label.of(across), Label.of(up), false, List.of(new Curve("", x, y, Style.DOTS), ideal))
                .draw();
    }
}
