package org.fpinn.internal.plugins.splines.exterior;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Lagrange;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.stencil.RadialRule;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Kernel;

/** Integrates data against a kernel along a half line, on panels that are split until they resolve the data. */
final class OutsideRule {
    /** The most panel splits on one half line. Data that oscillate forever would need unboundedly many. */
    private static final int MOST_SPLITS = 2048;

    /**
     * The data at a panel's ends are evaluated this fraction of its length inwards, since an end may lie on the
     * boundary or on a jump.
     */
    private static final double INSET = 1e-9;

    /** Beyond this multiple of the search distance, the fourth power of a coordinate would overflow. */
    private static final double FARTHEST = 1e60;

    /** The data count as oscillating if they have more peaks than this in an octave, an interval from r to 2r. */
    private static final int OSCILLATING = 4;

    /**
     * The steepness of the window that fades out oscillating data. It leaves the smallest error over some tens of
     * periods.
     */
    private static final double STEEPNESS = 2;

    private final RadialRule radial;
    private final GaussRule gauss;
    private final double[][] toEnds;
    private final DoubleFunction<double[]> data;
    private final double tolerance;
    private final double floor;
    private double seen;
    private double unsure;
    private int splits;

    /** A panel, with the data at its start, at its Gauss nodes and at its end. */
    private record Panel(
            double start, double length, double[] distances, double[] weights, double[][] values, double error) {}

    /**
     * Makes the rule.
     *
     * @param toEnds the result of {@link #toEnds} for the Gauss rule
     * @param floor the size of a change in the data that is only rounding
     */
    OutsideRule(
            RadialRule radial,
            GaussRule gauss,
            double[][] toEnds,
            DoubleFunction<double[]> data,
            double tolerance,
            double floor) {
        this.radial = radial;
        this.gauss = gauss;
        this.toEnds = toEnds;
        this.data = data;
        this.tolerance = tolerance;
        this.floor = floor;
    }

