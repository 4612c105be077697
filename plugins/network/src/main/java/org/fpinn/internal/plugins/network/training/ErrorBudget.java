package org.fpinn.internal.plugins.network.training;

/**
 * How many points the equation for the error can afford. It goes by nominal costs, so that a run repeats on any machine.
 *
 * @param training the cost of a step of training
 * @param batch the points of each of its steps
 * @param fine that of the residuals under the fine scheme
 */
record ErrorBudget(StepCost training, int steps, int batch, StepCost fine) {
    /** It may take this share of the training's time, and always these nanoseconds. */
    private static final double SHARE = 0.2;

    private static final double LEAST_NANOSECONDS = 5e7;

    /** Fewer points miss a mode that the equation amplifies. The shortest runs get one for so many that they saw. */
    static final int LEAST_POINTS = 250;

    private static final int SEEN_A_POINT = 32;
    private static final int FEWEST_POINTS = 48;

    /** More would cost their cube. */
    private static final int MOST_POINTS = 2500;

    /** The nanoseconds of a factorization for each damping, over the cube of the points. */
    private static final double FACTORIZING = 0.1;

    /** It may take as much memory as a step, and always this much. */
    private static final double BYTES = 400 << 20;

    /** So many points give the size of what a fit leaves to about a tenth. */
    private static final int MOST_HELD_OUT = 160;

    static int heldOut(int points) {
        return Math.min(points / 5, MOST_HELD_OUT);
    }

    /** {@return the points of a fit whose rows have some cost} */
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
