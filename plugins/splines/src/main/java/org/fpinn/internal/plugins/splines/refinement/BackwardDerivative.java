package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.numerics.algebra.Vectors;

/**
 * The Caputo derivative of order g, or the first derivative, of the polynomials through a trajectory's last steps.
 *
 * <p>The last step is integrated exactly, and those before it by {@link Exponentials}. Each of them keeps one vector, so a step's cost does not grow with the number of steps. */
final class BackwardDerivative {
    /** Below this rate, the recurrence for the moments loses digits and their series does not. */
    private static final double SERIES_LIMIT = 4;

    private final double order;

    private final double[] rates;
    private final double[] weights;
    private final double[][] memory;

    /** How many of the slowest exponentials are up to date. */
    private int held;

    private Step lastStep = new Step(0, new double[1][], new double[1][]);

    /** The derivative at a new time is {@code lead * c + rest}, for the coefficients c there. */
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

    /** {@return the lead that steps of one length settle at} */
    double settledLead(double step) {
        return local(
                slopes(IntStream.rangeClosed(0, Trajectory.DEGREE)
                        .asDoubleStream()
                        .toArray())[0],
                step);
    }

    /** Takes a trajectory's last step into the memory. */
    void remember(Trajectory past) {
        int last = past.size() - 1;
        double step = past.time(last) - past.time(last - 1);
        double[][] slopes = slopes(nodes(past, last, past.time(last)));
        // Differences keep a large constant out of the sums, where it would only cancel.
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

    /** Brings back the exponentials that outlast a step. Those that had been let go hold nothing from before the last one. */
    private void recall(double step) {
        for (; held < rates.length && rates[held] * step < Exponentials.GONE; held++) {
            Arrays.fill(memory[held], 0);
            lastStep.addTo(rates[held], memory[held]);
        }
    }

    /** A step's length, its polynomials' derivatives, and the differences of the coefficients that they multiply. */
    private record Step(double length, double[][] slopes, double[][] changes) {
        void addTo(double rate, double[] memory) {
            double[] moments = moments(rate * length, changes.length - 1);
            for (int k = 1; k < changes.length; k++) {
                Vectors.addScaled(Vectors.dot(slopes[k], moments), changes[k], memory);
            }
        }
    }

    /** {@return how many lengths of a step each of its polynomial's nodes lies before its end} */
    private static double[] nodes(Trajectory past, int step, double t) {
        double[] nodes = new double[Trajectory.degree(step) + 1];
        for (int k = 1; k < nodes.length; k++) {
            nodes[k] = (t - past.time(step - k)) / (t - past.time(step - 1));
        }
        return nodes;
    }

    /** {@return for each Lagrange polynomial of the nodes, minus its derivative by rising powers} */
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
