package org.fpinn.internal.runtime.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fpinn.internal.core.analysis.Slips;
import org.fpinn.internal.core.analysis.Solvability;
import org.fpinn.internal.core.method.Candidate;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.core.method.PlannedTask;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.bind.Attachments;
import org.fpinn.internal.runtime.bind.Binder;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.bind.TreeWriter;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.RunFileKeys.BudgetOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.ObservationOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.SpaceOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TopOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.UnknownOptions;
import org.fpinn.internal.runtime.formula.Formula;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.fpinn.internal.runtime.plugin.PluginId;
import org.fpinn.spi.Budget;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Model;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Unknown;
import org.jspecify.annotations.Nullable;

/** A validated run file: what to solve, how to solve it, and all that a run folder needs to repeat it. */
public final class Run {
    private final ReadingContext context;
    private final TopOptions top;
    private final Entry document;
    private final Preset preset;
    private final ProblemReader problem;
    private final BudgetOptions budget;
    private final List<Observation> observations;
    private final MethodChoice methods;
    private final Task task;
    private final int dimension;
    private final List<String> notes = new ArrayList<>();
    private @Nullable PlannedTask plan;

    Run(ReadingContext context, TopOptions top, Entry document, Preset preset) {
        this.document = document;
        this.preset = preset;
        this.context = context;
        this.top = top;
        problem = new ProblemReader(context, top.seed());
        List<Unknown> unknowns = problem.unknowns();
        Equations equations = problem.at(new double[0]);
        dimension = equations.first().domain().dimension();
        Entry training = context.root().get("training");
        budget = context.selectingBinder(dimension, context.selector())
                .record(BudgetOptions.class, training, training.allKeys());

        Entry observed = context.root().get("observations");
        observations = observed.isPresent()
                ? ObservationReader.read(context, observed.expanded("file"), equations, notes)
                : List.of();
        if (observations.size() < unknowns.size()) {
            throw observed.isPresent()
                    ? observed.refuse("has " + observations.size() + " rows for " + unknowns.size()
                            + " unknowns; it needs at least as many")
                    : context.root().get("unknowns").refuse("are found from data; add observations: {file: data.csv}");
        }
        int threads = Objects.requireNonNullElse(
                budget.threads(), Runtime.getRuntime().availableProcessors());
        task = new Task(
                problem::at,
                problem.goal(unknowns, observations),
                top.accuracy(),
                top.seed(),
                new Budget(budget.maxSeconds(), threads));
        methods = new MethodChoice(context, task, dimension, document, preset.keys());
    }

    public Task task() {
        return task;
    }

    /** Returns the observations, which a file with no unknowns may also give, for its report. */
    public List<Observation> observations() {
        return observations;
    }

    /** Returns the method that the file asks for, or else the one that would run, with its options as they were written. */
    public ConfiguredMethod<?> method() {
        return methods.requested().orElseGet(methods::chosen).method();
    }

    /** Returns a method to record for a run whose planning has failed. Choosing the method may fail in the same way. */
    public ConfiguredMethod<?> methodWithoutPlan() {
        return methods.inUse().or(methods::requested).orElseGet(methods::any).method();
    }

    /** Returns each method's cost or its reason for refusing this run. */
    public List<Candidate> candidates() {
        return methods.candidates();
    }

    /** Returns the extension that the file selects at a point's own key, or else a method's default for that key. */
    public Choice<?> choiceAt(ExtensionPoint point) {
        Entry given = context.root().at(point.key());
        Entry entry = context.selector()
                .registry()
                .optionAt(point)
                .map(spec -> Binder.orDefault(given, spec))
                .orElse(given);
        return context.selectingBinder(dimension, context.selector().separate()).choice(point, entry);
    }

    /** Returns a field's exact solution, which is only for reporting the error. */
    public Optional<Field> exact(int field) {
        return problem.exact(field);
    }

    /** Returns what the user should be told about the input, in a line each. */
    public List<String> notes() {
        return Stream.of(context.attachments().notes(), notes, Slips.dataWithoutEffect(task))
                .flatMap(List::stream)
                .toList();
    }

    /** Parses a formula in this run's coordinates and parameters, with any unknowns at their guesses. */
    public Field formula(String text) {
        return Formula.parse(text, context.parameters().scope(dimension, context.time(), List.of()))
                .field();
    }

