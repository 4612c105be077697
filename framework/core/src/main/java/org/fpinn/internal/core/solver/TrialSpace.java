package org.fpinn.internal.core.solver;

import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.core.base.NotFiniteException;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.spi.InvalidOptionException;

/** A family of functions in which solutions are sought. */
public interface TrialSpace {
    /** Why {@link #loadErrors} fails for a run that was cut short. */
    String UNFINISHED = "its error is estimated when the run ends; finish it with --resume";

    /** {@return why this space cannot serve a task, if it cannot} */
    default Optional<String> obstacle(Task task, Settings settings) {
        return Optional.empty();
    }

    /**
     * {@return the plan} Its choices depend on the problem and the seed, never on the machine.
     *
     * @throws InvalidOptionException with a key from the run file's root, such as {@code scheme.radius}
     * @throws NotFiniteException if the data are not finite
     */
    Plan plan(Task task, Settings settings);

    /**
     * {@return a stored model, given the resolved settings of its run} It does not read the problem's source.
     *
     * @throws IllegalArgumentException if the tensors do not fit
     */
    Model load(Equations equations, Settings settings, Map<String, Tensor> tensors);

    /**
     * {@return the error of a stored model} Where none was stored, it is estimated now, which takes seconds.
     *
     * @param tensors what {@link ErrorMap#tensors} gave, or nothing
     * @param steps how long the run was
     * @throws IllegalArgumentException if the tensors do not fit, or the error cannot be estimated
     */
    ErrorMap loadErrors(Model model, Settings settings, Map<String, Tensor> tensors, int steps);
}
