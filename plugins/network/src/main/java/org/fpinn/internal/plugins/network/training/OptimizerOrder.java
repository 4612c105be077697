package org.fpinn.internal.plugins.network.training;

import org.fpinn.internal.plugins.network.options.Settings;

/**
 * The defaults for first-order and for second-order optimizers. A second-order optimizer factorizes the Gram matrix. It
 * gains far more in a step, but its cost grows with the parameters and with the square of the points, so it gets a
 * smaller network, more points and fewer steps.
 *
 * @param firstReview the step by which the loss has left its first plateau
 * @param settlingShare the fraction of a run that the network needs to adapt to a change of its problem
 */
record OptimizerOrder(
        boolean factorizes,
        int width,
        int points,
        int mostSteps,
        int mostInverseSteps,
        int firstReview,
        double settlingShare) {
    static final OptimizerOrder FIRST = new OptimizerOrder(false, 64, 128, 50_000, 50_000, 2000, 0.03);
    static final OptimizerOrder SECOND = new OptimizerOrder(true, 32, 256, 3000, 1000, 100, 0.02);

    static OptimizerOrder of(Settings settings) {
        return settings.training().optimizer().type().isSecondOrder() ? SECOND : FIRST;
    }

    /**
     * {@return the number of first steps that linearize the equation at the user's guess} They are enough to solve that
     * linear equation roughly.
     */
    int guessedSteps() {
        return firstReview / 5;
    }
}
