package org.fpinn.internal.core.method;

import java.util.Arrays;
import java.util.Map;
import org.fpinn.internal.core.background.Background;
import org.fpinn.internal.core.kind.Search;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/**
 * A task that is ready to be solved.
 *
 * @param task the task as the user stated it
 * @param method the method, with every option chosen
 * @param plan the method's plan for the task with its background subtracted
 */
public record PlannedTask(Task task, ConfiguredMethod<?> method, Plan plan, Background background) {
    /**
     * {@return the solve, from a saved state unless that is empty}
     *
     * @throws IllegalArgumentException if the state does not fit
     */
    public TaskSolver start(Map<String, Tensor> state) {
        double[] levels = background.levels();
        if (!state.isEmpty()
                && !background.isZero()
                && !Arrays.equals(Background.read(state, levels.length).levels(), levels)) {
            throw new IllegalArgumentException("its data had another constant background");
        }
        return new TaskSolver(
                this,
                task.goal() instanceof Goal.Inverse ? Search.start(method.type(), plan, state) : plan.start(state));
    }

    /**
     * {@return a new solve that starts from the stored model of another run}
     *
     * @throws IllegalArgumentException with the reason, if that model is of no use
     */
    public TaskSolver startFrom(Map<String, Tensor> earlier) {
        return new TaskSolver(this, plan.startFrom(earlier));
    }
}
