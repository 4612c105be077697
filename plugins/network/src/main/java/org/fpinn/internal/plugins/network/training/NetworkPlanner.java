package org.fpinn.internal.plugins.network.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.network.options.Extensions;
import org.fpinn.internal.plugins.network.options.NetworkOptions;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.options.TrainingOptions;
import org.fpinn.internal.plugins.network.survey.Calibration;
import org.fpinn.internal.plugins.network.survey.Scales;
import org.fpinn.internal.plugins.network.survey.Symmetry;
import org.fpinn.internal.plugins.network.trial.LeftSides;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.stencil.Schemes;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Task;
import org.jspecify.annotations.Nullable;

/** Chooses the settings of one network that the user did not give. */
public final class NetworkPlanner {

    /**
     * When the data are used as features, the coordinate inputs are scaled by this factor. They then have almost no
     * effect for as long as they would only fit noise.
     */
    private static final double BESIDE_DATA = 0.01;

    private NetworkPlanner() {}

    public static NetworkPlan plan(Task task, Settings settings) {
        StepCost.requireRoomToPlan(task.problem().domain().dimension(), 0);
        Equations equations = task.equations();
        Equations nearby = task.unknowns().isEmpty() ? equations : task.nearGuesses();
        List<Problem> problems = Stream.of(equations, nearby)
                .distinct()
                .flatMap(each -> Symmetry.parts(each).stream())
                .toList();
        // Only the first eigenfunction has the symmetry of its equation.
        boolean symmetric = settings.trial().symmetry() && !(settings.findsEigenvalues() && equations.count() > 1);
        List<double[]> axes = symmetric
                ? Symmetry.axes(
                        problems,
                        Streams.of(settings.seed(), Streams.Purpose.PLANNING)
                                .branch(0)
                                .random())
                : null;
        List<Choice<FeaturesType<?>>> features = features(
                equations,
                settings.features().stream()
                        .filter(choice -> (axes == null && equations.count() == 1)
                                || !choice.type().carriesData())
                        .toList());
        if (features.stream().anyMatch(choice -> choice.type().carriesData())
                && Symmetry.hasSimpleData(Likeness.of(nearby, 0), new SplittableRandom(0))) {
            features.removeIf(choice -> choice.type().carriesData());
        }
        return plan(task, settings, features, axes, 1);
    }

    /**
     * {@return the plan for one part of a sum} The features must be resolved already, and {@code budget} is the part's
     * fraction of the usual budget.
     */
    public static NetworkPlan planPart(Task task, Settings settings, List<double[]> axes, double budget) {
        StepCost.requireRoomToPlan(task.problem().domain().dimension(), 0);
        return plan(task, settings, settings.features(), axes, budget);
    }

    private static NetworkPlan plan(
            Task task,
            Settings settings,
            List<Choice<FeaturesType<?>>> features,
            @Nullable List<double[]> axes,
            double budget) {
        Problem problem = task.problem();
        Streams streams = Streams.of(settings.seed(), Streams.Purpose.PLANNING);
        try (Workers workers = new Workers(settings.threads())) {

            TrialFunction trial = trial(task, settings, features, axes, streams, workers);
            SchemeContext context = trial.schemeContext(false);
            Choice<SchemeType<?>> scheme = Schemes.resolve(settings.scheme(), context);
            LeftSides leftSide = trial.leftSides(scheme, false);
            StepCost.requireRoomToPlan(problem.domain().dimension(), leftSide.sharedDirections());
            NetworkOptions network = StepCost.network(settings, trial);
            StepCost cost = StepCost.probe(
                    trial,
                    trial.shape(network),
                    leftSide,
                    settings,
                    task.unknowns().size() + 1,
                    workers);
            TrainingOptions training = cost.training(settings, budget);
            double room = cost.room(settings, training);
            if (room >= 2) {
                training = training.withPoints(2 * Objects.requireNonNull(training.points()));
            }
            if (room >= 4 && cost.estimates() > 1) {
                scheme = Extensions.withMoreLines(settings.scheme(), scheme);
            }
            Settings resolved = settings.with(
                            settings.trial().with(network, settings.trial().split()), training)
                    .with(scheme, features);
            return new NetworkPlan(task, resolved, trial, cost.memoryBytes(Objects.requireNonNull(training.points())));
        }
    }

