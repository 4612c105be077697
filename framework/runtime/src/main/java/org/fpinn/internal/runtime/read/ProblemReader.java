package org.fpinn.internal.runtime.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.bind.Attachments;
import org.fpinn.internal.runtime.bind.Binder;
import org.fpinn.internal.runtime.bind.FieldNames;
import org.fpinn.internal.runtime.bind.Parameters;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.bind.Selection;
import org.fpinn.internal.runtime.bind.Values;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.RunFileKeys.DataOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.EigenvalueOptions;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Domain;
import org.fpinn.spi.DomainType;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Unknown;

/** Reads {@code domain}, {@code equation} or {@code equations}, and {@code eigenvalues}, for any values of the unknowns. */
final class ProblemReader {
    static final int MOST_DIMENSIONS = 1_000_000;

    /** Each field multiplies the size of a spline's matrix, and of a network's last layer. */
    private static final int MOST_FIELDS = 32;

    private final ReadingContext context;
    private final Map<String, Object> written = new LinkedHashMap<>();
    private final List<EquationReader> fields = new ArrayList<>();
    private final int eigenvalues;

    ProblemReader(ReadingContext context, long seed) {
        this.context = context;
        Entry root = context.root();
        Entry system = root.get("equations");
        Entry given = root.get("domain");
        Domain domain = readDomain(
                given.isPresent()
                        ? given
                        : new Entry(
                                "domain",
                                YamlNode.of(
                                        Map.of("type", "box", "dimension", 1),
                                        root.node().origin())));
        if (system.isPresent()) {
            readSystem(system, domain, seed);
        } else {
            fields.add(new EquationReader(context, root.get("equation"), domain, FieldNames.ONE, seed));
            written.put("equation", fields.getFirst().written());
        }
        eigenvalues = root.get("eigenvalues").isPresent()
                ? readEigenvalues(root.get("eigenvalues").expanded("count"))
                : 0;
        Equations equations = at(new double[0]);
        if (!given.isPresent()
                && !IntStream.range(0, equations.count())
                        .allMatch(k -> Likeness.of(equations, k).equation().terms().stream()
                                .allMatch(term -> term.operator() instanceof Reaction))) {
            throw RunLoader.missing(given);
        }
    }

    private void readSystem(Entry system, Domain domain, long seed) {
        List<String> names = FieldNames.of(
                system, context.root().get("parameters"), context.root().get("unknowns"));
        if (names.isEmpty() || names.size() > MOST_FIELDS) {
            throw system.refuse("has " + names.size() + " fields; it must name from 1 to " + MOST_FIELDS
                    + ", each with its equation");
        }
        Map<String, Object> sections = new LinkedHashMap<>();
        written.put("equations", sections);
        for (String name : names) {
            if (RunFileKeys.keys(DataOptions.class, RunFileKeys.EQUATION_SECTIONS)
                    .contains(name)) {
                throw system.get(name)
                        .refuse("is a key of one field's equation; put it under that field's name, as in equations.u."
                                + name);
            }
            fields.add(
                    new EquationReader(context, system.get(name), domain, new FieldNames(names, fields.size()), seed));
            sections.put(name, fields.getLast().written());
        }
        for (int k = 0; k < fields.size(); k++) {
            double until = fields.get(k).until();
            if (until > 0 && until != until()) {
                throw system.get(names.get(k))
                        .get("time")
                        .typed()
                        .get("until")
                        .refuse("is " + OptionSpec.brief(until) + ", and another field's is "
                                + OptionSpec.brief(until()) + "; all fields must have one final time");
            }
        }
    }

    private double until() {
        return fields.stream().mapToDouble(EquationReader::until).max().orElseThrow();
    }

