package org.fpinn.internal.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.fpinn.internal.core.kind.UncertainValue;
import org.fpinn.internal.core.method.PlannedTask;
import org.fpinn.internal.core.method.TaskSolver;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.store.Checkpoint;
import org.fpinn.internal.runtime.store.EndedRun;
import org.fpinn.internal.runtime.store.History;
import org.fpinn.internal.runtime.store.Memory;
import org.fpinn.internal.runtime.store.ModelFile;
import org.fpinn.internal.runtime.store.Probe;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFailedException;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.RunIdentity;
import org.fpinn.internal.runtime.store.Status;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Goal;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Model;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Unknown;
import org.jspecify.annotations.Nullable;

/** The solve loop, which the command and the Java API share. An instance solves once. */
public final class Solve implements AutoCloseable {

    /** The backend that a result names if its method has no choice of backend. */
    private static final String ON_THE_PROCESSOR = "cpu";

    private final long startNanos = System.nanoTime();
    private final Run run;
    private final RunLoader loader;
    private final PlannedTask plan;
    private final RunIdentity statement;
    private final Resumption resumption;

    private final ErrorTracker errors;
    private final List<String> unknowns;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Double> countersPerStep = new TreeMap<>();
    private Map<String, Tensor> probe = Map.of();
    private final Model untrained;
    private TaskSolver solver;
    private boolean closed;
    private History history;
    private double seconds;
    private double earlierTotalSeconds;
    private double latestError = Double.NaN;

    /**
     * Plans a run and starts its backend. Nothing is written yet, so a refusal leaves no folder behind.
     *
     * @throws BadInputException if the run makes no sense, or does not fit in the heap
     * @throws NotFiniteException if its data are not finite
     */
    public Solve(Run run, RunLoader loader) {
        this.run = run;
        this.loader = loader;
        try {
            plan = run.plan();
        } catch (NotFiniteException e) {
            throw new NotFiniteException(explain(e));
        }
        Memory.require(plan.plan(), Runtime.getRuntime().maxMemory());
        statement = RunIdentity.of(run, plan.method());
        resumption = new Resumption(run, plan.method(), loader);
        errors = new ErrorTracker(run);
        unknowns = run.task().unknowns().stream().map(Unknown::name).toList();
        history = new History(unknowns);
        try {
            solver = plan.start(Map.of());
        } catch (InvalidOptionException e) {
            throw run.locate(e);
        }
        untrained = solver.model();
    }

    public List<String> notes() {
        return run.planNotes();
    }

    public PlannedTask plan() {
        return plan;
    }

    public String device() {
        return solver.device();
    }

    /**
     * Starts from the solution of an earlier run, if that is of use. A checkpoint that is resumed later takes its place.
     */
    public void startFrom(StoredRun earlier, Watcher watcher) {
        Optional<String> obstacle = Handover.obstacle(earlier, run, plan.method());
        if (obstacle.isEmpty() && unknowns.isEmpty()) {
            close();
            try {
                solver = plan.startFrom(earlier.tensors());
            } catch (IllegalArgumentException unusable) {
                solver = plan.start(Map.of());
                obstacle = Optional.ofNullable(unusable.getMessage());
            }
            closed = false;
        }
        obstacle.ifPresentOrElse(
                reason ->
                        watcher.warn("the run starts afresh and not from " + earlier.folder() + ", because " + reason),
                () -> watcher.note("Starting from the " + (unknowns.isEmpty() ? "solution" : "unknowns") + " in "
                        + earlier.folder() + "."));
    }

    /** Solves without touching the disk. */
    public EndedRun inMemory(Watcher watcher) {
        takeProbe();
        return solve(null, () -> {}, watcher);
    }

