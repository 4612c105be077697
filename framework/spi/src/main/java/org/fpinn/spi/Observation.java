package org.fpinn.spi;

/**
 * A measured value of the solution.
 *
 * @param x the place
 * @param t the time, which is 0 in a steady problem
 * @param field the index of the field that was measured
 * @param u the value
 */
@Experimental
public record Observation(double[] x, double t, int field, double u) {}
