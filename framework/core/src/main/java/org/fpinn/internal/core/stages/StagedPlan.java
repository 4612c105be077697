package org.fpinn.internal.core.stages;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.problem.NetworkOptions;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Space;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.problem.TrialOptions;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.spi.InvalidOptionException;
import org.jspecify.annotations.Nullable;

/** A plan for the network with further stages to come, as the first one's error demands. */
public record StagedPlan(Plan first, BiFunction<Task, Settings, Plan> planner) implements Plan {
    /** Room for each enlargement, and for as many stages that only train on. */
    private static final int USUAL_STAGES = 8;

    /** {@return a plan in stages if they are asked for or the accuracy leaves room for them, and otherwise a plain one} */
    public static Plan of(Task task, Settings given, BiFunction<Task, Settings, Plan> planner) {
        Integer stages = given.training().stages();
        boolean possible = task.unknowns().isEmpty() && given.trial().scaling();
        if (stages != null && stages > 1 && !possible) {
            throw new InvalidOptionException("training.stages", "stages need trial.scaling and no unknowns");
        }
        boolean open = given.training().isOpen()
                && given.trial().network().width() == null
                && (!refinesScheme(given)
                        || given.scheme().options().equals(given.auditScheme().options()));
        if (stages == null && possible && open && given.accuracy() != null) {
            return new StagedPlan(
                    planner.apply(
                            task, given.with(given.trial(), given.training().withStages(USUAL_STAGES))),
                    planner);
        }
        Plan first = planner.apply(task, given);
        return stages != null && stages > 1 ? new StagedPlan(first, planner) : first;
    }

    private static boolean refinesScheme(Settings settings) {
        return settings.scheme()
                .type()
                .name()
                .equals(settings.auditScheme().type().name());
    }

    /** {@return the plan of a later stage} It has the first one's features, depth, parts and use of windows. */
    Plan later(int enlargements, double tolerance, @Nullable Double seconds) {
        Settings settings = settings();
        TrialOptions trial = settings.trial();
        return planner.apply(
                task(),
                settings.with(refinesScheme(settings) ? settings.auditScheme() : settings.scheme(), settings.features())
                        .with(
                                trial.with(
                                        Space.NETWORK,
                                        new NetworkOptions(null, trial.network().depth()),
                                        Boolean.TRUE.equals(trial.split())),
                                settings.training()
                                        .withPoints(null)
                                        .withLimits(null, seconds)
                                        .withTolerance(tolerance)
                                        .withWindows(Boolean.TRUE.equals(
                                                settings.training().windows())))
                        .enlarged(enlargements));
    }

    @Override
    public Task task() {
        return first.task();
    }

    @Override
    public Settings settings() {
        return first.settings();
    }

    @Override
    public long memoryBytes() {
        return first.memoryBytes();
    }

    @Override
    public String memoryKeys() {
        return first.memoryKeys();
    }

    @Override
    public List<String> notes() {
        return first.notes();
    }

    @Override
    public Iteration start(Map<String, Tensor> state) {
        return Stages.resume(this, state);
    }

    @Override
    public Iteration startFrom(Map<String, Tensor> earlier) {
        return Stages.from(this, earlier);
    }
}
