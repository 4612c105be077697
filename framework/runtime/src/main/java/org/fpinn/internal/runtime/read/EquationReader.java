package org.fpinn.internal.runtime.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.fpinn.internal.core.problem.TermSorter;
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
import org.fpinn.internal.runtime.document.RunFileKeys.TermOptions;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.fpinn.numerics.terms.NoDerivative;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.ManufacturedSolution;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.SolutionType;
import org.fpinn.spi.StatedFunction;
import org.fpinn.spi.StatedFunction.Role;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.spi.TimeDerivativeType;
import org.jspecify.annotations.Nullable;

/** Reads one field's equation, for any values of the unknowns. */
final class EquationReader {
    /** Sets the stream of a manufactured solution apart from the solver's streams of the same seed. */
    private static final long SOLUTION_STREAM = 0x736f6c7574696f6eL;

    /** The role of each datum that enters the equation. A guess does not. */
    private static final Map<String, Role> ROLES = Map.of(
            "source", Role.SOURCE, "initial", Role.INITIAL, "initial-rate", Role.INITIAL, "exterior", Role.EXTERIOR);

    private final ReadingContext context;
    private final Entry equation;
    private final Domain domain;
    private final FieldNames fields;
    private final Map<String, Object> written = new LinkedHashMap<>();
    private final Set<String> unknownsUsed = new HashSet<>();
    private final List<Values.Limit> limits = new ArrayList<>();
    private final @Nullable Function<Parameters, TimeDerivative> time;
    private final List<BiConsumer<Parameters, TermSorter>> terms = new ArrayList<>();
    private final Map<String, Function<Parameters, Field>> data = new HashMap<>();
    private final List<Function<Parameters, List<StatedFunction>>> functions = new ArrayList<>();
    private final double until;
    private @Nullable Field exact;

    EquationReader(ReadingContext context, Entry equation, Domain domain, FieldNames fields, long seed) {
        this.context = context;
        this.equation = equation;
        this.domain = domain;
        this.fields = fields;
        equation.allowOnly(RunFileKeys.keys(DataOptions.class, RunFileKeys.EQUATION_SECTIONS));
        time = equation.get("time").isPresent() ? readTime(equation.get("time")) : null;
        until = time == null ? 0 : time.apply(context.parameters()).until();
        readTerms(equation.get("terms"));
        if (equation.get("solution").isPresent()) {
            readSolution(seed);
        } else {
            readData();
        }
    }

    /** Returns the equation for values of the parameters, within a system that evolves until some time, or is steady at 0. */
    FieldEquation at(Parameters values, double systemUntil) {
        var sorter = new TermSorter(domain, fields.own());
        terms.forEach(term -> term.accept(values, sorter));
        TimeDerivative derivative =
                time != null ? time.apply(values) : systemUntil > 0 ? new NoDerivative(systemUntil) : null;
        return new FieldEquation(
                fields.names().get(fields.own()),
                equation.path(),
                new Problem(
                        new Equation(domain, derivative, sorter.plain()),
                        datum("source", values),
                        datum("initial", values),
                        datum("exterior", values)),
                sorter.coupled(),
                datum("initial-rate", values),
                data.containsKey("guess") ? datum("guess", values) : null,
                functions.stream().flatMap(each -> each.apply(values).stream()).toList());
    }

    private Field datum(String key, Parameters values) {
        return data.getOrDefault(key, _ -> Field.ZERO).apply(values);
    }

    /** Returns its own final time, or 0 if it has no derivative in time. */
    double until() {
        return until;
    }

    Set<String> unknownsUsed() {
        return unknownsUsed;
    }

    List<Values.Limit> limits() {
        return limits;
    }

    Optional<Field> exact() {
        return Optional.ofNullable(exact);
    }

    /** Returns the section with its defaults filled in. */
    Map<String, Object> written() {
        return written;
    }

    /** Reads a part of the problem now, and again for other values only if an unknown enters it. */
    private <T> Function<Parameters, T> part(Function<Binder, T> reader) {
        Binder first = context.binder(context.parameters(), domain.dimension(), fields);
        T atGuess = reader.apply(first);
        unknownsUsed.addAll(first.values().unknownsUsed());
        limits.addAll(first.values().limits());
        return first.values().unknownsUsed().isEmpty()
                ? _ -> atGuess
                : values -> reader.apply(context.binder(values, domain.dimension(), fields));
    }

