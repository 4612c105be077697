package org.fpinn.internal.core.method;

import java.util.Map;
import org.fpinn.internal.core.background.Background;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Offer;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/**
 * A method with its options. This class takes the background out of every task that the method sees, and puts the
 * background back into every solution.
 */
public record ConfiguredMethod<O extends Record>(MethodType<O> type, O options) {
    public static <O extends Record> ConfiguredMethod<O> of(MethodType<O> type, Record options) {
        return new ConfiguredMethod<>(type, type.options().cast(options));
    }

    public String name() {
        return type.name();
    }

    public Offer offer(Task task) {
        return type.offer(options, task);
    }

    public Map<String, String> ignoredKeys(Task task) {
        return type.ignoredKeys(options, task);
    }

    public MethodType.Synopsis synopsis() {
        return type.synopsis(options);
    }

    public PlannedTask plan(Task task) {
        Background background = type.allowsBackground(options)
                ? Background.of(task)
                : Background.none(task.equations().count());
        Plan plan = type.plan(options, background.takenFrom(task));
        return new PlannedTask(task, of(type, plan.options()), plan, background);
    }

    /** {@return a stored solution of a task, whose unknowns must be fixed at the values that were found} */
    public Model load(Task task, Map<String, Tensor> tensors) {
        Background background = Background.read(tensors, task.equations().count());
        return background.addedTo(type.load(options, background.takenFrom(task), tensors));
    }

    /** {@return the estimated error of a solution from {@link #load}, read from the error's stored tensors} */
    public ErrorMap loadErrors(Task task, Model model, Map<String, Tensor> tensors, int steps) {
        Task lowered = Background.beneath(model).takenFrom(task);
        return type.loadErrors(options, lowered, Background.without(model), tensors, steps);
    }
}
