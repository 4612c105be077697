package org.fpinn.internal.runtime.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.plot.Drawing;
import org.fpinn.internal.runtime.plot.Label;
import org.fpinn.internal.runtime.plot.LineChart;
import org.fpinn.internal.runtime.store.History;

/** The plots of a run's history. */
final class HistoryFigures {
    private static final int MOST_UNKNOWNS = 12;

    private HistoryFigures() {}

    static List<Figure> of(History history, String activity) {
        List<Figure> figures = new ArrayList<>();
        if (history.size() == 0) {
            return figures;
        }
        double[] steps = history.steps();
        figures.add(new Figure(
                "loss",
                "The loss after each step of " + activity + ", such as the mean square residual relative to the data.",
                () -> chart("loss", true, steps, history.loss())));
        double[] error = history.error();
        if (Arrays.stream(error).anyMatch(Double::isFinite)) {
            figures.add(new Figure(
                    "error-history",
                    "The relative L2 error on a small sample of points.",
                    () -> chart("relative L2 error", true, steps, error)));
        }
        List<String> names = List.copyOf(history.unknowns().keySet());
        for (int i = 0; i < Math.min(names.size(), MOST_UNKNOWNS); i++) {
            String name = names.get(i);
            String rest =
                    i + 1 == MOST_UNKNOWNS && names.size() > MOST_UNKNOWNS ? " The others are in history.csv." : "";
            double[] values = Objects.requireNonNull(history.unknowns().get(name));
            figures.add(new Figure(
                    "unknown-" + (i + 1), "The unknown " + name + "." + rest, () -> chart(name, false, steps, values)));
        }
        return figures;
    }

    /** Joins the steps at which a value was measured. */
    private static Drawing chart(String name, boolean logarithmic, double[] steps, double[] values) {
        int[] measured = IntStream.range(0, steps.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        var curve = new LineChart.Curve(
                "",
                Arrays.stream(measured).mapToDouble(i -> steps[i]).toArray(),
                Arrays.stream(measured).mapToDouble(i -> values[i]).toArray());
        return new LineChart(Label.of("step"), Label.of(name), logarithmic, List.of(curve)).draw();
    }
}
