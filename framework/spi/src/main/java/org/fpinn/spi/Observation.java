package org.fpinn.spi;

/**
 * A measured value of the solution.
 *
 * @param x the place
 * @param t the time, which is 0 in a steady problem
 * @param field the index of the field that was measured
 * @param u the value
 * @param sigma the standard deviation of the value's noise, or NaN if that is not known
 */
@Experimental
public record Observation(double[] x, double t, int field, double u, double sigma) {
    /**
     * Creates an observation whose noise is not known.
     *
     * @param x the place
     * @param t the time
     * @param field the index of the field
     * @param u the value
     */
    public Observation(double[] x, double t, int field, double u) {
        this(x, t, field, u, Double.NaN);
    }
}
