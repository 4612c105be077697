package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.numerics.algebra.Vectors;

/**
 * The Caputo derivative of order g, or the first derivative, of the polynomials that interpolate a trajectory's last
 * steps.
 *
 * <p>The last step is integrated exactly, and the earlier steps with the kernel replaced by {@link Exponentials}. Each
 * exponential keeps one history vector, so the cost of a step does not grow with the number of steps.
 */
final class BackwardDerivative {
    /** Below this value of rate times step, the recurrence for the moments loses digits, so their series is used. */
    private static final double SERIES_LIMIT = 4;

    private final double order;

    private final double[] rates;
    private final double[] weights;
    private final double[][] memory;

    /** The number of exponentials, counted from the slowest, whose history vectors are up to date. */
    private int held;

    private Step lastStep = new Step(0, new double[1][], new double[1][]);

    /** The derivative at a new time is {@code lead * c + rest}, where c holds the coefficients at that time. */
    record Formula(double lead, double[] rest) {}

    BackwardDerivative(double order, double until, double shortestStep, int size) {
        this.order = order;
        Exponentials kernel = Exponentials.of(order, until, shortestStep);
        rates = kernel.rates();
        weights = kernel.weights();
        memory = new double[rates.length][size];
    }

    /** {@return the formula for the step that follows a trajectory} */
    Formula formula(Trajectory past, double t) {
        int last = past.size() - 1;
        double step = t - past.time(last);
        double[][] slopes = slopes(nodes(past, past.size(), t));
        double[] rest = new double[past.last().length];
        for (int k = 1; k < slopes.length; k++) {
            Vectors.addScaled(local(slopes[k], step), past.coefficients(past.size() - k), rest);
        }
        recall(step);
        for (int m = 0; m < rates.length && rates[m] * step < Exponentials.GONE; m++) {
            Vectors.addScaled(weights[m] * Math.exp(-rates[m] * step), memory[m], rest);
        }
        return new Formula(local(slopes[0], step), rest);
    }

    /** {@return the formula's leading coefficient after a run of equal steps of a given length} */
    double settledLead(double step) {
        return local(
                slopes(IntStream.rangeClosed(0, Trajectory.DEGREE)
                        .asDoubleStream()
                        .toArray())[0],
                step);
    }

    /** Adds a trajectory's last step to the history vectors. */
    void remember(Trajectory past) {
        int last = past.size() - 1;
        double step = past.time(last) - past.time(last - 1);
        double[][] slopes = slopes(nodes(past, last, past.time(last)));
        // Taking differences keeps a large constant out of the sums, where it would cause cancellation.
        double[][] changes = new double[rates.length == 0 ? 0 : slopes.length][];
        Arrays.setAll(changes, k -> Vectors.minus(past.coefficients(last - k), past.coefficients(last)));
        recall(step);
        lastStep = new Step(step, slopes, changes);
        held = 0;
        for (; held < rates.length && rates[held] * step < Exponentials.GONE; held++) {
            Vectors.scale(Math.exp(-rates[held] * step), memory[held]);
            lastStep.addTo(rates[held], memory[held]);
        }
    }

    /**
     * Restores the dropped exponentials that do not decay within a step of this length. They had decayed over the last
     * step, so their history consists of that step alone.
     */
    private void recall(double step) {
        for (; held < rates.length && rates[held] * step < Exponentials.GONE; held++) {
            Arrays.fill(memory[held], 0);
            lastStep.addTo(rates[held], memory[held]);
        }
    }

    /**
     * A step's length, the derivatives of its Lagrange polynomials, and the coefficient differences that these
     * multiply.
     */
    private record Step(double length, double[][] slopes, double[][] changes) {
        void addTo(double rate, double[] memory) {
            double[] moments = moments(rate * length, changes.length - 1);
            for (int k = 1; k < changes.length; k++) {
                Vectors.addScaled(Vectors.dot(slopes[k], moments), changes[k], memory);
            }
        }
    }

    /** {@return how far each interpolation node of a step lies before the step's end, in units of the step's length} */
    private static double[] nodes(Trajectory past, int step, double t) {
        double[] nodes = new double[Trajectory.degree(step) + 1];
        for (int k = 1; k < nodes.length; k++) {
            nodes[k] = (t - past.time(step - k)) / (t - past.time(step - 1));
        }
        return nodes;
    }

    /**
     * {@return for each Lagrange polynomial of the nodes, the coefficients of minus its derivative, lowest power first}
     */
    private static double[][] slopes(double[] nodes) {
        double[][] slopes = new double[nodes.length][nodes.length - 1];
        for (int k = 0; k < nodes.length; k++) {
            double[] powers = new double[nodes.length];
            powers[0] = 1;
            for (int m = 0; m < nodes.length; m++) {
                for (int n = nodes.length - 1; n >= 0 && m != k; n--) {
                    powers[n] = ((n > 0 ? powers[n - 1] : 0) - nodes[m] * powers[n]) / (nodes[k] - nodes[m]);
                }
            }
            Arrays.setAll(slopes[k], n -> -(n + 1) * powers[n + 1]);
        }
        return slopes;
    }

    private double local(double[] slope, double step) {
        if (order == 1) {
            return slope[0] / step;
        }
        double sum = 0;
        for (int n = 0; n < slope.length; n++) {
            sum += slope[n] / (n + 1 - order);
        }
        return sum * Math.pow(step, -order) / Gamma.gamma(1 - order);
    }

    /** {@return the integrals of {@code exp(-z x) x^n} from 0 to 1} */
    private static double[] moments(double z, int count) {
        double[] moments = new double[count];
        double end = Math.exp(-z);
        for (int n = 0; n < count; n++) {
            if (z > SERIES_LIMIT) {
                moments[n] = ((n == 0 ? 1 : n * moments[n - 1]) - end) / z;
            } else {
                double term = end / (n + 1);
                for (int k = n + 2; moments[n] + term != moments[n]; k++) {
                    moments[n] += term;
                    term *= z / k;
                }
            }
        }
        return moments;
    }
}
