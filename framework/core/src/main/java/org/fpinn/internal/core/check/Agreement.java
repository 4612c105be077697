package org.fpinn.internal.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The difference between a solution and walk-on-spheres estimates at some points. Each figure is an L2 norm relative to
 * the norm of the estimates.
 *
 * @param difference the norm of the differences
 * @param noise the norm of the standard errors, which is the difference to expect of an exact solution
 * @param leastError the part of the difference that the noise cannot explain, or 0
 */
public record Agreement(double difference, double noise, double leastError) {
    /**
     * The exponent in the chi-squared tail bound of Laurent and Massart. With this value, noise alone is mistaken for
     * an error less than once in 1,000 times.
     */
    private static final double LOG_ODDS = 7;

    /** Compares a solution's values with the walk-on-spheres estimates at the same points. */
    public static Agreement of(double[] values, List<WalkOnSpheres.Mean> walks) {
        double size = norm(walks.stream().mapToDouble(WalkOnSpheres.Mean::value));
        double scale = size > 0 ? size : Math.max(norm(Arrays.stream(values)), Double.MIN_NORMAL);
        double difference = norm(IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] - walks.get(i).value()))
                / scale;
        double[] variances = walks.stream()
                .mapToDouble(mean -> Math.pow(mean.standardError() / scale, 2))
                .toArray();
        double expected = Arrays.stream(variances).sum();
        double explained = expected
                + 2 * Math.sqrt(LOG_ODDS) * norm(Arrays.stream(variances))
                + 2 * LOG_ODDS * Arrays.stream(variances).max().orElse(0);
        return new Agreement(
                difference, Math.sqrt(expected), Math.sqrt(Math.max(0, difference * difference - explained)));
    }

    private static double norm(DoubleStream values) {
        return values.reduce(0, Math::hypot);
    }
}
