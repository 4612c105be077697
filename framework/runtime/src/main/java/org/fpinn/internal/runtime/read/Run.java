package org.fpinn.internal.runtime.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fpinn.internal.core.analysis.Slips;
import org.fpinn.internal.core.background.Background;
import org.fpinn.internal.core.background.RaisedPlan;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.kind.ProblemKind;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.internal.core.problem.Observation;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Space;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.problem.TrialOptions;
import org.fpinn.internal.core.problem.Unknown;
import org.fpinn.internal.core.solver.ErrorMap;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.internal.core.solver.SpaceChoice;
import org.fpinn.internal.core.solver.TrialSpace;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.bind.Attachments;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.bind.TreeWriter;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.RunFileKeys.ObservationOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TopOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.UnknownOptions;
import org.fpinn.internal.runtime.formula.Formula;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.fpinn.internal.runtime.plugin.PluginId;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.jspecify.annotations.Nullable;

/** A validated run file: what to solve, how to solve it, and all that a run folder needs to repeat it. */
public final class Run {
    private final ReadingContext context;
    private final TopOptions top;
    private final Entry document;
    private final SpaceChoice space;
    private final ProblemReader problem;
    private final SettingsReader settingsReader;
    private final Settings settings;
    private final Task task;
    private final int dimension;
    private final List<String> notes = new ArrayList<>();
    private @Nullable Plan plan;
    private Optional<String> obstacle = Optional.empty();

    Run(ReadingContext context, TopOptions top, Entry document, SpaceChoice space, Optional<Entry> networkKey) {
        this.document = document;
        this.space = space;
        this.context = context;
        this.top = top;
        problem = new ProblemReader(context, top.seed());
        List<Unknown> unknowns = problem.unknowns();
        Equations equations = problem.at(new double[0]);
        dimension = equations.first().domain().dimension();
        settingsReader = new SettingsReader(context, dimension);
        Settings read = settingsReader.read(top.seed(), top.accuracy());
        if (networkKey.isPresent() && read.trial().space() == Space.SPLINES) {
            throw networkKey.get().refuse("is a key of the network, and trial.space is splines; remove one of the two");
        }
        settings = networkKey.isPresent() ? read.with(Space.NETWORK) : read;

        Entry observed = context.root().get("observations");
        List<Observation> observations = observed.isPresent()
                ? ObservationReader.read(context, observed.expanded("file"), equations, notes)
                : List.of();
        if (observations.size() < unknowns.size()) {
            throw observed.isPresent()
                    ? observed.refuse("has " + observations.size() + " rows for " + unknowns.size()
                            + " unknowns; it needs at least as many")
                    : context.root().get("unknowns").refuse("are found from data; add observations: {file: data.csv}");
        }
        task = new Task(problem::at, unknowns, observations);
    }

    public Task task() {
        return task;
    }

    /** Returns the settings as written, before planning. */
    public Settings settings() {
        return settings;
    }

    /** Returns a field's exact solution, which is only for reporting the error. */
    public Optional<Field> exact(int field) {
        return problem.exact(field);
    }

    /** Returns what the user should be told about the input, in a line each. */
    public List<String> notes() {
        return Stream.of(context.attachments().notes(), notes, Slips.dataWithoutEffect(task.nearGuesses()))
                .flatMap(List::stream)
                .toList();
    }

    /** Parses a formula in this run's coordinates and parameters, with any unknowns at their guesses. */
    public Field formula(String text) {
        return Formula.parse(text, context.parameters().scope(dimension, context.time(), List.of()))
                .field();
    }

    /** Chooses the settings that were left open. A refusal names the file and the line. */
    public Plan plan() {
        try {
            if (plan == null) {
                SpaceChoice.Chosen chosen = space.choose(task, settings);
                TrialOptions trial = chosen.settings().trial();
                TrialSpace used = space.of(chosen.settings());
                ProblemKind.requireSolvable(task);
                Background background = trial.space() == Space.SPLINES
                                || Objects.requireNonNullElse(trial.background(), trial.scaling())
                        ? Background.of(task)
                        : new Background(new double[0]);
                plan = background.isZero()
                        ? used.plan(task, chosen.settings())
                        : new RaisedPlan(task, used.plan(background.takenFrom(task), chosen.settings()), background);
                obstacle = chosen.obstacle()
                        .map(reason -> "the network is used, since splines do not serve where " + reason);
            }
            return plan;
        } catch (InvalidOptionException e) {
            throw locate(e);
        }
    }

    /** Returns what planning found and chose, in a line each. */
    public List<String> planNotes() {
        return Stream.concat(plan().notes().stream(), obstacle.stream()).toList();
    }