    private int readEigenvalues(Entry entry) {
        int count = context.binder(context.parameters(), 0)
                .record(EigenvalueOptions.class, entry, List.of())
                .count();
        Entry root = context.root();
        if (root.get("equations").isPresent() || !root.get("unknowns").keys().isEmpty()) {
            throw entry.refuse("are found for one equation with no unknowns; remove "
                    + (root.get("equations").isPresent() ? "the system" : "the unknowns, and sweep the parameter"));
        }
        FieldEquation field = fields.getFirst().at(context.parameters(), 0);
        Map<String, Boolean> stated = Map.of(
                "source",
                !field.problem().source().isZero(),
                "exterior",
                !field.problem().exterior().isZero());
        for (String key : List.of("time", "solution", "source", "exterior", "guess", "exact")) {
            if (stated.getOrDefault(key, root.get("equation").get(key).isPresent())) {
                throw root.get("equation")
                        .get(key)
                        .refuse(
                                "has no meaning beside eigenvalues, which are those of the sum of the terms with zero exterior data; remove it");
            }
        }
        if (!field.coupled().isEmpty()) {
            throw root.get("equation")
                    .get("terms")
                    .refuse(
                            "have a velocity or a coefficient that depends on u, and eigenvalues need a linear equation");
        }
        written.put("eigenvalues", Map.of("count", count));
        return count;
    }

    /** Returns the equations for values of the unknowns. Any thread may call this. */
    Equations at(double[] unknowns) {
        Parameters guessed = context.parameters();
        Parameters values = unknowns.length == 0
                ? guessed
                : guessed.moved(context.unknowns().named(unknowns));
        List<FieldEquation> stated =
                fields.stream().map(field -> field.at(values, until())).toList();
        if (eigenvalues == 0) {
            return new Equations(stated);
        }
        var each = new Problem(stated.getFirst().problem().equation(), Field.ZERO, Field.ZERO, Field.ZERO);
        return new Equations(IntStream.rangeClosed(1, eigenvalues)
                .mapToObj(k -> new FieldEquation(
                        "u" + k,
                        "equation",
                        each,
                        List.of(),
                        Field.ZERO,
                        null,
                        stated.getFirst().functions()))
                .toList());
    }

    /** Returns what the file asks for, given its unknowns and its observations. */
    Goal goal(List<Unknown> unknowns, List<Observation> observations) {
        return eigenvalues > 0
                ? new Goal.Eigenvalues(eigenvalues)
                : unknowns.isEmpty() ? Goal.FORWARD : new Goal.Inverse(unknowns, observations);
    }

    List<Unknown> unknowns() {
        return context.unknowns()
                .forSolver(
                        fields.stream()
                                .flatMap(field -> field.unknownsUsed().stream())
                                .collect(Collectors.toSet()),
                        fields.stream()
                                .flatMap(field -> field.limits().stream())
                                .toList());
    }

    Optional<Field> exact(int field) {
        return field < fields.size() ? fields.get(field).exact() : Optional.empty();
    }

    /** Returns the sections with their defaults filled in. */
    Map<String, Object> written() {
        return written;
    }

    private Domain readDomain(Entry entry) {
        if (Attachments.isObject(entry)) {
            written.put("domain", Attachments.reference(entry));
            return context.attachments().requiredObject(entry, Domain.class);
        }
        Selection selection = context.selector().select(ExtensionPoint.DOMAIN, entry);
        Domain read = domain((DomainType<?>) selection.type().extension(), selection);
        if (read.dimension() < 1 || read.dimension() > MOST_DIMENSIONS) {
            throw entry.refuse("has " + read.dimension() + " dimensions; it must have from 1 to 1,000,000");
        }
        written.put("domain", context.writer().selection(selection));
        return read;
    }

    private <O extends Record> Domain domain(DomainType<O> type, Selection selection) {
        Binder binder = new Binder(
                new Values(context.parameters(), declaredDimension(selection), false), context.attachments());
        O options = selection.options(type, binder);
        ReadingContext.requireFixed(selection.entry(), binder);
        return selection.create(() -> type.create(options));
    }

    /** A formula among a domain's own options has as many coordinates as its option {@code dimension} says. */
    private int declaredDimension(Selection selection) {
        for (OptionSpec spec : selection.type().options()) {
            Entry entry = Binder.entryOf(selection.entry(), spec);
            if (spec.key().equals("dimension") && entry.isPresent()) {
                return (int) new Values(context.parameters(), 0, false).whole(entry, spec, 1, MOST_DIMENSIONS);
            }
        }
        return 0;
    }
}
