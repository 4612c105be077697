package org.fpinn.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.spi.Drift;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;

/** Chooses the settings that were left open. The choices depend on the problem and the seed, never on the machine. */
public final class Planner {
    private static final int PROBES = 16;

    private Planner() {}

    /**
     * {@return the plan}
     *
     * @throws InvalidOptionException with a key from the run file's root, such as {@code scheme.near-radius}
     * @throws NotFiniteException if the data are not finite
     */
    public static Plan plan(Task task, Settings settings) {
        Problem problem = task.problem();
        requireNonlocalTerm(problem);
        ExteriorGrowth.requireIntegrable(problem);
        Search.validate(task);
        Streams streams = Streams.of(settings.seed(), Streams.Purpose.PLANNING);
        Workload.requireRoomToPlan(problem.domain().dimension(), 0);
        try (Workers workers = new Workers(Training.threads(settings))) {
            List<Choice<FeaturesType<?>>> features = features(problem, settings);
            Trial trial = trial(task, settings, features, streams, workers);
            SchemeContext context = trial.schemeContext(false);
            Choice<SchemeType<?>> scheme = Extensions.resolve(settings.scheme(), context);
            LeftSide leftSide = LeftSide.of(scheme, context);
            Workload.requireRoomToPlan(
                    problem.domain().dimension(), leftSide.scheme().sharedDirections());
            boolean secondOrder = settings.optimizer().type().isSecondOrder();
            NetworkOptions network = Workload.network(settings.trial().network(), trial, secondOrder);
            Workload workload = probe(trial, trial.shape(network), leftSide, settings, streams, workers)
                    .times(task.unknowns().size() + 1);
            TrainingOptions training = workload.training(
                    settings.training(), secondOrder, !task.unknowns().isEmpty());
            Settings resolved = new Settings(
                    settings.seed(),
                    scheme,
                    settings.auditScheme(),
                    features,
                    new TrialOptions(
                            network,
                            settings.trial().scaling(),
                            settings.trial().symmetry()),
                    settings.optimizer(),
                    training,
                    settings.backend());
            return new Plan(
                    task,
                    resolved,
                    trial,
                    workload.memoryBytes(Objects.requireNonNull(training.points()), secondOrder));
        }
    }

    private static void requireNonlocalTerm(Problem problem) {
        if (problem.equation().terms().stream()
                .allMatch(term -> term.coefficient().isZero()
                        || term.operator() instanceof Drift
                        || term.operator() instanceof Reaction)) {
            throw new InvalidOptionException(
                    "equation.terms",
                    "advection and reaction alone do not determine u from its values outside the domain; add a nonlocal term, such as fractional-laplacian, with a coefficient other than 0");
        }
    }

    private static List<Choice<FeaturesType<?>>> features(Problem problem, Settings settings) {
        FeatureContext context = Orders.context(problem);
        List<Choice<FeaturesType<?>>> features = new ArrayList<>();
        for (Choice<FeaturesType<?>> choice : settings.features()) {
            if (choice.type().appliesTo(context)) {
                features.add(Extensions.resolve(choice, context));
            }
        }
        return features;
    }

    private static Trial trial(
            Task task, Settings settings, List<Choice<FeaturesType<?>>> features, Streams streams, Workers workers) {
        Problem problem = task.problem();
        List<Problem> problems = task.unknowns().isEmpty()
                ? List.of(problem)
                : List.of(problem, task.family().apply(Search.nearGuesses(task)));
        List<double[]> axes = settings.trial().symmetry()
                ? Symmetry.axes(problems, streams.branch(0).random())
                : null;
        Calibration calibration = new Calibration(problems.getLast(), axes, streams.branch(1), workers);
        Trial trial = settings.trial().scaling()
                ? Trial.of(
                        problem,
                        calibration.stretched(),
                        calibration.scales(settings.auditScheme(), task.observations()),
                        features)
                : Trial.of(
                        problem,
                        new Embedding(problem.domain(), axes, 1),
                        Scales.none(calibration.wavenumber(), calibration.axialWavenumber()),
                        features);
        if (trial.factors() == 0) {
            throw new InvalidOptionException(
                    "trial.features",
                    "none of these features gives the network a factor in this problem; add boundary-powers");
        }
        Trial nearby = Trial.of(problems.getLast(), trial.embedding(), trial.scales(), features);
        if (nearby.factors() != trial.factors() || nearby.nodeInputs() != trial.nodeInputs()) {
            throw new InvalidOptionException(
                    "unknowns",
                    "a guess removes a part of the problem, as an amplitude of 0 does; guess another value");
        }
        return trial;
    }

    /** Builds a few rows to see how large they are. */
    private static Workload probe(
            Trial trial, NetworkShape shape, LeftSide leftSide, Settings settings, Streams streams, Workers workers) {
        List<Point> points = new Sampler(
                        trial.embedding(),
                        settings.training().sampling(),
                        trial.clock(),
                        Emphasis.USUAL,
                        settings.training().margin())
                .draw(PROBES, streams.branch(2), workers);
        Assembler assembler = new Assembler(trial, shape, workers);
        Rows rows = new Rows(shape);
        int shared = leftSide.scheme().sharedDirections();
        boolean random = assembler.residuals(
                leftSide,
                points,
                assembler.pointwise(leftSide, points, () -> new double[PROBES]),
                new SharedDirections(trial.embedding(), shared),
                streams.branch(3),
                rows);
        return new Workload(
                trial,
                shape,
                rows.meanEntries(),
                shared,
                random ? settings.training().estimates() : 1,
                1);
    }
}