    /** Returns what the file asks for and the plan does not give. */
    public List<String> unmet() {
        return plan().settings().trial().space() == Space.NETWORK
                        && settings.trial().space() == Space.SPLINES
                ? obstacle.stream().toList()
                : List.of();
    }

    /** Returns a model of this run, whose settings must be resolved, at the values found for any unknowns. */
    public Model load(double[] unknowns, Map<String, Tensor> tensors) {
        Equations equations = task.family().apply(unknowns);
        Background background = Background.read(tensors, equations.count());
        return background.addedTo(space.of(settings).load(background.takenFrom(equations), settings, tensors));
    }

    /** Returns the error of such a model, from what was stored of it. */
    public ErrorMap loadErrors(Model model, Settings resolved, Map<String, Tensor> tensors, int steps) {
        try {
            return space.of(resolved).loadErrors(Background.without(model), resolved, tensors, steps);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the model's error is not at hand: " + e.getMessage(), e);
        }
    }

    /** Whether the file is marked with a format before the present one. */
    public boolean hasEarlierFormat() {
        return top.format() < RunFileKeys.FORMAT;
    }

    Entry document() {
        return document;
    }

    Attachments attachments() {
        return context.attachments();
    }

    /** Returns the sections that say how the problem is solved, without the threads, which change no result. */
    Map<String, Object> resultSettings() {
        Map<String, Object> sections = TreeWriter.withPaths(settingsReader.write(settings), Attachments.Copy::path);
        if (sections.get("training") instanceof Map<?, ?> training) {
            training.remove("threads");
        }
        return sections;
    }

    /** Adds the file and the line to a refusal whose key is a path from the run file's root. */
    public BadInputException locate(InvalidOptionException refusal) {
        return context.root().locate(refusal);
    }

    /** Returns a run file with these settings, which refers to the copies that {@link #dataFiles} lists. */
    public String yaml(Settings resolved) {
        return TreeWriter.yaml(tree(resolved));
    }

    /** Returns the content of {@link #yaml} as maps, lists, strings, numbers and booleans. */
    public Map<String, Object> tree(Settings resolved) {
        return TreeWriter.withPaths(written(resolved), Attachments.Copy::path);
    }

    /** Returns a run file with these settings, which names the data files as the original does. */
    public String yamlInPlace(Settings resolved) {
        return TreeWriter.yaml(
                TreeWriter.withPaths(written(resolved), copy -> copy.file().name()));
    }

    private Map<String, Object> written(Settings resolved) {
        Entry root = context.root();
        TreeWriter writer = context.writer();
        Map<String, Object> parameters = new LinkedHashMap<>();
        Entry given = root.get("parameters");
        given.keys().forEach(name -> parameters.put(name, writer.entry(OptionType.NUMBER, given.get(name))));
        Map<String, Object> unknowns = new LinkedHashMap<>();
        for (String name : context.unknowns().guesses().keySet()) {
            unknowns.put(
                    name,
                    writer.options(UnknownOptions.class, context.unknowns().entry(name)));
        }
        Map<String, Object> outside = new LinkedHashMap<>();
        plugins().stream()
                .filter(plugin -> !plugin.bundled())
                .forEach(plugin -> outside.put(plugin.id(), plugin.version()));

        Map<String, Object> tree = writer.record(
                new TopOptions(RunFileKeys.FORMAT, resolved.seed(), resolved.accuracy(), top.preset()),
                new LinkedHashMap<>());
        putUnlessEmpty(tree, "plugins", outside);
        putUnlessEmpty(tree, "parameters", parameters);
        tree.putAll(problem.written());
        putUnlessEmpty(tree, "unknowns", unknowns);
        if (root.get("observations").isPresent()) {
            tree.put(
                    "observations",
                    writer.options(
                            ObservationOptions.class, root.get("observations").expanded("file")));
        }
        tree.putAll(settingsReader.write(resolved));
        return tree;
    }

    private static void putUnlessEmpty(Map<String, Object> tree, String key, Map<String, Object> section) {
        if (!section.isEmpty()) {
            tree.put(key, section);
        }
    }

    /** Returns the bytes of each data file, by the path of its copy in a run folder. */
    public Map<String, byte[]> dataFiles() {
        return context.attachments().copies();
    }

    /** Returns the Java objects that the run was given, by the names that follow {@code java:} in its text. */
    public Map<String, Object> objects() {
        return context.attachments().objects();
    }

    /** Returns the plugins whose extensions the run names. */
    public List<PluginId> plugins() {
        return context.selector().plugins();
    }
}