    /** Reads a part as {@link #part(Function)} does, and lists the functions that the part holds. */
    private <T> Function<Parameters, T> part(Role role, Function<Binder, T> reader) {
        Function<Parameters, Map.Entry<T, List<StatedFunction>>> read = part(binder -> {
            T value = reader.apply(binder);
            List<StatedFunction> stated = new ArrayList<>();
            binder.values().functions().forEach((key, formula) -> stated.add(new StatedFunction(key, role, formula)));
            return Map.entry(value, stated);
        });
        functions.add(read.andThen(Map.Entry::getValue));
        return read.andThen(Map.Entry::getKey);
    }

    private Function<Parameters, TimeDerivative> readTime(Entry entry) {
        if (Attachments.isObject(entry)) {
            written.put("time", Attachments.reference(entry));
            return part(_ -> context.attachments().requiredObject(entry, TimeDerivative.class));
        }
        Selection selection = context.selector().select(ExtensionPoint.TIME, entry);
        Function<Parameters, TimeDerivative> read =
                part(binder -> time((TimeDerivativeType<?>) selection.type().extension(), selection, binder));
        Entry end = selection.entry().get("until");
        if (end.node() instanceof YamlNode.Scalar && !unknownsUsed.isEmpty()) {
            Binder binder = context.binder(context.parameters(), 0);
            binder.values().number(end, null);
            ReadingContext.requireFixed(end, binder);
        }
        written.put("time", context.writer().selection(selection));
        return read;
    }

    private static <O extends Record> TimeDerivative time(
            TimeDerivativeType<O> type, Selection selection, Binder binder) {
        O options = selection.options(type, binder);
        return selection.create(() -> type.create(options));
    }

    /** A derivative in time makes an equation by itself. */
    private void readTerms(Entry list) {
        List<Entry> entries = list.isPresent() ? list.items() : List.of();
        if (entries.isEmpty()
                && (time == null
                        || (!list.isPresent() && !equation.get("source").isPresent()))) {
            throw list.refuse(
                    "is missing or empty; list at least one, such as - {type: fractional-laplacian, alpha: 1.5}");
        }
        written.put("terms", entries.stream().map(this::readTerm).toList());
    }

    /** Returns the term as it is written back. */
    private Object readTerm(Entry entry) {
        if (Attachments.isObject(entry)) {
            Term term = context.attachments().requiredObject(entry, Object.class) instanceof Term whole
                    ? whole
                    : new Term(
                            entry.path(),
                            Field.constant(1),
                            context.attachments().requiredObject(entry, Operator.class));
            terms.add((_, sorter) ->
                    sorter.add(term.name(), Coupling.of(term.coefficient()), term.operator(), fields.own()));
            functions.add(_ -> List.of(new StatedFunction(entry.path(), Role.OPTION, null)));
            return Attachments.reference(entry);
        }
        Selection selection = context.selector().select(ExtensionPoint.OPERATOR, entry);
        Function<Parameters, Operator> operator = part(
                Role.OPTION,
                binder -> operator((OperatorType<?>) selection.type().extension(), selection, binder));
        Function<Parameters, Coupling> coefficient =
                part(Role.COEFFICIENT, binder -> binder.coupling(TermOptions.class, selection.entry(), "coefficient"));
        int of = selection.type().hasOption("of")
                ? fields.own()
                : readOf(selection.entry().get("of"), operator.apply(context.parameters()));
        terms.add((values, sorter) ->
                sorter.add(selection.type().label(), coefficient.apply(values), operator.apply(values), of));
        Map<String, Object> keys = context.writer().selection(selection);
        keys.put(
                "coefficient",
                context.writer()
                        .entry(
                                OptionType.NUMBER,
                                Binder.entryOf(selection.entry(), RunFileKeys.spec(TermOptions.class, "coefficient"))));
        if (of != fields.own()) {
            keys.put("of", fields.names().get(of));
        }
        return keys;
    }

