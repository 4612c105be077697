package org.fpinn.internal.runtime.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.fpinn.internal.core.problem.Unknown;
import org.fpinn.internal.runtime.bind.Attachments;
import org.fpinn.internal.runtime.bind.Binder;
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
import org.fpinn.spi.Domain;
import org.fpinn.spi.DomainType;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.ManufacturedSolution;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SolutionType;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.spi.TimeDerivativeType;
import org.jspecify.annotations.Nullable;

/** Reads {@code domain} and {@code equation} into a problem for any values of the unknowns. */
final class ProblemReader {
    static final int MOST_DIMENSIONS = 1_000_000;

    /** Sets the stream of a manufactured solution apart from the solver's streams of the same seed. */
    private static final long SOLUTION_STREAM = 0x736f6c7574696f6eL;

    private final ReadingContext context;
    private final Entry equation;
    private final Map<String, Object> written = new LinkedHashMap<>();
    private final Map<String, Object> writtenEquation = new LinkedHashMap<>();
    private final Set<String> unknownsUsed = new HashSet<>();
    private final List<Values.Limit> limits = new ArrayList<>();
    private final Domain domain;
    private final Function<Parameters, Problem> problem;
    private @Nullable Field exact;

    ProblemReader(ReadingContext context, long seed) {
        this.context = context;
        equation = context.root().get("equation");
        equation.allowOnly(RunFileKeys.keys(DataOptions.class, RunFileKeys.EQUATION_SECTIONS));
        domain = readDomain(context.root().get("domain"));
        written.put("equation", writtenEquation);
        Function<Parameters, Equation> leftSide = readLeftSide();
        problem = equation.get("solution").isPresent() ? readSolution(leftSide, seed) : readData(leftSide);
    }

    /** Returns the problem for values of the unknowns. Any thread may call this. */
    Problem at(double[] unknowns) {
        Parameters guessed = context.parameters();
        return problem.apply(
                unknowns.length == 0
                        ? guessed
                        : guessed.moved(context.unknowns().named(unknowns)));
    }

    List<Unknown> unknowns() {
        return context.unknowns().forSolver(unknownsUsed, limits);
    }

    Optional<Field> exact() {
        return Optional.ofNullable(exact);
    }

    /** Returns the two sections with their defaults filled in. */
    Map<String, Object> written() {
        return written;
    }

