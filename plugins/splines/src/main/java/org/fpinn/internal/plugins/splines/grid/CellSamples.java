package org.fpinn.internal.plugins.splines.grid;

/** Evenly spaced samples of a function in a cell, which show whether a polynomial can approximate the function. */
public final class CellSamples {
    /** The number of samples along each axis of a cell, enough to take sixth differences. */
    public static final int COUNT = 8;

    private static final double[] SIXTH_DIFFERENCE = {1, -6, 15, -20, 15, -6, 1};

    private CellSamples() {}

    public static double[][] places(CellTree tree, Cell cell) {
        double[][] places = new double[Math.powExact(COUNT, tree.dimension())][tree.dimension()];
        for (int k = 0; k < places.length; k++) {
            for (int axis = 0, rest = k; axis < tree.dimension(); axis++, rest /= COUNT) {
                places[k][axis] = tree.coordinate(cell, axis, Math.clamp(rest % COUNT / (COUNT - 1.0), 1e-6, 1 - 1e-6));
            }
        }
        return places;
    }

    /** {@return the greatest sixth difference of a cell's samples, leaving out those that are NaN} */
    public static double roughness(double[] samples) {
        double greatest = 0;
        for (int step = 1; step < samples.length; step *= COUNT) {
            for (int first = 0; first < samples.length; first++) {
                if (first / step % COUNT + SIXTH_DIFFERENCE.length <= COUNT) {
                    double sum = 0;
                    for (int k = 0; k < SIXTH_DIFFERENCE.length; k++) {
                        sum += SIXTH_DIFFERENCE[k] * samples[first + k * step];
                    }
                    greatest = Math.abs(sum) > greatest ? Math.abs(sum) : greatest;
                }
            }
        }
        return greatest;
    }
}
