package org.fpinn.internal.core.stages;

import java.util.HashMap;
import java.util.Map;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.internal.core.solver.Quality;

/**
 * One stage of training.
 *
 * @param number from 1; the stage 1 with no enlargement has the run's own settings
 * @param began the seconds of the run at its start, if the run has a budget of them
 */
record Stage(int number, int enlargements, double tolerance, double began) {
    /** Each takes two to three times as long as the one before, so the last takes about a quarter of an hour. */
    static final int MOST_ENLARGEMENTS = 3;

    /** The error need not fall as fast as the residual, so a stage aims this much lower. */
    private static final double MARGIN = 2;

    static Stage read(Map<String, Tensor> tensors) {
        double[] numbers = Tensor.read(tensors, "stage", 4);
        if (!(numbers[1] >= 0 && numbers[1] <= MOST_ENLARGEMENTS && numbers[2] >= 0)) {
            throw new IllegalArgumentException("its stage is out of range");
        }
        return new Stage((int) numbers[0], (int) numbers[1], numbers[2], numbers[3]);
    }

    /** {@return the state of this stage's training, with the stage} */
    Map<String, Tensor> stateOf(Iteration training) {
        Map<String, Tensor> state = new HashMap<>(training.state());
        state.put("stage", Tensor.vector(number, enlargements, tolerance, began));
        return state;
    }

    Plan plan(StagedPlan plan) {
        Double budget = plan.settings().training().maxSeconds();
        return number == 1 && enlargements == 0
                ? plan.first()
                : plan.later(enlargements, tolerance, budget == null ? null : budget - began);
    }

    /** {@return the stage after a miss} It is larger, unless this one met its tolerance and gained by that. */
    Stage next(Quality miss, boolean gained, double seconds) {
        double wanted = miss.relativeResidual() * miss.accuracy() / miss.estimatedError() / MARGIN;
        return new Stage(
                number + 1,
                enlargements + (gained && miss.relativeResidual() < tolerance ? 0 : 1),
                wanted > 0 ? Math.min(wanted, miss.relativeResidual() / MARGIN) : 0,
                seconds);
    }
}