    /** Reads a part of the problem now, and again for other values only if an unknown enters it. */
    private <T> Function<Parameters, T> part(Function<Binder, T> reader) {
        Binder first = context.binder(context.parameters(), domain.dimension());
        T atGuess = reader.apply(first);
        unknownsUsed.addAll(first.values().unknownsUsed());
        limits.addAll(first.values().limits());
        return first.values().unknownsUsed().isEmpty()
                ? _ -> atGuess
                : values -> reader.apply(context.binder(values, domain.dimension()));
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

    private Function<Parameters, Equation> readLeftSide() {
        Optional<Function<Parameters, TimeDerivative>> time =
                context.time() ? Optional.of(readTime(equation.get("time"))) : Optional.empty();
        Entry list = equation.get("terms");
        if (!list.isPresent() || list.items().isEmpty()) {
            throw list.refuse(
                    "is missing or empty; list at least one, such as - {type: fractional-laplacian, alpha: 1.5}");
        }
        List<Object> writtenTerms = new ArrayList<>();
        writtenEquation.put("terms", writtenTerms);
        List<Function<Parameters, Term>> terms = new ArrayList<>();
        for (Entry term : list.items()) {
            terms.add(readTerm(term, writtenTerms));
        }
        return values -> new Equation(
                domain,
                time.map(derivative -> derivative.apply(values)).orElse(null),
                terms.stream().map(term -> term.apply(values)).toList());
    }

    private Function<Parameters, TimeDerivative> readTime(Entry entry) {
        if (Attachments.isObject(entry)) {
            writtenEquation.put("time", Attachments.reference(entry));
            return part(_ -> context.attachments().requiredObject(entry, TimeDerivative.class));
        }
        Selection selection = context.selector().select(ExtensionPoint.TIME, entry);
        Function<Parameters, TimeDerivative> time =
                part(binder -> time((TimeDerivativeType<?>) selection.type().extension(), selection, binder));
        Entry until = selection.entry().get("until");
        if (until.node() instanceof YamlNode.Scalar && !unknownsUsed.isEmpty()) {
            Binder binder = context.binder(context.parameters(), 0);
            binder.values().number(until, null);
            ReadingContext.requireFixed(until, binder);
        }
        writtenEquation.put("time", context.writer().selection(selection));
        return time;
    }

    private static <O extends Record> TimeDerivative time(
            TimeDerivativeType<O> type, Selection selection, Binder binder) {
        O options = selection.options(type, binder);
        return selection.create(() -> type.create(options));
    }

    private Function<Parameters, Term> readTerm(Entry entry, List<Object> writtenTerms) {
        if (Attachments.isObject(entry)) {
            writtenTerms.add(Attachments.reference(entry));
            return part(_ -> context.attachments().requiredObject(entry, Object.class) instanceof Term term
                    ? term
                    : new Term(
                            entry.path(),
                            Field.constant(1),
                            context.attachments().requiredObject(entry, Operator.class)));
        }
        Selection selection = context.selector().select(ExtensionPoint.OPERATOR, entry);
        Function<Parameters, Operator> operator =
                part(binder -> operator((OperatorType<?>) selection.type().extension(), selection, binder));
        Function<Parameters, Field> coefficient =
                part(binder -> binder.field(TermOptions.class, selection.entry(), "coefficient"));
        Map<String, Object> keys = context.writer().selection(selection);
        keys.putAll(context.writer().options(TermOptions.class, selection.entry()));
        writtenTerms.add(keys);
        return values -> new Term(selection.type().label(), coefficient.apply(values), operator.apply(values));
    }

    private <O extends Record> Operator operator(OperatorType<O> type, Selection selection, Binder binder) {
        O options = selection.options(type, binder);
        return selection.create(() -> type.create(options, domain));
    }

    private Function<Parameters, Problem> readData(Function<Parameters, Equation> leftSide) {
        Function<Parameters, Field> source = part(binder -> binder.field(DataOptions.class, equation, "source"));
        Function<Parameters, Field> initial = part(binder -> binder.field(DataOptions.class, equation, "initial"));
        Function<Parameters, Field> exterior = part(binder -> binder.field(DataOptions.class, equation, "exterior"));
        if (!context.time() && !initial.apply(context.parameters()).isZero()) {
            throw equation.get("initial").refuse("has no meaning in a steady problem; remove it, or add equation.time");
        }
        if (equation.get("exact").isPresent()) {
            Binder binder = context.binder(truth(), domain.dimension());
            exact = binder.field(DataOptions.class, equation, "exact");
            requireTrueValues(equation.get("exact"), binder.values().unknownsUsed());
        }
        writtenEquation.putAll(context.writer().options(DataOptions.class, equation));
        if (!context.time()) {
            writtenEquation.remove("initial");
        }
        return values -> new Problem(
                leftSide.apply(values), source.apply(values), initial.apply(values), exterior.apply(values));
    }

    private Function<Parameters, Problem> readSolution(Function<Parameters, Equation> leftSide, long seed) {
        for (OptionSpec spec : OptionSpec.of(DataOptions.class)) {
            if (equation.get(spec.key()).isPresent()) {
                throw equation.get(spec.key())
                        .refuse("cannot stand beside equation.solution, which sets it; remove one");
            }
        }
        Selection selection = context.selector().select(ExtensionPoint.SOLUTION, equation.get("solution"));
        requireTrueValues(selection.entry(), unknownsUsed);
        Parameters truth = truth();
        ManufacturedSolution data =
                solution((SolutionType<?>) selection.type().extension(), selection, truth, leftSide.apply(truth), seed);
        exact = data.exact();
        writtenEquation.put("solution", context.writer().selection(selection));
        return values -> new Problem(leftSide.apply(values), data.source(), data.initial(), data.exterior());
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
