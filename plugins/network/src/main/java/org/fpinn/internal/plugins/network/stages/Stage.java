package org.fpinn.internal.plugins.network.stages;

import java.util.HashMap;
import java.util.Map;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;

/**
 * One stage of training.
 *
 * @param number counts from 1; stage 1 with no enlargement uses the run's own settings
 * @param began the run's elapsed seconds when the stage started, if the run has a time budget
 */
record Stage(int number, int enlargements, double tolerance, double began) {
    /**
     * Each enlarged stage takes two to three times as long as the one before, so the last takes about a quarter of an
     * hour.
     */
    static final int MOST_ENLARGEMENTS = 3;

    /** The error may fall more slowly than the residual, so a stage's tolerance is lowered by this extra factor. */
    private static final double MARGIN = 2;

    static Stage read(Map<String, Tensor> tensors) {
        NamedEntries stored =
                NamedEntries.in(tensors, "stage").orPacked("number", "enlargements", "tolerance", "began");
        var stage = new Stage(
                stored.count("number"),
                stored.count("enlargements"),
                stored.number("tolerance"),
                stored.number("began"));
        if (!(stage.enlargements <= MOST_ENLARGEMENTS && stage.tolerance >= 0)) {
            throw new IllegalArgumentException("its stage is out of range");
        }
        return stage;
    }

    /** {@return the state of this stage's training, with the stage's own numbers added} */
    Map<String, Tensor> stateOf(Iteration training) {
        Map<String, Tensor> state = new HashMap<>(training.state());
        NamedEntries.in(state, "stage")
                .put("number", number)
                .put("enlargements", enlargements)
                .put("tolerance", tolerance)
                .put("began", began);
        return state;
    }

    TrainingPlan plan(StagedPlan plan) {
        Double budget = plan.settings().maxSeconds();
        return number == 1 && enlargements == 0
                ? plan.first()
                : plan.later(enlargements, tolerance, budget == null ? null : budget - began);
    }

    /**
     * {@return the stage that follows when this one has missed the accuracy} The network is enlarged, unless this stage
     * met its tolerance and clearly lowered the error.
     */
    Stage next(Quality miss, boolean gained, double seconds) {
        double wanted = miss.relativeResidual() * miss.accuracy() / miss.estimatedError() / MARGIN;
        return new Stage(
                number + 1,
                enlargements + (gained && miss.relativeResidual() < tolerance ? 0 : 1),
                wanted > 0 ? Math.min(wanted, miss.relativeResidual() / MARGIN) : 0,
                seconds);
    }
}