    /**
     * Solves into a folder, from its checkpoint if it has one.
     *
     * @throws RunFailedException if the folder cannot be written
     */
    public EndedRun into(RunFolder folder, CheckpointTimer timer, Watcher watcher) {
        if (!folder.isLocked()) {
            watcher.warn("this file system has no locks: take care that no other run uses " + folder.path());
        }
        takeProbe();
        if (folder.find(RunFolder.RUN).isEmpty()) {
            folder.begin(statement, run.dataFiles());
        } else {
            resumption.requireSameRun(folder.path());
            Optional<Checkpoint> checkpoint = resumption.restore(folder, untrained, this::resume);
            Optional<Result> completed = folder.find(RunFolder.RESULT)
                    .map(Result::read)
                    .filter(result -> result.status() == Status.COMPLETED);
            if (completed.isPresent()) {
                boolean hasModel = folder.find(RunFolder.MODEL).isPresent();
                if (hasModel
                        || (checkpoint.isPresent()
                                && solver.steps() == completed.get().steps())) {
                    watcher.note("The run in " + folder.path() + " is already complete.");
                    if (!hasModel) {
                        writeModelAgain(folder, watcher);
                    }
                    return StoredRun.open(folder.path(), loader, run.objects()).ended();
                }
            }
            if (checkpoint.isPresent()) {
                seconds = checkpoint.get().seconds();
                earlierTotalSeconds = checkpoint.get().totalSeconds();
                history = Resumption.history(folder, unknowns, solver.steps(), watcher);
                watcher.note("Resuming after step " + solver.steps() + ".");
            } else {
                Resumption.setAsideOrphans(folder, watcher);
                watcher.note("There is no checkpoint, so the run starts from step 0.");
            }
        }
        folder.log(history);
        Runnable save = () -> folder.save(history, checkpoint(), modelFile(Status.INTERRUPTED));
        return solve(folder, () -> timer.ifDue(save), watcher);
    }

    /** The last checkpoint holds the solution but not its estimated error, so that is estimated again. */
    private void writeModelAgain(RunFolder folder, Watcher watcher) {
        watcher.note("Writing its " + RunFolder.MODEL + " again from the checkpoint.");
        ModelFile modelFile = modelFile(Status.COMPLETED);
        ErrorMap map = audit().errors();
        folder.save(map == null ? modelFile : modelFile.with(map));
    }

    /** A device may have no room for two solvers at once. */
    private void resume(Map<String, Tensor> state) {
        close();
        solver = plan.start(state);
        closed = false;
    }

    private void takeProbe() {
        if (!run.objects().isEmpty()) {
            probe = Probe.take(untrained.problem().equation(), Probe.equationsOf(untrained));
        }
    }

    private EndedRun solve(@Nullable RunFolder folder, Runnable afterStep, Watcher watcher) {
        warnings.addAll(run.notes());
        int firstStep = solver.steps();
        Map<String, Long> firstCounters = Map.copyOf(solver.counters());
        Outcome outcome = iterate(afterStep, watcher);
        int taken = solver.steps() - firstStep;
        if (taken > 0) {
            solver.counters()
                    .forEach((name, total) ->
                            countersPerStep.put(name, (total - firstCounters.getOrDefault(name, 0L)) / (double) taken));
        }

        // The state is safe on the disk before the final measurements start.
        Model model = solver.model();
        Checkpoint checkpoint = checkpoint();
        ModelFile modelFile = modelFile(Status.of(outcome));
        if (folder != null) {
            folder.save(history, checkpoint, modelFile);
        }
        watcher.note("Measuring the solution.");
        Quality quality = Status.of(outcome) == Status.COMPLETED ? audit() : Quality.NONE;
        Result result = measure(model, outcome, quality);
        ErrorMap map = quality.errors();
        modelFile = map == null ? modelFile : modelFile.with(map);
        if (folder != null) {
            if (map != null) {
                folder.save(modelFile);
            }
            folder.end(result);
        }
        return new EndedRun(run, plan.method(), model, modelFile, checkpoint, history, result);
    }

