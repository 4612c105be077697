package org.fpinn.api;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.solve.CheckpointTimer;
import org.fpinn.internal.runtime.solve.Handover;
import org.fpinn.internal.runtime.solve.Resumption;
import org.fpinn.internal.runtime.solve.Solve;
import org.fpinn.internal.runtime.solve.Watcher;
import org.fpinn.internal.runtime.store.EndedRun;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.Status;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.Extension;
import org.fpinn.spi.Field;
import org.fpinn.spi.Operator;
import org.jspecify.annotations.Nullable;

/**
 * States a problem and solves it. Types, keys and defaults are those of a run file, and only a domain and a term are
 * required. They are checked when solving starts. A later call overrides an earlier one, so a solver can be changed and
 * used again.
 *
 * <p>A solver is for one thread, but for {@link #cancel}. Its lambdas are called from several threads at once: they
 * must be pure functions, and must neither keep nor change the array that they are given.
 */
public final class Solver {
    private final @Nullable Path runFile;
    private final List<Map.Entry<String, Object>> values = new ArrayList<>();
    private final List<Path> pluginFolders = new ArrayList<>();
    private final List<Extension<?>> extensions = new ArrayList<>();
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private @Nullable Path start;
    private Consumer<? super Progress> listener = _ -> {};

    /** Starts from nothing. */
    public Solver() {
        runFile = null;
    }

    /**
     * Starts from a run file.
     *
     * @param runFile the file, which is read when solving starts
     */
    public Solver(Path runFile) {
        this.runFile = Objects.requireNonNull(runFile);
    }

    /**
     * {@return this solver, with a domain}
     *
     * @param type such as {@code ball}, {@code box} or {@code polygon}
     * @param options its keys, with values as for {@link #set}
     */
    public Solver domain(String type, Map<String, ?> options) {
        return set("domain", typed(type, options));
    }

    /**
     * {@return this solver, with a derivative in time}
     *
     * @param type such as {@code caputo} or {@code first-order}
     * @param options its keys, with values as for {@link #set}
     */
    public Solver time(String type, Map<String, ?> options) {
        return set("equation.time", typed(type, options));
    }

    /**
     * {@return this solver, with one more term on the left-hand side}
     *
     * @param type such as {@code fractional-laplacian}, {@code advection} or {@code reaction}
     * @param options its keys and any {@code coefficient}, with values as for {@link #set}
     */
    public Solver term(String type, Map<String, ?> options) {
        return set("equation.terms[]", typed(type, options));
    }

    /**
     * {@return this solver, with an operator of your own as one more term}
     *
     * @param operator such as {@code new Reaction((u, x, t) -> u * u * u - u)}
     */
    public Solver term(Operator operator) {
        return set("equation.terms[]", operator);
    }

    /**
     * {@return this solver, with a right-hand side}
     *
     * @param source replaces the default of 0
     */
    public Solver source(Field source) {
        return set("equation.source", source);
    }

    /**
     * {@return this solver, with the solution at time 0}
     *
     * @param initial replaces the default of 0
     */
    public Solver initial(Field initial) {
        return set("equation.initial", initial);
    }

    /**
     * {@return this solver, with the solution outside the domain}
     *
     * @param exterior replaces the default of 0
     */
    public Solver exterior(Field exterior) {
        return set("equation.exterior", exterior);
    }

    /**
     * {@return this solver, with an exact solution}
     *
     * @param exact is used only to report the error
     */
    public Solver exact(Field exact) {
        return set("equation.exact", exact);
    }

    /**
     * {@return this solver, with any key of a run file set}
     *
     * @param key a path such as {@code training.steps} or {@code equation.terms[0].alpha}
     * @param value a number, boolean, string (a name or a formula), {@code double[]}, {@link Path}, or a list or map of
     *     them; a {@link Field} or {@link org.fpinn.spi.StateFunction} in place of a formula, or a {@link org.fpinn.spi.Coupling} for one in several fields; or a {@link
     *     org.fpinn.spi.Domain} or {@link org.fpinn.spi.TimeDerivative} of your own
     */
    public Solver set(String key, Object value) {
        values.add(Map.entry(key, value));
        return this;
    }

    /**
     * {@return this solver, with more plugins than the bundled ones} Plugins are trusted code.
     *
     * @param folder holds their jars
     */
    public Solver plugins(Path folder) {
        pluginFolders.add(Objects.requireNonNull(folder));
        return this;
    }

