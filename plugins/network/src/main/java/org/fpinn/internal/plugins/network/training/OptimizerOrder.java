package org.fpinn.internal.plugins.network.training;

import org.fpinn.internal.plugins.network.options.Settings;

/**
 * The defaults that follow from whether an optimizer factorizes. One that does gains far more in a step, and pays for each
 * parameter and each pair of points, so it gets a smaller network, more points and fewer steps.
 *
 * @param firstReview the step by which the loss has left its first plateau
 * @param settlingShare the share of a run in which the network follows a change of its problem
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

    /** {@return the steps in which the network roughly solves the equation as it is linearized at a guess} */
    int guessedSteps() {
        return firstReview / 5;
    }
}
