package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Caputo kernel of an order g below 1, as a sum of exponentials. The sum is the trapezoidal rule in log q for
 * {@code Gamma(g) t^-g = integral of exp(-q t) q^(g-1) dq}. For order 1 the sum is empty.
 *
 * @param rates the decay rates, in increasing order
 * @param beyond the time integral of all faster exponentials, which together act as this multiple of the first
 *     derivative
 */
record Exponentials(double[] rates, double[] weights, double beyond) {
    /** A term is dropped after this many time constants. */
    static final double GONE = 40;

    /** The rule errs by about {@code exp(-pi^2 / spacing)}, which is 2e-11. */
    private static final double SPACING = 0.4;

    /**
     * All rates below this number divided by the final time are merged into one term. The error is about the square of
     * this number.
     */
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
        // The first term stands for the geometric series of itself and all slower terms.
        double sum = -1 / Math.expm1(-order * SPACING);
        weights[0] *= sum;
        rates[0] /= -Math.expm1(-(order + 1) * SPACING) * sum;
        return new Exponentials(
                rates, weights, weights[count - 1] / rates[count - 1] / Math.expm1((1 - order) * SPACING));
    }
}
