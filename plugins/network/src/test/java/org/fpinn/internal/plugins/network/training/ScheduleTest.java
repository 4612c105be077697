package org.fpinn.internal.plugins.network.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    @Test
    void aRunThatKeepsImprovingTakesAllItsSteps() {
        assertThat(length(1e-9, step -> 1.0 / step)).isEqualTo(1000);
    }

    @Test
    void aRunOnAPlateauEndsAtTwiceTheReviewThatFindsIt() {
        assertThat(length(1e-9, step -> 0.01)).isEqualTo(400);
    }

    @Test
    void aRunBelowItsToleranceEndsSoonAfter() {
        assertThat(length(0.01, step -> 1.0 / step)).isBetween(200, 240);
    }

    @Test
    void withoutAToleranceNothingEndsEarly() {
        assertThat(length(0, step -> 0)).isEqualTo(1000);
    }

    @Test
    void aGenerousTimeLimitLeavesTheScheduleToTheSteps() {
        Schedule schedule = Schedule.start(new Schedule.Limits(1000, 600.0, 0), OptimizerOrder.SECOND);
        assertThat(schedule.progress(1, 200)).isEqualTo(0.001);
        assertThat(schedule.progress(1, 600)).isEqualTo(1);
    }

    private static int length(double tolerance, IntToDoubleFunction residual) {
        Schedule schedule = Schedule.start(new Schedule.Limits(1000, null, tolerance), OptimizerOrder.SECOND);
        Losses losses = Losses.NONE;
        while (schedule.end(losses, 0).isEmpty()) {
            double progress = schedule.progress(losses.steps(), 0);
            losses = losses.after(Math.pow(residual.applyAsDouble(losses.steps() + 1), 2));
            schedule = schedule.after(losses, progress);
        }
        return losses.steps();
    }
}
