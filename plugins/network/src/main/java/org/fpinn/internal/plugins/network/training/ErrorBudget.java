package org.fpinn.internal.plugins.network.training;

/**
 * Chooses how many collocation points the error equation can afford. It uses nominal costs instead of timings, so that
 * a run gives the same result on any machine.
 *
 * @param training the cost of a training step
 * @param batch the number of collocation points in a training step
 * @param fine the cost of the residuals under the fine scheme
 */
record ErrorBudget(StepCost training, int steps, int batch, StepCost fine) {
    /**
     * The error estimate may take this fraction of the training time, and is always allowed {@code LEAST_NANOSECONDS}.
     */
    private static final double SHARE = 0.2;

    private static final double LEAST_NANOSECONDS = 5e7;

    /**
     * With fewer than {@code LEAST_POINTS}, the fit misses a mode that the equation amplifies. Very short runs get
     * fewer: one point for every {@code SEEN_A_POINT} points that they trained on, and at least {@code FEWEST_POINTS}.
     */
    static final int LEAST_POINTS = 250;

    private static final int SEEN_A_POINT = 32;
    private static final int FEWEST_POINTS = 48;

    /** The points are limited because the cost grows with the cube of their number. */
    private static final int MOST_POINTS = 2500;

    /** The nanoseconds of the factorizations for all dampings, divided by the cube of the number of points. */
    private static final double FACTORIZING = 0.1;

    /** The error estimate may use as much memory as a training step, and is always allowed this many bytes. */
    private static final double BYTES = 400 << 20;

    /** This many validation points give the size of the remaining residual to about 10%. */
    private static final int MOST_HELD_OUT = 160;

    static int heldOut(int points) {
        return Math.min(points / 5, MOST_HELD_OUT);
    }

    /** {@return the number of points that a fit can afford, given the cost of its rows} */
    int points(StepCost fit) {
        double nanoseconds = Math.max(LEAST_NANOSECONDS, SHARE * steps * training.nanoseconds(batch));
        double bytes = Math.max(BYTES, (double) training.memoryBytes(batch));
        int least = Math.clamp((long) steps * batch / SEEN_A_POINT, FEWEST_POINTS, LEAST_POINTS);
        StepCost dense = fit.once(OptimizerOrder.SECOND);
        StepCost sparse = fine.once(OptimizerOrder.FIRST);
        int count = MOST_POINTS;
        while (count > least
                && (dense.nanoseconds(count)
                                        + sparse.nanoseconds(count + 2 * heldOut(count))
                                        + FACTORIZING * count * count * count
                                > nanoseconds
                        || dense.memoryBytes(count) > bytes)) {
            count = count * 9 / 10;
        }
        return count;
    }
}
