package org.fpinn.internal.plugins.network.stages;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/** Trains, estimates the error, and goes on from the best solution with a lower tolerance or a larger network. */
final class Stages implements Iteration {
    /** If an enlargement lowers the error by less than this factor, no further stage follows. */
    private static final double WORTHWHILE = 1.5;

    private static final String BEST = "best.";

    private final StagedPlan plan;
    private Stage stage;
    private Iteration training;
    private int steps;
    private double loss;
    private double leastError = Double.POSITIVE_INFINITY;
    private int bestEnlargements;

    /** The state at the end of the stage with the least error. */
    private Map<String, Tensor> best = Map.of();

    private @Nullable Outcome outcome;

    /** The quality of the current stage, once its training has ended and been audited. */
    private @Nullable Quality quality;

    private Stages(StagedPlan plan, Stage stage, Iteration training) {
        this.plan = plan;
        this.stage = stage;
        this.training = training;
    }

    private static Stage first(StagedPlan plan, int enlargements) {
        Settings settings = plan.settings();
        Double tolerance = settings.training().tolerance();
        return new Stage(
                1,
                enlargements,
                tolerance != null ? tolerance : Objects.requireNonNullElse(settings.accuracy(), 0.0),
                0);
    }

    static Stages resume(StagedPlan plan, Map<String, Tensor> state) {
        if (state.isEmpty()) {
            return new Stages(plan, first(plan, 0), plan.first().start(state));
        }
        NamedEntries stored =
                NamedEntries.in(state, "stages").orPacked("steps", "loss", "least-error", "best-enlargements");
        Stage stage = Stage.read(state);
        var stages = new Stages(plan, stage, stage.plan(plan).start(state));
        stages.steps = stored.count("steps");
        stages.loss = stored.number("loss");
        stages.leastError = stored.number("least-error");
        stages.bestEnlargements = stored.count("best-enlargements");
        stages.best = Tensor.under(state, BEST);
        stages.outcome = Outcome.in(state).orElse(null);
        return stages;
    }

    /**
     * Starts from an earlier solution, with the fewest enlargements that make the network at least as wide as the
     * earlier one.
     */
    static Stages from(StagedPlan plan, Map<String, Tensor> earlier) {
        int width = NetworkModel.width(earlier);
        int own = Objects.requireNonNull(plan.settings().trial().network().width());
        Stage stage = first(
                plan,
                IntStream.range(0, Stage.MOST_ENLARGEMENTS)
                        .filter(times -> own * plan.settings().enlarged(times).enlargement() >= width)
                        .findFirst()
                        .orElse(Stage.MOST_ENLARGEMENTS));
        return new Stages(plan, stage, stage.plan(plan).startFrom(earlier));
    }

    /** If the time budget has ended a stage, one more step is taken, which only estimates the stage's error. */
    @Override
    public double step(double seconds) {
        if (training.outcome(seconds - stage.began()).isEmpty()) {
            loss = training.step(seconds - stage.began());
        }
        steps++;
        if (training.outcome(seconds - stage.began()).isPresent()) {
            judge(seconds);
        }
        return loss;
    }

    private void judge(double seconds) {
        Quality found = training.audit();
        boolean gained = found.estimatedError() < leastError / WORTHWHILE;
        boolean enlarged = stage.enlargements() > bestEnlargements;
        boolean improved = best.isEmpty() || found.estimatedError() < leastError;
        if (improved) {
            leastError = found.estimatedError();
            bestEnlargements = stage.enlargements();
            best = stage.stateOf(training);
        }
        Double budget = plan.settings().maxSeconds();
        Stage next = stage.next(found, gained, budget == null ? 0 : seconds);
        if (found.estimatedError() <= found.accuracy()) {
            outcome = Outcome.ACCURACY;
        } else if (budget != null && seconds >= budget) {
            outcome = Outcome.MAX_SECONDS;
        } else if ((enlarged && !gained) || found.limit().isFinal()) {
            outcome = Outcome.STALLED;
        } else if (next.enlargements() > Stage.MOST_ENLARGEMENTS
                || stage.number()
                        >= Objects.requireNonNull(plan.settings().training().stages())) {
            outcome = Outcome.SIZE;
        }
        if (!improved) {
            // Close first, because a device may not have memory for two trainings at once.
            training.close();
            stage = Stage.read(best);
            training = stage.plan(plan).start(best);
        }
        if (outcome == null) {
            begin(next);
        }
        quality = improved && outcome != null ? found : null;
    }

    private void begin(Stage next) {
        TrainingPlan larger = next.plan(plan);
        if (larger.memoryBytes() > Runtime.getRuntime().maxMemory()) {
            outcome = Outcome.SIZE;
            return;
        }
        Map<String, Tensor> weights = training.model().tensors();
        training.close();
        stage = next;
        try {
            training = larger.startFrom(weights);
        } catch (IllegalArgumentException wider) {
            // The weights can be too wide for a later stage only if the user set the first stage's width.
            training = larger.start(Map.of());
        }
    }

    @Override
    public int steps() {
        return steps;
    }

    /** The number of stages is not known in advance, so each stage counts for half of the remaining progress. */
    @Override
    public double progress(double seconds) {
        return outcome != null ? 1 : 1 - Math.scalb(2 - training.progress(seconds - stage.began()), -stage.number());
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {
        return Optional.ofNullable(outcome);
    }

    @Override
    public Model model() {
        return training.model();
    }

    @Override
    public Quality audit() {
        Quality found = quality != null ? quality : training.audit();
        String advice = outcome == Outcome.MAX_SECONDS
                ? "raise training.max-seconds"
                : outcome == Outcome.STALLED
                        ? "a wider network with more points did no better, so ask for less"
                        : "no further stage is allowed, so go on with --from, or ask for less";
        return found.limit().isFinal()
                ? found
                : found.limitedBy(new Quality.Limit(found.limit().cause(), advice));
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = stage.stateOf(training);
        NamedEntries.in(state, "stages")
                .put("steps", steps)
                .put("loss", loss)
                .put("least-error", leastError)
                .put("best-enlargements", bestEnlargements);
        if (outcome == null) {
            Tensor.putUnder(state, BEST, best);
        } else {
            outcome.putIn(state);
        }
        return state;
    }

    @Override
    public String device() {
        return training.device();
    }

    @Override
    public Map<String, Long> counters() {
        return stage.number() == 1 ? training.counters() : Map.of();
    }

    @Override
    public void close() {
        training.close();
    }
}
