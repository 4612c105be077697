package org.fpinn.internal.plugins.network.windows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.numerics.geometry.TimeWindow;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Tensor;

/**
 * A solution with one network for each time window. After the last window, as in a run that was cut short, u keeps its
 * last value.
 */
record WindowedModel(Equations equations, FinishedWindows windows) implements Model {
    static final String ENDS = "ends";

    static WindowedModel load(Equations equations, Settings settings, Map<String, Tensor> tensors) {
        double[] ends = Tensor.read(tensors, ENDS, -1);
        var windows = new FinishedWindows(List.of());
        for (int w = 0; w < ends.length; w++) {
            if (!(ends[w] > windows.end())) {
                throw new IllegalArgumentException("the windows' ends do not rise");
            }
            windows = windows.plus(NetworkModel.load(
                            WindowDerivative.within(equations, windows.end(), ends[w]),
                            settings,
                            Tensor.under(tensors, prefix(w)))
                    .after(windows));
        }
        return new WindowedModel(equations, windows);
    }

    static String prefix(int window) {
        return "windows." + window + ".";
    }

    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>();
        List<NetworkModel> models = windows.models();
        for (int w = 0; w < models.size(); w++) {
            Tensor.putUnder(tensors, prefix(w), models.get(w).tensors());
        }
        tensors.put(
                ENDS,
                Tensor.vector(models.stream()
                        .mapToDouble(model -> FinishedWindows.window(model).until())
                        .toArray()));
        return tensors;
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        return byWindow(places, times, model -> model::evaluate);
    }

    @Override
    public double[] residuals(double[][] places, double[] times) {
        return byWindow(places, times, model -> model::residuals);
    }

    private double[] byWindow(
            double[][] places, double[] times, Function<Model, BiFunction<double[][], double[], double[]>> method) {
        Model.requireInRange(problem(), places, times);
        double[] held =
                Arrays.stream(times).map(t -> Math.min(t, windows.end())).toArray();
        double[] results = new double[places.length];
        for (Model model : windows.models()) {
            TimeWindow window = FinishedWindows.window(model);
            int[] own = IntStream.range(0, held.length)
                    .filter(i -> held[i] <= window.until() && (held[i] > window.start() || window.start() == 0))
                    .toArray();
            double[] values = own.length == 0
                    ? new double[0]
                    : method.apply(model)
                            .apply(
                                    Arrays.stream(own).mapToObj(i -> places[i]).toArray(double[][]::new),
                                    Arrays.stream(own).mapToDouble(i -> held[i]).toArray());
            for (int k = 0; k < own.length; k++) {
                results[own[k]] = values[k];
            }
        }
        return results;
    }

    @Override
    public int residualsAStep() {
        return windows.models().getFirst().residualsAStep();
    }
}
