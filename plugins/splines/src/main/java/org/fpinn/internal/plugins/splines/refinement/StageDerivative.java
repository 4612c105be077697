package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.List;
import org.fpinn.numerics.algebra.Vectors;

/**
 * A time derivative of y, of order up to 1, at the stages of a Runge-Kutta step. It is a weighted sum of auxiliary
 * functions z with {@code z' = y' - rate * z}, one for each of the {@link Exponentials}. The same Runge-Kutta step
 * integrates these functions.
 */
final class StageDerivative {
    /**
     * This number divided by the final time is a rate so high that {@code z = y' / rate} for any step. The first
     * derivative can thus be treated as one more auxiliary function.
     */
    private static final double INSTANT = 1e40;

    /** Steps whose lengths differ by less than this fraction are equal up to the rounding of times. */
    private static final double SAME = 1e-13;

    private final double[] rates;
    private final double[] weights;
    private final double[][] memory;

    /**
     * For each auxiliary function z and each stage, the weight of z at the step's start, followed by the weights of the
     * change of y up to each stage.
     */
    private double[][][] shares = {};

    private double length = Double.NaN;

    StageDerivative(double order, double until, double shortestStep, int size) {
        Exponentials kernel = Exponentials.of(order, until, shortestStep);
        rates = Vectors.joined(List.of(kernel.rates(), new double[] {INSTANT / until}));
        weights = Vectors.joined(List.of(kernel.weights(), new double[] {kernel.beyond() * INSTANT / until}));
        memory = new double[rates.length][size];
    }

    /** Prepares a step with a lower triangular Butcher tableau, whose first stage is the step's start. */
    void begin(double[][] tableau, double step) {
        if (!(Math.abs(step / length - 1) < SAME) || shares[0].length != tableau.length) {
            length = step;
            shares = Arrays.stream(rates)
                    .mapToObj(rate -> shares(tableau, rate * step))
                    .toArray(double[][][]::new);
        }
    }

    private static double[][] shares(double[][] tableau, double decay) {
        double[][] shares = new double[tableau.length][tableau.length];
        shares[0][0] = 1;
        for (int stage = 1; stage < tableau.length; stage++) {
            shares[stage][0] = 1;
            shares[stage][stage] = 1;
            for (int k = 0; k <= stage; k++) {
                for (int earlier = k; earlier < stage; earlier++) {
                    shares[stage][k] -= decay * tableau[stage][earlier] * shares[earlier][k];
                }
                shares[stage][k] /= 1 + decay * tableau[stage][stage];
            }
        }
        return shares;
    }

    /** {@return the weight that the change of y up to the stage {@code of} has in the derivative at {@code stage}} */
    double weight(int stage, int of) {
        double sum = 0;
        for (int m = 0; m < rates.length; m++) {
            sum += weights[m] * shares[m][stage][of];
        }
        return sum;
    }

    /**
     * {@return the derivative at the next stage, without the term for the change of y up to that stage} The argument
     * holds the changes of y up to the earlier stages.
     */
    double[] rest(List<double[]> changes) {
        int stage = changes.size() + 1;
        double[] rest = new double[memory[0].length];
        for (int m = 0; m < rates.length; m++) {
            Vectors.addScaled(weights[m] * shares[m][stage][0], memory[m], rest);
        }
        for (int earlier = 1; earlier < stage; earlier++) {
            Vectors.addScaled(weight(stage, earlier), changes.get(earlier - 1), rest);
        }
        return rest;
    }

    /** Ends the step, given the change of y up to each stage. */
    void keep(List<double[]> changes) {
        for (int m = 0; m < rates.length; m++) {
            double[] last = shares[m][changes.size()];
            Vectors.scale(last[0], memory[m]);
            for (int stage = 1; stage < last.length; stage++) {
                Vectors.addScaled(last[stage], changes.get(stage - 1), memory[m]);
            }
        }
    }
}
