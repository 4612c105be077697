package org.fpinn.spi;

import java.util.List;
import java.util.Map;

/**
 * A way to solve tasks, for the key {@code method}. A method supplies the discretization, the solver and the estimate of
 * the error. The framework supplies run files, checkpoints, evaluation, reports, sweeps and the search for unknowns.
 *
 * @param <O> the options
 */
@Experimental
public non-sealed interface MethodType<O extends Record> extends Extension<O> {
    /**
     * {@return the cost of solving a task, or the reason for refusing the task} The method with the lowest cost runs,
     * unless the run file names a method. This call must be quick, and must not depend on the machine. Refuse every
     * term and goal that you do not recognize, because a later release may add new ones.
     *
     * @param options the validated options
     * @param task the task
     */
    Offer offer(O options, Task task);

    /**
     * {@return the plan for a task that {@link #offer} accepted} The plan depends on the task, never on the machine.
     *
     * @param options the validated options
     * @param task the task
     * @throws InvalidOptionException if an option does not suit the task
     * @throws NotFiniteException if the task's data are not finite
     */
    Plan plan(O options, Task task);

    /**
     * {@return a stored solution} A user may open a solution without the source that it was solved for, so this method
     * must not evaluate the source.
     *
     * @param options the options of the plan that made the solution
     * @param task the task that was solved, with any unknowns fixed at the values that were found
     * @param tensors the result of {@link Model#tensors}, beside further tensors of the framework
     * @throws IllegalArgumentException if the tensors do not fit the task
     */
    Model load(O options, Task task, Map<String, Tensor> tensors);

    /**
     * {@return the estimated error of a stored solution} The default reads what {@link ErrorMap#of} stored.
     *
     * @param options the options of the plan that made the solution
     * @param task the task, as for {@link #load}
     * @param model the solution
     * @param tensors the result of {@link ErrorMap#tensors}; empty if the run stored no error
     * @param steps the number of steps that the run took
     * @throws IllegalArgumentException with the reason, if the error is not available
     */
    default ErrorMap loadErrors(O options, Task task, Model model, Map<String, Tensor> tensors, int steps) {
        if (tensors.isEmpty()) {
            throw new IllegalArgumentException(ErrorMap.NOT_STORED);
        }
        return ErrorMap.of(load(options, task, tensors));
    }

    /**
     * {@return the keys outside the method's options that have no effect on this task, each with the reason} A run tells
     * the user about each such key that the run file sets. A key such as {@code equation.time.rule} also stands for
     * that key in each equation of a system.
     *
     * @param options the validated options
     * @param task the task
     */
    default Map<String, String> ignoredKeys(O options, Task task) {
        return Map.of();
    }

    /**
     * {@return whether the framework may subtract a constant background from the data} The method then solves for the
     * remainder, so a pressure near 101,325 loses no digits.
     *
     * @param options the validated options
     */
    default boolean allowsBackground(O options) {
        return true;
    }

    /**
     * {@return whether the method's own audit accounts for narrow features of the data} By default the framework searches the
     * formulas for pulses, spots and strips, and a run that has one is not called converged.
     */
    default boolean auditsNarrowFeatures() {
        return false;
    }

    /**
     * {@return the words in which a run describes the method to the user}
     *
     * @param options the options of the plan
     */
    default Synopsis synopsis(O options) {
        return new Synopsis(name(), "solving", Map.of());
    }

    /**
     * {@return whether the options stand at the top level of a run file, and not under {@code method}} A file that sets
     * such an option and names no method then gets this method. The keys of an {@link InvalidOptionException} are
     * relative to the options in either case.
     */
    default boolean hasTopLevelOptions() {
        return false;
    }

    /** {@return further keys that select this method in a file that names no method, written as for {@link #ignoredKeys}} */
    default List<String> selectingKeys() {
        return List.of();
    }

    /**
     * {@return the defaults that differed in an earlier format, by key path} A stored run keeps its meaning through them.
     *
     * @param format the format of the run file
     */
    default Map<String, Object> earlierDefaults(int format) {
        return Map.of();
    }

    /**
     * The words in which a run describes its method.
     *
     * @param title completes "Solving with ..."
     * @param activity a noun for what the steps do, such as "training"
     * @param details rows for the summary at the end of a run, by label
     */
    @Experimental
    record Synopsis(String title, String activity, Map<String, String> details) {}
}
