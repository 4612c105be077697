package org.fpinn.internal.runtime.document;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.DataFile;
import org.fpinn.spi.Field;
import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;

/** The keys of a run file that belong to no extension . */
public final class RunFileKeys {
    /** The version of run files and of every file in a run folder. Readers accept it and all before it. */
    public static final int FORMAT = 3;

    public static final String SWEEP = "sweep";

    public static final List<String> SECTIONS = List.of(
            "parameters",
            "domain",
            "equation",
            "equations",
            "eigenvalues",
            "method",
            "preset",
            "trial",
            "training",
            "unknowns",
            "observations",
            "plugins",
            "$schema",
            SWEEP);
    public static final List<String> EQUATION_SECTIONS = List.of("time", "terms", "solution");

    private RunFileKeys() {}

    public record TopOptions(
            @Option(
                    help = "The version of the run file's format.",
                    byDefault = "" + FORMAT,
                    atLeast = 1,
                    atMost = FORMAT)
            int format,

            @Option(help = "Fixes every random stream.", byDefault = "0")
            long seed,

            @Option(
                    help = "The relative L2 error that is wanted. A run that misses it exits with 1.",
                    atLeast = 1e-12,
                    below = 1)
            @Nullable
            Double accuracy) {}

    /** The keys under {@code training} that every method has. */
    public record BudgetOptions(
            @Option(
                    help = "A budget of solving time. A run that depends on the clock does not repeat bit for bit.",
                    above = 0)
            @Nullable
            Double maxSeconds,

            @Option(
                    help = "Processor threads, which do not change the result; all cores if absent.",
                    atLeast = 1,
                    atMost = 4096)
            @Nullable
            Integer threads) {}

    /** The key under {@code trial} that belongs to no method. */
    public record SpaceOptions(
            @Option(
                    help =
                            "Another name for the key method. If the named method cannot solve the problem, the cheapest other one runs, with a warning.")
            @Nullable
            String space) {}

    /** The records of the sections that the framework shares with methods, by the section's key. */
    public static final Map<String, Class<?>> SHARED_SECTIONS =
            ImmutableMap.of("trial", SpaceOptions.class, "training", BudgetOptions.class);

    /** Returns the keys that the framework itself reads in a section that a method's options may also use. */
    public static List<String> sharedIn(String section) {
        Class<?> record = SHARED_SECTIONS.get(section);
        return record == null ? List.of() : keys(record, List.of());
    }

    public record DataOptions(
            @Option(help = "The right-hand side.", byDefault = "0")
            Field source,

            @Option(help = "The solution at time 0, if the equation has a time derivative.", byDefault = "0")
            Field initial,

            @Option(help = "The derivative in time at time 0, if the order in time is above 1; 0 if absent.") @Nullable
            Field initialRate,

            @Option(
                    help = "The solution outside the domain or, under the term laplacian alone, on its boundary.",
                    byDefault = "0")
            Field exterior,

            @Option(help = "Where the search for a steady nonlinear solution starts, which picks among several.")
            @Nullable
            Field guess,

            @Option(help = "The exact solution, used only to report the error.") @Nullable
            Field exact) {}

    public record TermOptions(
            @Option(help = "Multiplies the term. It may depend on u.", byDefault = "1")
            Coupling coefficient,

            @Option(help = "In a system, the field that the term acts on; its own equation's if absent.") @Nullable
            String of) {}

    public record EigenvalueOptions(
            @Option(
                    help = "How many of the lowest eigenvalues of the sum of the terms to find, with their functions.",
                    atLeast = 1,
                    atMost = 100)
            int count) {}

    public record UnknownOptions(
            @Option(help = "The first value; a list for an unknown vector.")
            double[] guess,

            @Option(help = "The least value. The range of an option that the unknown sets applies too.") @Nullable
            Double min,

            @Option(help = "The greatest value.") @Nullable Double max) {}

    public record ObservationOptions(
            @Option(
                    help =
                            "A table with the columns x1..xd, t if the equation has a time derivative, and u or a system's fields.")
            DataFile file,

            @Option(help = "The fields of a system that the table has a column for; all of them if absent.") @Nullable
            List<String> fields) {}

    /** Returns the other keys, followed by those of an options record. */
    public static List<String> keys(Class<?> record, List<String> others) {
        List<String> keys = new ArrayList<>(others);
        OptionSpec.of(record).forEach(spec -> keys.add(spec.key()));
        return keys;
    }

    public static OptionSpec spec(Class<?> record, String key) {
        return OptionSpec.of(record).stream()
                .filter(spec -> spec.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the key that a lone value at this path stands for. */
    static String shortKey(String path) {
        return path.startsWith("unknowns.")
                ? "guess"
                : path.equals("observations") ? "file" : path.equals("eigenvalues") ? "count" : "type";
    }

    /** Says where a key belongs, if it is valid in another section than the one that it was found in. */
    static Optional<String> homeOf(String key, String foundIn, Map<String, String> methodHomes) {
        String methodHome = methodHomes.get(key);
        if (!foundIn.isEmpty() && (keys(TopOptions.class, SECTIONS).contains(key) || "".equals(methodHome))) {
            return Optional.of("; it belongs at the top level, not indented.");
        }
        if (!List.of("", "equation", "trial", "training").contains(foundIn)) {
            return Optional.empty();
        }
        return under("equation", keys(DataOptions.class, EQUATION_SECTIONS), key)
                .or(() -> under("training", sharedIn("training"), key))
                .or(() -> under("trial", sharedIn("trial"), key))
                .or(() -> Optional.ofNullable(methodHome).flatMap(home -> under(home, List.of(key), key)));
    }

    private static Optional<String> under(String section, List<String> keys, String key) {
        return keys.contains(key) ? Optional.of("; it belongs under '" + section + "'.") : Optional.empty();
    }

    /** Returns the derivative in time of each equation that has one. */
    public static Stream<Entry> times(Entry root) {
        Entry system = root.get("equations");
        return Stream.concat(
                        Stream.of(root.get("equation")), system.keys().stream().map(system::get))
                .filter(section -> section.node() instanceof YamlNode.Mapping)
                .map(section -> section.get("time"))
                .filter(Entry::isPresent);
    }
}
