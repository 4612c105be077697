package org.fpinn.internal.plugins.network.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.Past;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeWindow;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Model;

/**
 * The time windows that are already solved, which supply the memory term of the next window. If the next window starts
 * at T, their contribution to the Caputo derivative of order g at time t is {@code ((u(T) - u(0)) t^-g + g * integral
 * from 0 to T of (u(T) - u(s)) (t - s)^(-g-1) ds) / Gamma(1 - g)}.
 */
record FinishedWindows(List<NetworkModel> models) implements Past {
    /**
     * Ten nodes give an error of about 1e-6, both for the one period that a window holds and for the kernel's peak,
     * which is integrated in the logarithm of the distance.
     */
    private static final GaussRule RULE = GaussRule.legendre(10);

    /** The fraction of a window that gets its own quadrature panel, next to time 0 or next to the kernel's peak. */
    private static final double END_SHARE = 0.25;

    static TimeWindow window(Model model) {
        return (TimeWindow) Objects.requireNonNull(model.problem().equation().time());
    }

    double end() {
        return models.isEmpty() ? 0 : window(models.getLast()).until();
    }

    FinishedWindows plus(NetworkModel model) {
        return new FinishedWindows(
                Stream.concat(models.stream(), Stream.of(model)).toList());
    }

    @Override
    public double[] at(List<SamplePoint> points) {
        double[] sums = new double[points.size()];
        if (models.isEmpty()) {
            return sums;
        }
        double end = end();
        double order = window(models.getLast()).order();
        int[] wanted = IntStream.range(0, sums.length)
                .filter(i -> order < 1 || points.get(i).time() == end)
                .toArray();
        double[] last = models.getLast()
                .evaluate(
                        Arrays.stream(wanted)
                                .mapToObj(i -> points.get(i).coordinates())
                                .toArray(double[][]::new),
                        Vectors.filled(wanted.length, end));
        for (int k = 0; k < wanted.length; k++) {
            sums[wanted[k]] = points.get(wanted[k]).time() == end ? last[k] : 0;
        }
        for (int w = 0; order < 1 && w < models.size(); w++) {
            addWindow(models.get(w), points, last, sums);
        }
        return sums;
    }

    private record TimeNode(int point, double time, double weight) {}

    private void addWindow(Model model, List<SamplePoint> points, double[] last, double[] sums) {
        TimeWindow window = window(model);
        List<TimeNode> nodes = new ArrayList<>();
        for (int i = 0; i < sums.length; i++) {
            if (points.get(i).time() > end()) {
                addNodes(window, i, points.get(i).time(), nodes);
            }
        }
        double[] values = model.evaluate(
                nodes.stream().map(node -> points.get(node.point).coordinates()).toArray(double[][]::new),
                nodes.stream().mapToDouble(TimeNode::time).toArray());
        double scale = 1 / Gamma.gamma(1 - window.order());
        for (int k = 0; k < values.length; k++) {
            TimeNode node = nodes.get(k);
            sums[node.point] += scale * node.weight * (last[node.point] - values[k]);
        }
    }

    private static void addNodes(TimeWindow window, int point, double t, List<TimeNode> nodes) {
        double order = window.order();
        double length = window.until() - window.start();
        double from = window.start() == 0 ? END_SHARE * length : window.start();
        double to = t - window.until() < length / 2 ? window.until() - END_SHARE * length : window.until();
        DoubleBinaryOperator kernel = (s, width) -> order * width * Math.pow(t - s, -1 - order);
        if (window.start() == 0) {
            nodes.add(new TimeNode(point, 0, Math.pow(t, -order)));
            // Near time 0 the solution is a series in s^g. This substitution makes it a series in the square of the
            // quadrature variable.
            GaussRule graded = GaussRule.jacobi(RULE.size(), 2 / order - 1, 0);
            for (int k = 0; k < graded.size(); k++) {
                double s = from * Math.pow(graded.node(k), 2 / order);
                nodes.add(new TimeNode(point, s, kernel.applyAsDouble(s, from * graded.share(k))));
            }
        }
        for (int k = 0; k < RULE.size(); k++) {
            double s = from + (to - from) * RULE.node(k);
            nodes.add(new TimeNode(point, s, kernel.applyAsDouble(s, (to - from) * RULE.weight(k))));
        }
        double span = Math.log((t - to) / (t - window.until()));
        for (int k = 0; k < RULE.size() && to < window.until(); k++) {
            double back = (t - window.until()) * Math.exp(span * RULE.node(k));
            nodes.add(new TimeNode(
                    point,
                    Math.min(t - back, window.until()),
                    kernel.applyAsDouble(t - back, back * span * RULE.weight(k))));
        }
    }
}
