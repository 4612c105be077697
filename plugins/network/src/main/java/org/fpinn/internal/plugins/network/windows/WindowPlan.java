package org.fpinn.internal.plugins.network.windows;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.options.TrainingOptions;
import org.fpinn.internal.plugins.network.training.NetworkPlan;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.spi.Equations;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.TimeDerivative;

/**
 * A plan that trains a network for each time window. Each window uses the settings resolved for the whole interval,
 * with its own scales.
 */
public record WindowPlan(NetworkPlan whole, Settings settings) implements TrainingPlan {
    /**
     * Unless windows are asked for, they are used only if the time interval is more than this many times as long as the
     * first window.
     */
    private static final double LEAST_WINDOWS = 2.5;

    /**
     * All windows together may take {@code BUDGETS} times the steps of a single network, but each gets at least
     * {@code LEAST_STEPS}.
     */
    private static final double BUDGETS = 2;

    private static final int LEAST_STEPS = 100;

    /** {@return the plan in windows, if they are asked for or are needed} */
    public static Optional<WindowPlan> of(NetworkPlan whole, TrainingOptions given) {
        Problem problem = whole.task().problem();
        TimeDerivative time = problem.equation().time();
        boolean asked = Boolean.TRUE.equals(given.windows());
        if (time == null
                || !whole.task().unknowns().isEmpty()
                || whole.task().equations().count() > 1
                || !Orders.isCaputo(time)
                || !whole.settings().trial().scaling()) {
            if (asked) {
                throw new InvalidOptionException(
                        "training.windows",
                        "windows need one field, Caputo's derivative of an order up to 1, trial.scaling, and no unknowns");
            }
            return Optional.empty();
        }
        if (!asked && (given.windows() != null || !given.isOpen())) {
            return Optional.empty();
        }
        double count = time.until()
                / new WindowLength(whole.trial().likeness(), whole.trial().embedding())
                        .after(new FinishedWindows(List.of()));
        TrainingOptions resolved = whole.settings().training().withWindows(true);
        Integer steps = resolved.steps();
        if (steps != null && given.steps() == null) {
            resolved =
                    resolved.withSteps(Math.clamp((long) (steps * BUDGETS / Math.max(count, 1)), LEAST_STEPS, steps));
        }
        return asked || count > LEAST_WINDOWS
                ? Optional.of(new WindowPlan(
                        whole, whole.settings().with(whole.settings().trial(), resolved)))
                : Optional.empty();
    }

    public static Model load(Equations equations, Settings settings, Map<String, Tensor> tensors) {
        return WindowedModel.load(equations, settings, tensors);
    }

    @Override
    public Task task() {
        return whole.task();
    }

    @Override
    public long memoryBytes() {
        return whole.memoryBytes();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(whole.notes().stream(), Stream.of("windows: the time is solved one window after another"))
                .toList();
    }

    @Override
    public Iteration start(Map<String, Tensor> state) {
        return new WindowMarch(this, state, Tensor.under(state, WindowMarch.EARLIER));
    }

    @Override
    public Iteration startFrom(Map<String, Tensor> earlier) {
        if (!earlier.containsKey(WindowedModel.ENDS)) {
            throw new IllegalArgumentException("it has no windows in time, as this run has");
        }
        return new WindowMarch(this, Map.of(), earlier);
    }
}
