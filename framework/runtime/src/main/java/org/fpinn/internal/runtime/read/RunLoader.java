package org.fpinn.internal.runtime.read;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.bind.Attachments;
import org.fpinn.internal.runtime.bind.Binder;
import org.fpinn.internal.runtime.bind.Parameters;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.bind.Selector;
import org.fpinn.internal.runtime.bind.Unknowns;
import org.fpinn.internal.runtime.bind.Values;
import org.fpinn.internal.runtime.document.Defaults;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.Overrides;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.RunFileKeys.TopOptions;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.document.YamlNode.Origin;
import org.fpinn.internal.runtime.document.YamlReader;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Reads and validates run files. Each fault is a BadInputException with the file, the line and the cause. An override
 * is {@code key.path=value}; objects are what the {@code java:} names in a saved run stand for.
 */
public final class RunLoader {
    private static final Origin PROGRAM = new Origin("problem", 0);

    private final Registry registry;

    @Inject
    public RunLoader(Registry registry) {
        this.registry = registry;
    }

    public Run load(Path file, List<String> overrides) {
        return load(file, overrides, Map.of());
    }

    public Run load(Path file, List<String> overrides, Map<String, ?> objects) {
        return read(document(file), overrides, new Attachments(folderOf(file), objects));
    }

    /**
     * Reads a run file, or starts from nothing, and then sets maps, lists, arrays and values at key paths, in order. A
     * path that ends in {@code []} adds an item to a list. A function or a data file may stand where its text would, a
     * Domain at {@code domain}, a TimeDerivative at {@code equation.time}, and an Operator or a Term in the terms.
     */
    public Run loadWith(@Nullable Path file, List<Map.Entry<String, Object>> values) {
        return loadWith(file, Path.of(""), values);
    }

    /** The same, where without a file the paths are relative to a folder. */
    public Run loadWith(@Nullable Path file, Path folder, List<Map.Entry<String, Object>> values) {
        YamlNode root = file == null ? new YamlNode.Absent(PROGRAM) : document(file);
        for (Map.Entry<String, Object> value : values) {
            root = Overrides.put(root, value.getKey(), YamlNode.of(value.getValue(), PROGRAM));
        }
        return read(root, List.of(), new Attachments(file == null ? folder : folderOf(file), Map.of()));
    }

    private static YamlNode document(Path file) {
        if (file.toFile().length() > YamlReader.MOST_CHARACTERS) {
            throw YamlReader.tooLong(file.toString());
        }
        return YamlReader.document(file.toString(), TextFiles.read(file));
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), Path.of(""));
    }

    /** Reads a text that messages call by the given name, and whose paths are relative to the given folder. */
    public Run loadText(String name, String text, Path folder, List<String> overrides, Map<String, ?> objects) {
        return read(YamlReader.document(name, text), overrides, new Attachments(folder, objects));
    }

    /** Reads a run file as the cases of its sweep. They are validated only when they are loaded. */
    public Sweep loadSweep(Path file, List<String> overrides) {
        YamlNode root = overridden(document(file), overrides);
        return new SweepReader(root, overrides, one -> read(one, List.of(), new Attachments(folderOf(file), Map.of())))
                .sweep();
    }

    private static YamlNode overridden(YamlNode document, List<String> overrides) {
        YamlNode changed = document;
        for (String override : overrides) {
            changed = Overrides.apply(changed, override);
        }
        return changed;
    }

    /** Returns a run in which the settings that its file leaves open are those of a stored run, and not the defaults. */
    public Run inheriting(Run run, Run stored) {
        return read(run.document(), run.attachments(), stored.resultSettings());
    }

    private Run read(YamlNode document, List<String> overrides, Attachments attachments) {
        return read(new Entry("", overridden(document, overrides)), attachments, Map.of());
    }

    private Run read(Entry document, Attachments attachments, Map<String, Object> inherited) {
        Entry own = outlined(document);

        var unknowns = new Unknowns(own.get("unknowns"), own.get("parameters"), attachments);
        Parameters parameters = Parameters.of(own.get("parameters"), unknowns.guesses());
        TopOptions top =
                new Binder(new Values(parameters, 0, false), attachments).record(TopOptions.class, own, own.allKeys());
        attachments.setFormat(top.format());
        var selector = new Selector(registry, own.get("plugins"));
        Preset preset = Preset.of(own, new Binder(new Values(parameters, 0, false), attachments, selector));
        YamlNode handedDown =
                YamlNode.of(inherited, new Origin(own.node().origin().source(), 0));
        Entry root = new Entry(
                "", Defaults.merge(handedDown, Defaults.merge(preset.keys().node(), own.node())));
        boolean time = RunFileKeys.times(root).findAny().isPresent();
        return new Run(new ReadingContext(root, selector, attachments, unknowns, parameters, time), top, own, preset);
    }

    /** Checks the file's sections, and returns the file with each method's options where that method reads them. */
    private Entry outlined(Entry root) {
        if (root.get("format").node() instanceof YamlNode.Scalar(String format, YamlNode.Origin _)
                && format.matches("[0-9]{1,9}")
                && Integer.parseInt(format) > RunFileKeys.FORMAT) {
            throw root.get("format")
                    .refuse("is " + format + ", so a newer fpinn wrote this file; this one reads formats up to "
                            + RunFileKeys.FORMAT);
        }
        if (root.get(RunFileKeys.SWEEP).isPresent()) {
            throw root.get(RunFileKeys.SWEEP)
                    .refuse("states many runs; run them with 'fpinn sweep FILE --out DIR', or add --set sweep=null to"
                            + " take the rest of the file as one run");
        }
        var methodKeys = new MethodKeys(registry);
        Entry hoisted = methodKeys.hoisted(root);
        methodKeys.checkOutline(hoisted);
        if (root.get("equation").isPresent() && root.get("equations").isPresent()) {
            throw root.get("equations")
                    .refuse("cannot stand beside equation; give one field's equation, or one for each field");
        }
        if (!root.get("equation").isPresent() && !root.get("equations").isPresent()) {
            throw missing(root.get(root.get("domain").isPresent() ? "equation" : "domain"));
        }
        return hoisted;
    }

    static BadInputException missing(Entry section) {
        return section.refuse("is missing. The least run file is:\n    domain: {type: ball, dimension: 2}\n"
                + "    equation:\n      terms: [{type: fractional-laplacian, alpha: 1.5}]\n      source: 1");
    }
}
