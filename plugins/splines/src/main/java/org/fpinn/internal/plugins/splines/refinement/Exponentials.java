package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Caputo's kernel of an order g below 1, as a sum of exponentials: the trapezoidal rule in log q for {@code Gamma(g) t^-g = integral of exp(-q t) q^(g-1) dq}. For the order 1 there are none.
 *
 * @param rates rising
 * @param beyond the integral of all the faster ones, which is the multiple of the first derivative that they come to
 */
record Exponentials(double[] rates, double[] weights, double beyond) {
    /** An exponential is gone after this many of its times. */
    static final double GONE = 40;

    /** The rule errs by about {@code exp(-pi^2 / spacing)}, which is 2e-11. */
    private static final double SPACING = 0.4;

    /** All rates below this over the final time act as one, up to the square of that share. */
    private static final double SLOWEST = 1e-5;

    static Exponentials of(double order, double until, double shortestStep) {
        if (order == 1) {
            return new Exponentials(new double[0], new double[0], 1);
        }
        int count = 2 + (int) (Math.log(GONE * until / (SLOWEST * shortestStep)) / SPACING);
        double[] rates = IntStream.range(0, count)
                .mapToDouble(m -> SLOWEST / until * Math.exp(m * SPACING))
                .toArray();
        double constant = SPACING * Math.sin(Math.PI * order) / Math.PI;
        double[] weights = Arrays.stream(rates)
                .map(rate -> constant * Math.pow(rate, order))
                .toArray();
        // The first term stands for the geometric series of itself and all slower ones.
        double sum = -1 / Math.expm1(-order * SPACING);
        weights[0] *= sum;
        rates[0] /= -Math.expm1(-(order + 1) * SPACING) * sum;
        return new Exponentials(
                rates, weights, weights[count - 1] / rates[count - 1] / Math.expm1((1 - order) * SPACING));
    }
}