    /**
     * {@return the features that apply to any field, each resolved for the field that needs the most factors from it}
     */
    public static List<Choice<FeaturesType<?>>> features(
            Equations equations, List<Choice<FeaturesType<?>>> candidates) {
        List<FeatureContext> contexts = IntStream.range(0, equations.count())
                .mapToObj(field -> Orders.context(Likeness.of(equations, field)))
                .toList();
        return candidates.stream()
                .flatMap(choice -> contexts.stream()
                        .filter(choice.type()::appliesTo)
                        .map(context -> Map.entry(Extensions.resolve(choice, context), context))
                        .max(Comparator.comparingInt(
                                resolved -> Extensions.features(resolved.getKey(), resolved.getValue())
                                        .factors()))
                        .map(Map.Entry::getKey)
                        .stream())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /**
     * {@return the scales of each field} A field with no data of its own is assumed to be as large as the largest field
     * that has data.
     */
    private static List<Scales> scales(
            Task task, Settings settings, Equations equations, List<Calibration> calibrations) {
        List<Scales> measured = IntStream.range(0, calibrations.size())
                .mapToObj(field -> calibrations
                        .get(field)
                        .scales(
                                settings.auditScheme(),
                                task.observations().stream()
                                        .filter(one -> one.field() == field)
                                        .toList()))
                .toList();
        IntPredicate hasData = field -> {
            Problem own = Likeness.of(equations, field);
            return !(own.source().isZero()
                    && own.initial().isZero()
                    && own.exterior().isZero());
        };
        OptionalDouble largest = IntStream.range(0, measured.size())
                .filter(hasData)
                .mapToDouble(field -> measured.get(field).solution())
                .max();
        return IntStream.range(0, equations.count())
                .mapToObj(field -> settings.findsEigenvalues()
                        ? measured.getFirst()
                        : hasData.test(field) || largest.isEmpty()
                                ? measured.get(field)
                                : measured.get(field).sized(largest.getAsDouble()))
                .toList();
    }

    private static TrialFunction trial(
            Task task,
            Settings settings,
            List<Choice<FeaturesType<?>>> features,
            @Nullable List<double[]> axes,
            Streams streams,
            Workers workers) {
        Equations equations = task.equations();
        Equations near = task.unknowns().isEmpty() ? equations : task.nearGuesses();
        Domain domain = equations.first().domain();
        boolean carriesData = features.stream().anyMatch(choice -> choice.type().carriesData());
        List<Calibration> calibrations = IntStream.range(0, settings.findsEigenvalues() ? 1 : near.count())
                .mapToObj(field -> new Calibration(Likeness.of(near, field), axes, streams.branch(1), workers))
                .toList();
        TrialFunction trial = settings.trial().scaling()
                ? TrialFunction.of(
                        equations,
                        carriesData
                                ? new Embedding(domain, null, BESIDE_DATA)
                                : calibrations.stream()
                                        .map(Calibration::stretched)
                                        .max(Comparator.comparingDouble(Embedding::stretch))
                                        .orElseThrow(),
                        scales(task, settings, near, calibrations).stream()
                                .map(own -> own.alongEveryAxis(carriesData).finer(settings.enlargement()))
                                .toList(),
                        features)
                : TrialFunction.of(
                        equations,
                        new Embedding(domain, axes, 1),
                        Collections.nCopies(
                                equations.count(),
                                Scales.none(
                                        calibrations.getFirst().wavenumber(),
                                        calibrations.getFirst().axialWavenumber())),
                        features);
        if (trial.factors() == 0) {
            throw new InvalidOptionException(
                    "trial.features",
                    "none of these features gives the network a factor in this problem; add boundary-powers");
        }

        if (!trial.on(near, features).shape(1, 2).equals(trial.shape(1, 2))) {
            throw new InvalidOptionException(
                    "unknowns",
                    "a guess removes a part of the problem, as an amplitude of 0 does; guess another value");
        }
        return trial;
    }
}
