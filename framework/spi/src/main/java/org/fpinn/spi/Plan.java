package org.fpinn.spi;

import java.util.List;
import java.util.Map;

/**
 * A task with every option of its method chosen.
 *
 * <p>For an inverse problem, the framework plans and solves one forward problem for each trial value of the unknowns. A
 * plan can make that search cheaper by implementing {@link InTurn} or {@link SideBySide}.
 */
@Experimental
public interface Plan {
    /** {@return the task} The method may have improved the guesses of the unknowns. */
    Task task();

    /** {@return the method's options, with the open ones chosen} Planning with them again must give the same plan. */
    Record options();

    /** {@return about how many bytes of heap the solve needs} */
    long memoryBytes();

    /** {@return the keys that lower the need for memory} They complete the sentence "Lower ...". */
    default String memoryKeys() {
        return "the accuracy";
    }

    /** {@return what planning found and the user should know, such as a symmetry, in a line each} */
    default List<String> notes() {
        return List.of();
    }

    /**
     * {@return a solve of the task's equations}
     *
     * @param state the result of {@link Iteration#state}, beside further tensors of the framework; empty for a new run
     * @throws IllegalArgumentException if the state does not fit the task
     */
    Iteration start(Map<String, Tensor> state);

    /**
     * {@return a new solve that starts from the solution of an earlier run} If this fails, the run starts afresh and
     * tells the user why.
     *
     * @param earlier the tensors of a model of the same method, with those of its error under {@link ErrorMap#PREFIX}
     * @throws IllegalArgumentException with the reason, if the earlier solution is of no use
     */
    default Iteration startFrom(Map<String, Tensor> earlier) {
        throw new IllegalArgumentException("this method cannot start from an earlier solution");
    }

    /** A plan that can solve several nearby problems at once. */
    @Experimental
    interface SideBySide extends Plan {
        /**
         * {@return a solve of several problems}
         *
         * @param problems members of the task's family
         * @param state as for {@link Plan#start}
         */
        Approximation start(List<Equations> problems, Map<String, Tensor> state);

        @Override
        default Iteration start(Map<String, Tensor> state) {
            return start(List.of(task().equations()), state);
        }
    }

    /** A plan that solves one problem after another, and whose first step already gives a rough solution. */
    @Experimental
    interface InTurn extends Plan {
        /**
         * {@return a solve of one problem}
         *
         * @param equations a member of the task's family
         * @param rough whether only one step will be taken, so that little needs to be prepared
         * @param state as for {@link Plan#start}
         */
        Repeatable start(Equations equations, boolean rough, Map<String, Tensor> state);

        /**
         * {@return a stored solution}
         *
         * @param equations the equations that were solved
         * @param tensors the result of {@link Model#tensors}
         */
        Model load(Equations equations, Map<String, Tensor> tensors);

        @Override
        default Iteration start(Map<String, Tensor> state) {
            return start(task().equations(), false, state);
        }
    }
}