    /** Chooses the method, and the options that were left open. A refusal names the file and the line. */
    public PlannedTask plan() {
        try {
            if (plan == null) {
                Solvability.require(task);
                plan = methods.chosen().method().plan(task);
            }
            return plan;
        } catch (InvalidOptionException e) {
            throw locate(e);
        }
    }

    /** Returns what planning found and chose, in a line each. */
    public List<String> planNotes() {
        List<String> found = plan().plan().notes();
        return Stream.concat(methods.notes().stream(), found.stream()).toList();
    }

    /** Returns what the file asks for and the plan does not give. */
    public List<String> unmet() {
        return methods.warnings();
    }

    /** Returns a model of this run, whose options must be resolved, at the values found for any unknowns. */
    public Model load(double[] unknowns, Map<String, Tensor> tensors) {
        return method().load(taskAt(unknowns), tensors);
    }

    /** Returns the task with its unknowns fixed at some values. */
    public Task taskAt(double[] unknowns) {
        return task.fixedAt(task.family().apply(unknowns));
    }

    /** Returns the format that the file is marked with. */
    public int format() {
        return top.format();
    }

    /** Returns the key paths whose defaults the file's format sets differently from the present format. */
    public Set<String> keysWithEarlierDefaults() {
        return methods.requested()
                .map(reader -> reader.earlierDefaults().keySet())
                .orElse(Set.of());
    }

    Entry document() {
        return document;
    }

    Attachments attachments() {
        return context.attachments();
    }

    /** Returns the sections that say how the problem is solved, without the threads, which change no result. */
    Map<String, Object> resultSettings() {
        Map<String, Object> sections = TreeWriter.withPaths(settings(method()), Attachments.Copy::path);
        if (sections.get("training") instanceof Map<?, ?> training) {
            training.remove("threads");
        }
        return sections;
    }

    /** Adds the file and the line to a refusal whose key is a path from the run file's root. */
    public BadInputException locate(InvalidOptionException refusal) {
        return context.root()
                .locate(methods.inUse().map(reader -> reader.fromRoot(refusal)).orElse(refusal));
    }

    /** Returns a run file with these settings, which refers to the copies that {@link #dataFiles} lists. */
    public String yaml(ConfiguredMethod<?> resolved) {
        return TreeWriter.yaml(tree(resolved));
    }

    /** Returns the content of {@link #yaml} as maps, lists, strings, numbers and booleans. */
    public Map<String, Object> tree(ConfiguredMethod<?> resolved) {
        return TreeWriter.withPaths(written(resolved), Attachments.Copy::path);
    }

    /** Returns a run file with these settings, which names the data files as the original does. */
    public String yamlInPlace(ConfiguredMethod<?> resolved) {
        return TreeWriter.yaml(
                TreeWriter.withPaths(written(resolved), copy -> copy.file().name()));
    }

    private Map<String, Object> written(ConfiguredMethod<?> resolved) {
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
        plugins(resolved).stream()
                .filter(plugin -> !plugin.bundled())
                .forEach(plugin -> outside.put(plugin.id(), plugin.version()));

        Map<String, Object> tree =
                writer.record(new TopOptions(RunFileKeys.FORMAT, top.seed(), top.accuracy()), new LinkedHashMap<>());
        if (preset.choice() != null) {
            tree.put("preset", writer.choice(preset.choice(), new LinkedHashMap<>()));
        }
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
        tree.putAll(settings(resolved));
        return tree;
    }

    /** Returns the sections that say how the problem is solved: the method, its options and the budget. */
    private Map<String, Object> settings(ConfiguredMethod<?> resolved) {
        Map<String, Object> sections = methods.reader(resolved.name()).write(resolved);
        // Scripts that were written before the key method existed read the method's name from trial.space.
        share(sections, "trial", new SpaceOptions(resolved.name()));
        share(sections, "training", budget);
        return sections;
    }

    /** Adds the framework's own keys to a section that the method's options may also use. */
    private void share(Map<String, Object> sections, String key, Record own) {
        Map<Object, Object> section = new LinkedHashMap<>(context.writer().record(own, new LinkedHashMap<>()));
        if (sections.get(key) instanceof Map<?, ?> ofMethod) {
            section.putAll(ofMethod);
        }
        sections.put(key, section);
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

    /** Returns the plugins whose extensions the problem and a method use. */
    public List<PluginId> plugins(ConfiguredMethod<?> method) {
        return Stream.concat(context.selector().plugins().stream(), methods.reader(method.name()).plugins().stream())
                .distinct()
                .sorted(Comparator.comparing(PluginId::id))
                .toList();
    }
}