    /** {@return for each end of a panel, the weights that extrapolate the values at the nodes to that end} */
    static double[][] toEnds(GaussRule gauss) {
        return DoubleStream.of(INSET, 1 - INSET)
                .mapToObj(end -> IntStream.range(0, gauss.size())
                        .mapToDouble(k -> Lagrange.term(1, k, gauss.size(), gauss::node, end))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** {@return an estimate of the relative error left by the limit on panel splits} */
    double doubt() {
        return unsure == 0 ? 0 : unsure / seen;
    }

    /** Adds the integral over an interval. The function {@code longest} bounds a panel's length, given its start. */
    void add(double from, double to, DoubleUnaryOperator longest, double[] sums) {
        walk(from, to, longest, panel -> add(panel, _ -> 1, sums));
    }

    /**
     * Adds the integral up to the kernel's horizon, one octave at a time. The sum stops once the remainder is
     * negligible, but not before the distance {@code searched}. For oscillating data it stops sooner, once fading them
     * out gives the same sum in two successive octaves.
     */
    void addTail(double from, double searched, DoubleUnaryOperator longest, double[] sums) {
        Kernel kernel = radial.kernel();
        double[] faded = null;
        for (double r = from; r < kernel.horizon(); r *= 2) {
            List<Panel> octave = new ArrayList<>();
            walk(r, Math.min(2 * r, kernel.horizon()), longest, octave::add);
            double[] earlier = faded;
            faded = turns(octave) > OSCILLATING && Double.isInfinite(kernel.horizon()) ? faded(octave, r, sums) : null;
            if (faded != null
                    && earlier != null
                    && (apart(faded, earlier) <= tolerance * seen || splits > MOST_SPLITS / 3)) {
                // The changes still to come fall no faster than the kernel's tail.
                unsure = Math.hypot(
                        unsure,
                        apart(faded, earlier) > tolerance * seen
                                ? apart(faded, earlier) / (1 - kernel.tail(2 * r) / kernel.tail(r))
                                : 0);
                System.arraycopy(faded, 0, sums, 0, sums.length);
                return;
            }
            octave.forEach(panel -> add(panel, _ -> 1, sums));
            double[] farthest = octave.getLast().values[gauss.size() + 1];
            if (r > FARTHEST * searched
                    || kernel.tail(2 * r) == 0
                    || (r > searched && Vectors.norm(farthest) * kernel.tail(2 * r) <= tolerance * seen)) {
                Vectors.addScaled(kernel.tail(2 * r), farthest, sums);
                return;
            }
        }
    }

    /** {@return the number of local maxima of the first shape that stand out by more than rounding} */
    private int turns(List<Panel> panels) {
        int turns = 0;
        for (Panel panel : panels) {
            for (int k = 2; k < panel.values.length; k++) {
                double middle = panel.values[k - 1][0];
                turns += middle - Math.max(panel.values[k - 2][0], panel.values[k][0]) > floor + 16 * Math.ulp(middle)
                        ? 1
                        : 0;
            }
        }
        return turns;
    }

    /**
     * {@return the sums plus the whole remaining integral, with the data faded smoothly into their mean over an octave}
     */
    private double[] faded(List<Panel> octave, double start, double[] sums) {
        DoubleUnaryOperator kept = r -> 1 / (1 + Math.exp(STEEPNESS * (start / (2 * start - r) - start / (r - start))));
        DoubleUnaryOperator bump = r -> kept.applyAsDouble(r) * (1 - kept.applyAsDouble(r));
        double[] all = sums.clone();
        double[] mean = new double[sums.length];
        double bumps = 0;
        double rest = radial.kernel().tail(start);
        for (Panel panel : octave) {
            rest -= add(panel, kept, all);
            bumps += add(panel, bump, mean);
        }
        Vectors.addScaled(rest / bumps, mean, all);
        return all;
    }

    /** Adds a panel's integral of the data times a window function, and returns the sum of the windowed weights. */
    private static double add(Panel panel, DoubleUnaryOperator window, double[] sums) {
        double mass = 0;
        for (int k = 1; k < panel.values.length - 1; k++) {
            double weight = panel.weights[k] * window.applyAsDouble(panel.distances[k]);
            mass += weight;
            for (int shape = 0; shape < sums.length; shape++) {
                sums[shape] += weight * panel.values[k][shape];
            }
        }
        return mass;
    }

    private void walk(double from, double to, DoubleUnaryOperator longest, Consumer<Panel> sink) {
        for (double r = from; r < to; ) {
            double length = Math.min(to - r, longest.applyAsDouble(r));
            Panel panel = panel(r, length);
            for (int k = 0; k < panel.values.length; k++) {
                for (int shape = 0; shape < panel.values[k].length; shape++) {
                    seen += panel.weights[k] * Math.abs(panel.values[k][shape]);
                }
            }
            accept(panel, sink);
            r = Math.max(r + length, Math.nextUp(r));
        }
    }

    private void accept(Panel panel, Consumer<Panel> sink) {
        if (panel.error > tolerance * seen && panel.length > INSET * panel.start) {
            if (splits++ < MOST_SPLITS) {
                double[] gap = gap(panel);
                accept(panel(panel.start, gap[0] - panel.start), sink);
                if (gap[1] > gap[0]) {
                    sink.accept(panel(gap[0], gap[1] - gap[0]));
                }
                accept(panel(gap[1], panel.start + panel.length - gap[1]), sink);
                return;
            }
            unsure = Math.hypot(unsure, panel.error);
        }
        sink.accept(panel);
    }

    /**
     * {@return a very short interval that brackets a jump in a panel or, if there is no jump, the panel's midpoint
     * twice}
     */
    private double[] gap(Panel panel) {
        int widest = 1;
        for (int k = 2; k < panel.values.length; k++) {
            widest = apart(panel.values[k], panel.values[k - 1]) > apart(panel.values[widest], panel.values[widest - 1])
                    ? k
                    : widest;
        }
        double[] ends = {panel.distances[widest - 1], panel.distances[widest]};
        double[][] values = {panel.values[widest - 1], panel.values[widest]};
        double height = apart(values[0], values[1]);
        while (ends[1] - ends[0] > Math.max(tolerance * panel.length, 4 * Math.ulp(ends[1]))) {
            double middle = (ends[0] + ends[1]) / 2;
            double[] between = data.apply(middle);
            int moved = apart(between, values[0]) < apart(between, values[1]) ? 0 : 1;
            ends[moved] = middle;
            values[moved] = between;
            if (apart(values[0], values[1]) < height / 2) {
                return Vectors.filled(2, panel.start + panel.length / 2);
            }
        }
        return ends;
    }

    private static double apart(double[] one, double[] other) {
        double sum = 0;
        for (int shape = 0; shape < one.length; shape++) {
            sum += Math.abs(one[shape] - other[shape]);
        }
        return sum;
    }

    /**
     * Evaluates a panel. Its error is estimated by comparing the data at its ends with the polynomial through its
     * nodes, which reveals a jump anywhere in the panel.
     */
    private Panel panel(double start, double length) {
        int count = gauss.size();
        double[] distances = new double[count + 2];
        double[] weights = new double[count + 2];
        double[][] values = new double[count + 2][];
        double mass = 0;
        for (int k = 0; k < values.length; k++) {
            distances[k] = start + length * (k == 0 ? INSET : k > count ? 1 - INSET : gauss.node(k - 1));
            weights[k] = k == 0 || k > count ? 0 : length * gauss.weight(k - 1) * radial.density(distances[k]);
            values[k] = data.apply(distances[k]);
            mass += weights[k];
        }
        double error = 0;
        for (int side = 0; side < 2; side++) {
            double[] atEnd = values[side * (count + 1)];
            for (int shape = 0; shape < atEnd.length; shape++) {
                double miss = atEnd[shape];
                double range = 0;
                for (int k = 0; k < count; k++) {
                    miss -= toEnds[side][k] * values[k + 1][shape];
                    range = Math.max(range, Math.abs(values[k + 1][shape] - atEnd[shape]));
                }
                if (Math.abs(miss) > floor + 16 * Math.ulp(atEnd[shape])) {
                    // On smooth data the Gauss rule has twice the order of the extrapolating polynomial.
                    error = Math.max(error, Math.abs(miss) * Math.min(1, count * Math.abs(miss) / range));
                }
            }
        }
        return new Panel(start, length, distances, weights, values, mass * error / count);
    }
}
