package org.fpinn.internal.plugins.network.training;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * Tracks a run's progress, and decides when the run ends. Besides the limits on steps and time, a run with a tolerance
 * winds down once its residual is below the tolerance or has stopped falling. Winding down takes as many steps again,
 * over which the learning rate falls to 0.
 *
 * @param review the next step at which the residual is compared with the residual after half as many steps
 * @param reviewed the lowest residual up to the last review
 * @param turn the step at which winding down began, or 0
 * @param turnProgress the progress at that step
 */
record Schedule(Limits limits, int review, double reviewed, int turn, double turnProgress) {
    /** If doubling the steps lowers the residual by less than this factor, the run starts to wind down. */
    private static final double WORTHWHILE = 1.3;

    /** If the residual is below the tolerance by this factor, the run ends without winding down further. */
    private static final double SURPASSED = 30;

    /** The limits that end a run. A tolerance of 0 never ends it. */
    record Limits(@Nullable Integer steps, @Nullable Double maxSeconds, double tolerance) {
        static Limits of(Settings settings) {
            return new Limits(
                    settings.training().steps(),
                    settings.maxSeconds(),
                    Objects.requireNonNull(settings.training().tolerance()));
        }
    }

    static Schedule start(Limits limits, OptimizerOrder order) {
        return new Schedule(limits, order.firstReview(), Double.MAX_VALUE, 0, 0);
    }

    Schedule read(Map<String, Tensor> tensors) {
        NamedEntries stored =
                NamedEntries.in(tensors, "schedule").orPacked("review", "reviewed", "turn", "turn-progress");
        return new Schedule(
                limits,
                stored.count("review"),
                stored.number("reviewed"),
                stored.count("turn"),
                stored.number("turn-progress"));
    }

    void putIn(Map<String, Tensor> tensors) {
        NamedEntries.in(tensors, "schedule")
                .put("review", review)
                .put("reviewed", reviewed)
                .put("turn", turn)
                .put("turn-progress", turnProgress);
    }

    /** With limits on both steps and time, the time sets the progress only when it threatens to cut the run short. */
    double progress(int steps, double seconds) {
        Integer limit = limits.steps();
        Double budget = limits.maxSeconds();
        double byTime = budget == null ? 0 : seconds / budget;
        double byLimits = limit == null ? byTime : Math.max((double) steps / limit, 2 * byTime - 1);
        double windingDown = turn == 0 ? 0 : turnProgress + (1 - turnProgress) * (steps - turn) / turn;
        return Math.clamp(Math.max(byLimits, windingDown), 0, 1);
    }

    Schedule after(Losses losses, double progress) {
        if (limits.tolerance() == 0 || turn > 0 || losses.steps() < Losses.WINDOW) {
            return this;
        }
        double least = Math.sqrt(losses.best());
        boolean due = losses.steps() == review;
        if (least < limits.tolerance() || (due && least > reviewed / WORTHWHILE)) {
            return new Schedule(limits, review, reviewed, losses.steps(), progress);
        }
        return due ? new Schedule(limits, 2 * review, least, 0, 0) : this;
    }

    Optional<Outcome> end(Losses losses, double seconds) {
        Integer limit = limits.steps();
        Double budget = limits.maxSeconds();
        if (limit != null && losses.steps() >= limit) {
            return Optional.of(Outcome.STEPS);
        }
        if (budget != null && losses.steps() > 0 && seconds >= budget) {
            return Optional.of(Outcome.MAX_SECONDS);
        }
        return turn > 0 && (losses.steps() >= 2 * turn || losses.residual() < limits.tolerance() / SURPASSED)
                ? Optional.of(Outcome.TOLERANCE)
                : Optional.empty();
    }
}