    private int readOf(Entry entry, Operator operator) {
        if (!entry.isPresent()) {
            return fields.own();
        }
        int of = fields.names().indexOf(entry.text("a field's name"));
        if (of < 0) {
            throw entry.mismatch("name one of the fields " + String.join(", ", fields.names()));
        }
        if (of != fields.own() && operator instanceof Reaction) {
            throw entry.refuse("has no meaning in a reaction, whose formula names the fields that it uses; remove it");
        }
        return of;
    }

    private <O extends Record> Operator operator(OperatorType<O> type, Selection selection, Binder binder) {
        O options = selection.options(type, binder);
        return selection.create(() -> type.create(options, domain));
    }

    private void readData() {
        for (String key : List.of("source", "initial", "exterior", "initial-rate", "guess")) {
            if (RunFileKeys.spec(DataOptions.class, key).hasDefault()
                    || equation.get(key).isPresent()) {
                Function<Binder, Field> reader = binder -> binder.field(DataOptions.class, equation, key);
                Role role = ROLES.get(key);
                data.put(key, role == null ? part(reader) : part(role, reader));
            }
        }
        Parameters values = context.parameters();
        if (time == null && !datum("initial", values).isZero()) {
            throw equation.get("initial")
                    .refuse((context.time()
                                    ? "has no meaning for a field with no derivative in time"
                                    : "has no meaning in a steady problem")
                            + "; remove it, or add " + equation.path() + ".time");
        }
        if (!datum("initial-rate", values).isZero()
                && (time == null || (time.apply(values).order() <= 1 && unknownsUsed.isEmpty()))) {
            throw equation.get("initial-rate").refuse("has a meaning only under an order in time above 1; remove it");
        }
        if (data.containsKey("guess") && context.time()) {
            throw equation.get("guess")
                    .refuse("has a meaning only in a steady problem; one that evolves starts from initial");
        }
        if (equation.get("exact").isPresent()) {
            Binder binder = context.binder(truth(), domain.dimension());
            exact = binder.field(DataOptions.class, equation, "exact");
            requireTrueValues(equation.get("exact"), binder.values().unknownsUsed());
        }
        written.putAll(context.writer().options(DataOptions.class, equation));
        if (time == null) {
            written.remove("initial");
        }
    }

    private void readSolution(long seed) {
        for (OptionSpec spec : OptionSpec.of(DataOptions.class)) {
            if (equation.get(spec.key()).isPresent()) {
                throw equation.get(spec.key())
                        .refuse("cannot stand beside equation.solution, which sets it; remove one");
            }
        }
        Selection selection = context.selector().select(ExtensionPoint.SOLUTION, equation.get("solution"));
        requireTrueValues(selection.entry(), unknownsUsed);
        Parameters truth = truth();
        FieldEquation leftSide = at(truth, 0);
        if (fields.names().size() > 1 || !leftSide.coupled().isEmpty()) {
            throw selection
                    .entry()
                    .refuse(
                            "serves no system, and no velocity or coefficient that depends on u; give source and exact as formulas");
        }
        ManufacturedSolution made = solution(
                (SolutionType<?>) selection.type().extension(),
                selection,
                truth,
                leftSide.problem().equation(),
                seed);
        exact = made.exact();
        written.put("solution", context.writer().selection(selection));
        data.put("source", _ -> made.source());
        data.put("initial", _ -> made.initial());
        data.put("exterior", _ -> made.exterior());
    }

    private <O extends Record> ManufacturedSolution solution(
            SolutionType<O> type, Selection selection, Parameters truth, Equation leftSide, long seed) {
        Binder binder = context.binder(truth, domain.dimension());
        O options = selection.options(type, binder);
        requireTrueValues(selection.entry(), binder.values().unknownsUsed());
        return selection.create(() -> type.create(options, leftSide, new SplittableRandom(seed ^ SOLUTION_STREAM)));
    }

    /** Returns the parameters as the file gives them, which the solver never sees if they are unknowns. */
    private Parameters truth() {
        Entry section = context.root().get("parameters");
        return Parameters.of(section, context.unknowns().withoutTruth(section));
    }

    private void requireTrueValues(Entry entry, Set<String> used) {
        for (String name : context.unknowns()
                .withoutTruth(context.root().get("parameters"))
                .keySet()) {
            if (used.contains(name)) {
                throw entry.refuse("needs the true value of the unknown " + name + "; give it under parameters");
            }
        }
    }
}
