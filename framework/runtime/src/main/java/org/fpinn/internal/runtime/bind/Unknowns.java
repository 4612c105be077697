package org.fpinn.internal.runtime.bind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fpinn.internal.runtime.bind.Parameters.Value;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys.UnknownOptions;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.spi.Option;
import org.fpinn.spi.Unknown;

/** The parameters that an inverse problem finds. An unknown list counts as one unknown for each of its numbers. */
public final class Unknowns {
    /** How far inside an option's excluded bound the search ends, as a share of the way to the guess. */
    private static final double MARGIN = 1e-3;

    private final Entry section;
    private final Map<String, UnknownOptions> options = new LinkedHashMap<>();
    private final Map<String, Value> guesses = new LinkedHashMap<>();

    public Unknowns(Entry section, Entry parameters, Attachments attachments) {
        this.section = section;
        if (section.keys().isEmpty()) {
            return;
        }
        var values = new Values(Parameters.without(parameters, section.keys()), 0, false);
        for (String name : section.keys()) {
            Parameters.checkName(name, section.get(name));
            Entry entry = entry(name);
            UnknownOptions read = new Binder(values, attachments).record(UnknownOptions.class, entry, List.of());
            checkRange(entry, read);
            options.put(name, read);
            guesses.put(
                    name,
                    guess(entry, read.guess(), values.depth(entry.get("guess").node()) > 0, parameters.get(name)));
        }
    }

    private static Value guess(Entry entry, double[] guess, boolean list, Entry truth) {
        int length = truth.node() instanceof YamlNode.Sequence numbers
                ? numbers.items().size()
                : guess.length;
        if (length == 0 || (list && length != guess.length)) {
            throw entry.get("guess")
                    .refuse("has " + guess.length + " numbers; it needs "
                            + (length == 0 ? "at least one" : length + ", like " + truth.path()));
        }
        if (list || !(truth.node() instanceof YamlNode.Sequence)) {
            return new Value(guess, list);
        }
        double[] repeated = new double[length];
        Arrays.fill(repeated, guess[0]);
        return new Value(repeated, true);
    }

    private static void checkRange(Entry entry, UnknownOptions read) {
        if (min(read) >= max(read)) {
            throw entry.get("max").mismatch("be above min");
        }
        for (double guess : read.guess()) {
            if (guess < min(read) || guess > max(read)) {
                throw entry.get("guess").refuse("is " + OptionSpec.brief(guess) + "; it must lie between min and max");
            }
        }
    }

    private static double min(UnknownOptions read) {
        return Objects.requireNonNullElse(read.min(), Double.NEGATIVE_INFINITY);
    }

    private static double max(UnknownOptions read) {
        return Objects.requireNonNullElse(read.max(), Double.POSITIVE_INFINITY);
    }

    public Entry entry(String name) {
        return section.get(name).expanded("guess");
    }

    public Map<String, Value> guesses() {
        return guesses;
    }

    /** Returns the guesses of the unknowns to which the given section gives no true value. */
    public Map<String, Value> withoutTruth(Entry parameters) {
        Map<String, Value> open = new LinkedHashMap<>(guesses);
        parameters.keys().forEach(open::remove);
        return open;
    }

    /** Splits the solver's vector among the names. */
    public Map<String, Value> named(double[] vector) {
        Map<String, Value> named = new LinkedHashMap<>();
        int start = 0;
        for (var guess : guesses.entrySet()) {
            int end = start + guess.getValue().numbers().length;
            named.put(
                    guess.getKey(),
                    new Value(
                            Arrays.copyOfRange(vector, start, end),
                            guess.getValue().list()));
            start = end;
        }
        return named;
    }

    /** Lists the unknowns for the solver, each within the ranges of the options that it sets. */
    public List<Unknown> forSolver(Set<String> used, List<Values.Limit> limits) {
        List<Unknown> unknowns = new ArrayList<>();
        guesses.forEach((name, value) -> {
            if (!used.contains(name)) {
                throw section.get(name)
                        .refuse("is used nowhere in the equation, so no observation can find it; write " + name
                                + " in place of the number that it stands for");
            }
            UnknownOptions read = Objects.requireNonNull(options.get(name));
            for (int i = 0; i < value.numbers().length; i++) {
                var unknown =
                        new Unknown(value.list() ? name + (i + 1) : name, value.numbers()[i], min(read), max(read));
                for (Values.Limit limit : limits) {
                    unknown = limit.unknown().equals(name) ? within(unknown, limit.option()) : unknown;
                }
                if (value.list() && guesses.containsKey(unknown.name())) {
                    throw section.get(unknown.name())
                            .refuse("is also the name of a number in the list " + name + "; rename it");
                }
                unknowns.add(unknown);
            }
        });
        return unknowns;
    }

    private static Unknown within(Unknown unknown, Option option) {
        double min = Math.max(unknown.min(), option.atLeast());
        double max = Math.min(unknown.max(), option.atMost());
        if (Double.isFinite(option.above()) && min <= option.above()) {
            min = option.above() + MARGIN * (unknown.guess() - option.above());
        }
        if (Double.isFinite(option.below()) && max >= option.below()) {
            max = option.below() - MARGIN * (option.below() - unknown.guess());
        }
        return new Unknown(unknown.name(), unknown.guess(), min, max);
    }
}
