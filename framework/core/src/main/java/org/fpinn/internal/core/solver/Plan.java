package org.fpinn.internal.core.solver;

import java.util.List;
import java.util.Map;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.spi.Problem;

/** A task with every setting chosen. */
public interface Plan {
    Task task();

    /** {@return the settings, resolved} Planning them again gives the same plan. Threads stay as given. */
    Settings settings();

    /** {@return about how much heap solving needs} */
    long memoryBytes();

    /** {@return the keys that lower that need} */
    String memoryKeys();

    /** {@return what planning found, such as a symmetry, in a line each} */
    List<String> notes();

    /**
     * Starts on some nearby problems of the task, side by side.
     *
     * @param state what {@link Iteration#state} gave, or nothing for a new run
     * @throws IllegalArgumentException if the state does not fit
     */
    Approximation start(List<Problem> problems, Map<String, Tensor> state);
}