    private Outcome iterate(Runnable afterStep, Watcher watcher) {

        while (solver.outcome(seconds).isEmpty()) {
            if (watcher.wantsStop()) {
                return Outcome.INTERRUPT;
            }
            try {
                watcher.stepped(step());
            } catch (NotFiniteException e) {
                warnings.add("step " + (solver.steps() + 1) + " failed: " + explain(e));
                return Outcome.NOT_FINITE;
            } catch (InvalidOptionException e) {
                throw run.locate(e);
            }
            afterStep.run();
        }
        return solver.outcome(seconds).orElseThrow();
    }

    private Step step() {
        long start = System.nanoTime();
        double loss = solver.step(seconds);
        seconds += secondsSince(start);
        int number = solver.steps();
        double error = errors.sample(number, solver::model);
        latestError = Double.isNaN(error) ? latestError : error;
        Map<String, Double> values = parts(solver.unknowns(), UncertainValue::value);
        history.add(number, seconds, loss, error, values);
        return new Step(number, solver.progress(seconds), seconds, loss, latestError, values);
    }

    private ModelFile modelFile(Status status) {
        return ModelFile.of(statement, status, solver);
    }

    private Checkpoint checkpoint() {
        Map<String, Tensor> tensors = new HashMap<>(solver.state());
        tensors.putAll(probe);
        return new Checkpoint(statement, seconds, totalSeconds(), tensors);
    }

    private Result measure(Model model, Outcome outcome, Quality quality) {
        Map<String, UncertainValue> found = solver.unknowns(quality);
        warnings.addAll(run.unmet());

        double error = errors.error(model, Sampling.UNIFORM_RADIUS);
        double byVolume = model.problem().domain().isBall() ? errors.error(model, Sampling.VOLUME) : error;
        warnings.addAll(errors.warnings());
        return new Result(
                RunFileKeys.FORMAT,
                Status.of(outcome),
                outcome,
                plan.method().name(),
                solver.steps(),
                seconds,
                finite(history.secondsPerStep()),
                totalSeconds(),
                finite(history.lastLoss()),
                finite(error),
                finite(byVolume),
                finite(quality.relativeResidual()),
                finite(quality.estimatedError()),
                quality.converged(),
                finite(quality.accuracy()),
                finite(solver.misfit()),
                run.task().goal() instanceof Goal.Eigenvalues
                        ? Arrays.stream(model.spectrum().real()).boxed().toList()
                        : null,
                parts(found, UncertainValue::value),
                parts(found, UncertainValue::standardError),
                Resumption.backendOf(plan.method())
                        .map(backend -> backend.type().name())
                        .orElse(ON_THE_PROCESSOR),
                solver.device(),
                countersPerStep,
                run.plugins(plan.method()),
                notes(),
                List.copyOf(warnings));
    }

    private Quality audit() {
        try {
            Quality quality = solver.audit();

            warnings.addAll(quality.complaints());
            return quality;
        } catch (NotFiniteException | InvalidOptionException e) {
            warnings.add("the error cannot be estimated: " + e.getMessage());
            return Quality.NONE;
        }
    }

    /** The solver knows extensions by name, but not the plugins that they come from. */
    private String explain(NotFiniteException fault) {
        List<String> outside = run.plugins(run.methodWithoutPlan()).stream()
                .filter(plugin -> !plugin.bundled())
                .map(plugin -> plugin.id() + " " + plugin.version())
                .toList();
        return fault.getMessage()
                + (outside.isEmpty() ? "" : " (outside plugins in this run: " + String.join(", ", outside) + ")");
    }

    /** Returns one part of each unknown's estimate, where that is finite. */
    private static Map<String, Double> parts(
            Map<String, UncertainValue> estimates, ToDoubleFunction<UncertainValue> part) {
        Map<String, Double> values = new LinkedHashMap<>();
        estimates.forEach((name, estimate) -> values.put(name, part.applyAsDouble(estimate)));
        values.values().removeIf(value -> !Double.isFinite(value));
        return Collections.unmodifiableMap(values);
    }

    private double totalSeconds() {
        return earlierTotalSeconds + secondsSince(startNanos);
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            solver.close();
        }
    }
}
