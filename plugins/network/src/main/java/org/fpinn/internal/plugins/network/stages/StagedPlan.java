package org.fpinn.internal.plugins.network.stages;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.options.TrialOptions;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/** The plan of a first stage of training, which further stages follow if its estimated error is too large. */
public record StagedPlan(TrainingPlan first, BiFunction<Task, Settings, TrainingPlan> planner) implements TrainingPlan {
    /** Enough stages for every enlargement, and for as many that only continue training at the same size. */
    private static final int USUAL_STAGES = 8;

    /**
     * {@return a plan in stages, or else a plain plan} Stages are used if the user asks for them, or gives an accuracy
     * and leaves open the settings that stages choose.
     */
    public static TrainingPlan of(Task task, Settings given, BiFunction<Task, Settings, TrainingPlan> planner) {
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
        TrainingPlan first = planner.apply(task, given);
        return stages != null && stages > 1 ? new StagedPlan(first, planner) : first;
    }

    private static boolean refinesScheme(Settings settings) {
        return settings.scheme()
                .type()
                .name()
                .equals(settings.auditScheme().type().name());
    }

    /** {@return the plan of a later stage} It keeps the first stage's features, depth, parts and use of windows. */
    TrainingPlan later(int enlargements, double tolerance, @Nullable Double seconds) {
        Settings settings = settings();
        TrialOptions trial = settings.trial();
        return planner.apply(
                task(),
                settings.with(refinesScheme(settings) ? settings.auditScheme() : settings.scheme(), settings.features())
                        .with(
                                trial.with(
                                        trial.network()
                                                .sized(null, trial.network().depth()),
                                        Boolean.TRUE.equals(trial.split())),
                                settings.training()
                                        .withPoints(null)
                                        .withSteps(null)
                                        .withTolerance(tolerance)
                                        .withWindows(Boolean.TRUE.equals(
                                                settings.training().windows())))
                        .withMaxSeconds(seconds)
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
