package org.fpinn.internal.core.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.fpinn.internal.core.analysis.Calibration;
import org.fpinn.internal.core.analysis.Orders;
import org.fpinn.internal.core.analysis.Scales;
import org.fpinn.internal.core.analysis.Symmetry;
import org.fpinn.internal.core.base.Streams;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.geometry.Embedding;
import org.fpinn.internal.core.network.TrialFunction;
import org.fpinn.internal.core.problem.Choice;
import org.fpinn.internal.core.problem.Extensions;
import org.fpinn.internal.core.problem.NetworkOptions;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Space;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.problem.TrainingOptions;
import org.fpinn.internal.core.stencil.LeftSide;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.jspecify.annotations.Nullable;

/** Chooses the settings of one network that were left open. */
public final class NetworkPlanner {

    /** Beside the data, the coordinates enter at this scale. They then stay nearly idle while they would only fit noise. */
    private static final double BESIDE_DATA = 0.01;

    private NetworkPlanner() {}

    public static NetworkPlan plan(Task task, Settings settings) {
        StepCost.requireRoomToPlan(task.problem().domain().dimension(), 0);
        List<Problem> problems =
                task.unknowns().isEmpty() ? List.of(task.problem()) : List.of(task.problem(), task.nearGuesses());
        List<double[]> axes = settings.trial().symmetry()
                ? Symmetry.axes(
                        problems,
                        Streams.of(settings.seed(), Streams.Purpose.PLANNING)
                                .branch(0)
                                .random())
                : null;
        List<Choice<FeaturesType<?>>> features = features(
                task.problem(),
                settings.features().stream()
                        .filter(choice -> axes == null || !choice.type().carriesData())
                        .toList());
        if (features.stream().anyMatch(choice -> choice.type().carriesData())
                && Symmetry.hasSimpleData(problems.getLast(), new SplittableRandom(0))) {
            features.removeIf(choice -> choice.type().carriesData());
        }
        return plan(task, settings, features, axes, 1);
    }

    /** {@return the plan for a part of a sum, whose features are resolved, with a share of the usual budget} */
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
            Choice<SchemeType<?>> scheme = Extensions.resolve(settings.scheme(), context);
            LeftSide leftSide = LeftSide.of(scheme, context);
            StepCost.requireRoomToPlan(
                    problem.domain().dimension(), leftSide.scheme().sharedDirections());
            NetworkOptions network = StepCost.network(settings, trial);
            StepCost cost = StepCost.probe(
                    trial,
                    trial.shape(network),
                    leftSide,
                    settings,
                    task.unknowns().size() + 1,
                    workers);
            TrainingOptions training = cost.training(settings, budget);
            Settings resolved = settings.with(scheme, features)
                    .with(
                            settings.trial()
                                    .with(
                                            Space.NETWORK,
                                            network,
                                            settings.trial().split()),
                            training);
            return new NetworkPlan(task, resolved, trial, cost.memoryBytes(Objects.requireNonNull(training.points())));
        }
    }

    /** {@return the features that apply, resolved} */
    public static List<Choice<FeaturesType<?>>> features(Problem problem, List<Choice<FeaturesType<?>>> candidates) {
        FeatureContext context = Orders.context(problem);
        List<Choice<FeaturesType<?>>> features = new ArrayList<>();
        for (Choice<FeaturesType<?>> choice : candidates) {
            if (choice.type().appliesTo(context)) {
                features.add(Extensions.resolve(choice, context));
            }
        }
        return features;
    }

    private static TrialFunction trial(
            Task task,
            Settings settings,
            List<Choice<FeaturesType<?>>> features,
            @Nullable List<double[]> axes,
            Streams streams,
            Workers workers) {
        Problem problem = task.problem();
        List<Problem> problems = task.unknowns().isEmpty() ? List.of(problem) : List.of(problem, task.nearGuesses());

        boolean carriesData = features.stream().anyMatch(choice -> choice.type().carriesData());
        Calibration calibration = new Calibration(problems.getLast(), axes, streams.branch(1), workers);
        TrialFunction trial = settings.trial().scaling()
                ? TrialFunction.of(
                        problem,
                        carriesData ? new Embedding(problem.domain(), null, BESIDE_DATA) : calibration.stretched(),
                        calibration
                                .scales(settings.auditScheme(), task.observations())
                                .alongEveryAxis(carriesData)
                                .finer(settings.enlargement()),
                        features)
                : TrialFunction.of(
                        problem,
                        new Embedding(problem.domain(), axes, 1),
                        Scales.none(calibration.wavenumber(), calibration.axialWavenumber()),
                        features);
        if (trial.factors() == 0) {
            throw new InvalidOptionException(
                    "trial.features",
                    "none of these features gives the network a factor in this problem; add boundary-powers");
        }
        TrialFunction nearby = TrialFunction.of(problems.getLast(), trial.embedding(), trial.scales(), features);
        if (nearby.factors() != trial.factors() || nearby.nodeInputs() != trial.nodeInputs()) {
            throw new InvalidOptionException(
                    "unknowns",
                    "a guess removes a part of the problem, as an amplitude of 0 does; guess another value");
        }
        return trial;
    }
}
