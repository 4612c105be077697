package org.fpinn.internal.runtime.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fpinn.internal.core.method.Candidate;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.spi.Offer;
import org.fpinn.spi.Task;
import org.jspecify.annotations.Nullable;

/** Chooses the method of one run: the one that the file asks for, or else the cheapest that can solve the task. */
final class MethodChoice {
    private final ReadingContext context;
    private final Task task;
    private final int dimension;
    private final Entry file;
    private final @Nullable MethodRequest request;

    /** The entries that set options of other methods than the one that is asked for. */
    private final List<Entry> foreignKeys = new ArrayList<>();

    private final Map<String, MethodReader> readers = new HashMap<>();
    private final Map<String, Candidate> candidates = new HashMap<>();
    private @Nullable MethodReader chosen;

    /**
     * Validates the options of every method for which the file sets any.
     *
     * @param file the user's own keys
     * @param preset the keys of the file's preset
     */
    MethodChoice(ReadingContext context, Task task, int dimension, Entry file, Entry preset) {
        this.context = context;
        this.task = task;
        this.dimension = dimension;
        this.file = file;
        // The root also holds what a stored run hands down.
        request = MethodRequest.of(file, preset, context.selector())
                .or(() -> MethodRequest.named(context.root(), context.selector()))
                .orElse(null);
        for (Registered method : methods()) {
            List<Entry> keys = MethodRequest.optionKeys(method, file, preset);
            if (request != null && request.method().equals(method)) {
                reader(method);
            } else if (request != null && !keys.isEmpty()) {
                if (request.kind() != MethodRequest.Kind.NAMED) {
                    throw keys.getFirst()
                            .refuse("is a key of the " + method.name() + ", and "
                                    + request.key().path()
                                    + (request.kind() == MethodRequest.Kind.PREFERRED ? " is " : " selects ")
                                    + request.method().name() + "; remove one of the two");
                }
                reader(method);
                foreignKeys.addAll(keys);
            }
        }
    }

    private List<Registered> methods() {
        return context.selector().registry().all(ExtensionPoint.METHOD);
    }

    private MethodReader reader(Registered method) {
        return readers.computeIfAbsent(method.name(), _ -> new MethodReader(context, dimension, method));
    }

    /** Returns the reader of the method with a name. */
    MethodReader reader(String name) {
        return reader(
                context.selector().registry().find(ExtensionPoint.METHOD, name).orElseThrow());
    }

    /** Returns the method that the file asks for, if any. Nothing is asked of the method or of the problem's data. */
    Optional<MethodReader> requested() {
        return Optional.ofNullable(request).map(asked -> reader(asked.method()));
    }

    /** Returns some method whose options could be read, without asking for offers. */
    MethodReader any() {
        return readers.values().stream()
                .min(Comparator.comparing(reader -> reader.method().name()))
                .orElseGet(() -> reader(methods().getFirst()));
    }

    /** Returns each method's cost or its reason for refusing, in the order of their names. */
    List<Candidate> candidates() {
        return methods().stream().map(this::candidate).toList();
    }

    private Candidate candidate(Registered method) {
        return candidates.computeIfAbsent(method.name(), name -> new Candidate(name, offer(method)));
    }

    private Offer offer(Registered method) {
        MethodReader reader;
        try {
            reader = reader(method);
        } catch (BadInputException incomplete) {
            return new Offer.Refusal("its default options do not suffice (" + incomplete.getMessage() + ")");
        }
        return reader.method().offer(task);
    }

    /**
     * Returns the method that will run.
     *
     * @throws BadInputException if the method that the file demands refuses the task, or all methods do
     */
    MethodReader chosen() {
        if (chosen == null) {
            chosen = choose();
        }
        return chosen;
    }

    /** Returns the method that will run, if it has been chosen yet. */
    Optional<MethodReader> inUse() {
        return Optional.ofNullable(chosen);
    }

    private MethodReader choose() {
        if (request != null && candidate(request.method()).refusal().isEmpty()) {
            return reader(request.method());
        }
        Optional<Candidate> cheapest = Candidate.cheapest(candidates());
        if (request != null && request.kind() != MethodRequest.Kind.PREFERRED) {
            throw request.key()
                    .refuse("asks for " + request.method().name() + ", but "
                            + candidate(request.method()).describe()
                            + cheapest.map(other -> "; the method " + other.name() + " can solve the problem")
                                    .orElse(""));
        }
        return reader(cheapest.map(Candidate::name)
                .orElseThrow(() ->
                        new BadInputException(context.root().node().origin().source()
                                + ": no method can solve this problem"
                                + candidates().stream()
                                        .map(one -> "\n  " + one.describe())
                                        .collect(Collectors.joining()))));
    }

    /** Returns why the method was chosen, and which of the file's settings it ignores, in a line each. */
    List<String> notes() {
        ConfiguredMethod<?> method = chosen().method();
        List<String> notes = new ArrayList<>(List.of("method: " + reason(method.name())));
        notes.addAll(ignoredOptions());
        new TreeMap<>(method.ignoredKeys(task))
                .forEach((path, reason) -> MethodKeys.setAt(path, file).stream()
                        .filter(entry -> !isDefault(entry))
                        .forEach(entry -> notes.add(entry.path() + " is ignored, because " + reason)));
        return notes;
    }

    /** Returns what the file asks for and the run does not give, in a line each. */
    List<String> warnings() {
        String name = chosen().method().name();
        return request == null || request.method().name().equals(name) ? ignoredOptions() : List.of(reason(name));
    }

    private String reason(String name) {
        if (request == null) {
            return name + " is used, as the cheapest method that can solve this problem"
                    + candidates().stream()
                            .filter(other -> other.refusal().isPresent())
                            .map(other -> "; " + other.describe())
                            .collect(Collectors.joining());
        }
        if (!request.method().name().equals(name)) {
            return name + " is used, since " + candidate(request.method()).describe();
        }
        return name + " is used, because "
                + (request.kind() == MethodRequest.Kind.IMPLIED
                        ? request.key().path() + " is set, and only this method has that setting"
                        : "the key " + request.key().path() + " names it");
    }

    private List<String> ignoredOptions() {
        return foreignKeys.isEmpty()
                ? List.of()
                : List.of("the method " + chosen().method().name() + " ignores "
                        + foreignKeys.stream().map(Entry::path).collect(Collectors.joining(", ")));
    }

    /** A stored run spells out the defaults of each extension, and the user should not be told about those. */
    private boolean isDefault(Entry entry) {
        int dot = entry.path().lastIndexOf('.');
        Object type =
                file.at(entry.path().substring(0, dot + 1) + "type").node().plain();
        Registry registry = context.selector().registry();
        return registry.points().stream()
                .flatMap(point -> registry.find(point, type.toString()).stream())
                .flatMap(extension -> extension.options().stream())
                .anyMatch(spec -> spec.key().equals(entry.path().substring(dot + 1))
                        && spec.option().byDefault().equals(entry.node().plain()));
    }
}
