package org.fpinn.internal.core.solver;

import java.util.List;
import java.util.Map;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Task;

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
     * Starts on the task's problem.
     *
     * @param state what {@link Iteration#state} gave, or nothing for a new run
     * @throws IllegalArgumentException if the state does not fit
     */
    Iteration start(Map<String, Tensor> state);

    /**
     * Starts a new run from the stored model of another on the same domain, with its error.
     *
     * @throws IllegalArgumentException with the reason, if that model is of no use
     */
    Iteration startFrom(Map<String, Tensor> earlier);

    /** A plan whose space can solve nearby problems side by side, as an inverse problem needs. */
    interface SideBySide extends Plan {
        Approximation start(List<Equations> problems, Map<String, Tensor> state);

        @Override
        default Iteration start(Map<String, Tensor> state) {
            return start(List.of(task().equations()), state);
        }
    }

    /** A plan whose space solves one problem after another, which serves an inverse problem too. */
    interface InTurn extends Plan {
        /**
         * Starts on a problem of the task's family.
         *
         * @param rough whether it will only take one step, so that little need be prepared
         */
        Repeatable start(Equations equations, boolean rough, Map<String, Tensor> state);

        /** {@return the model that gave these tensors} */
        Model load(Equations equations, Map<String, Tensor> tensors);

        @Override
        default Iteration start(Map<String, Tensor> state) {
            return start(task().equations(), false, state);
        }
    }
}