    /**
     * {@return this solver, with an extension that is in no plugin jar}
     *
     * @param extension is then selected by its name, like any other type
     */
    public Solver extension(Extension<?> extension) {
        extensions.add(Objects.requireNonNull(extension));
        return this;
    }

    /**
     * {@return this solver, with a listener in place of any earlier one}
     *
     * @param listener is called after every step, on the thread that solves
     */
    public Solver onProgress(Consumer<? super Progress> listener) {
        this.listener = Objects.requireNonNull(listener);
        return this;
    }

    /**
     * {@return this solver, to start from a finished run} That serves for more accuracy, a later final time, or nearby
     * parameters. Unknowns start from the values that it found, unless {@link #set} gives the key {@code unknowns.NAME.guess}.
     *
     * @param folder is read as by {@link #load}, when solving starts
     */
    @Experimental
    public Solver from(Path folder) {
        start = Objects.requireNonNull(folder);
        return this;
    }

    /**
     * Ends the solve in progress, or else the next one, after its present step. It returns the solution so far, which is
     * not {@link Solution#isComplete complete}. Any thread may call this, and so may the listener.
     */
    public void cancel() {
        cancelled.set(true);
    }

    /**
     * {@return the solution} It writes no file. Its {@link Solution#warnings warnings} also go to the system logger.
     *
     * @throws IllegalArgumentException if a key or value is wrong, the data are not finite, or the heap is too small
     * @throws DivergedException if training meets NaN or infinity
     */
    public Solution solve() {
        return solve(null, Solve::inMemory);
    }

    /**
     * {@return the solution, as from {@link #solve()}, with checkpoints and results kept in a run folder} If the folder
     * holds this same run, it goes on from the checkpoint, and ends on the same bits as an unbroken run.
     *
     * @param folder a new folder, or that of an earlier attempt
     * @throws IllegalArgumentException as for {@link #solve()}, or if the folder is in use or holds a different run
     * @throws DivergedException if training meets NaN or infinity
     * @throws UncheckedIOException if a file cannot be written
     */
    public Solution solve(Path folder) {
        return solve(folder, (solve, watcher) -> {
            try (RunFolder held = RunFolder.resume(folder)) {
                return solve.into(held, CheckpointTimer.automatic(), watcher);
            }
        });
    }

    /**
     * {@return the solution in a run folder, given this solver's plugins, extensions and lambdas} All other settings
     * come from the folder. It keeps a few of the solution's values, and is refused if what is given changes them.
     *
     * @param folder what {@link Solution#save}, {@link #solve(Path)} or {@code fpinn run} wrote
     * @throws IllegalArgumentException if the folder is damaged or edited, or something that it needs is not given
     */
    public Solution load(Path folder) {
        return PublicExceptions.translate(() -> {
            RunLoader loader = loader();
            return new Solution(StoredRun.open(folder, loader, objects(loader)).ended());
        });
    }

    private Solution solve(@Nullable Path folder, BiFunction<Solve, Watcher, EndedRun> method) {
        try (var watcher = new ListeningWatcher(listener, cancelled)) {
            EndedRun ended = PublicExceptions.translate(() -> {
                RunLoader loader = loader();
                Run run = loader.loadWith(runFile, values);
                StoredRun earlier = start == null ? null : StoredRun.open(start, loader, run.objects());
                if (earlier != null) {
                    run = loader.loadWith(runFile, Handover.withGuesses(earlier, run, values));
                }
                try (Solve solve =
                        new Solve(folder == null ? run : Resumption.continuing(run, folder, loader), loader)) {
                    if (earlier != null) {
                        solve.startFrom(earlier, watcher);
                    }
                    return method.apply(solve, watcher);
                }
            });
            if (ended.result().status() == Status.DIVERGED) {
                throw new DivergedException(new Solution(ended));
            }
            ended.result().warnings().forEach(watcher::warn);
            return new Solution(ended);
        }
    }

    /** Returns the Java objects by key path. Those within terms have a path only once the whole problem is stated. */
    private Map<String, ?> objects(RunLoader loader) {
        if (values.stream().anyMatch(value -> value.getKey().endsWith(".terms[]"))) {
            return loader.loadWith(runFile, values).objects();
        }
        Map<String, Object> objects = new HashMap<>();
        values.forEach(value -> objects.put(value.getKey(), value.getValue()));
        return objects;
    }

    private RunLoader loader() {
        return Services.of(Registry.load(pluginFolders).with(extensions)).loader();
    }

    private static Map<String, Object> typed(String type, Map<String, ?> options) {
        Map<String, Object> keys = new LinkedHashMap<>(options);
        keys.put("type", type);
        return keys;
    }
}
