package org.fpinn.internal.plugins.network.training;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.survey.Calibration;
import org.fpinn.internal.plugins.network.trial.LeftSides;
import org.fpinn.internal.plugins.network.trial.NetworkEvaluator;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.Past;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.spi.Field;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Quality;

/** Measures a solution's residual at fresh points with a finer quadrature rule, and then estimates its error. */
public final class Audit {
    /** With these numbers of points, a root mean square has a relative error between 1/20 and 1/10. */
    private static final int MOST_POINTS = 512;

    private static final int LEAST_POINTS = 128;

    /**
     * Nominal operation counts, which limit the audit to a few seconds, and to no longer than the training of a short
     * run.
     */
    private static final double MOST_OPERATIONS = 5e9;

    private static final double OPERATIONS_A_STEP = 5e7;
    private static final double OPERATIONS_A_NODE = 1e4;
    private static final double OPERATIONS_A_COORDINATE = 2000;
    private static final int SOURCE_COORDINATES = 200_000;

    /**
     * Ratios of the recent loss to the best loss, and between the audited and the training residual, that are too large
     * to come from the randomness of a batch.
     */
    private static final double RELAPSE = 1e3;

    private static final double GAP = 4;

    /**
     * The accuracy that a run is judged by if none is given. The tighter one applies to problems in few variables,
     * where a minute of training usually reaches it.
     */
    private static final double USUAL_ACCURACY = 1e-3;

    private static final double ROUGH_ACCURACY = 1e-2;
    private static final int FEW_DIMENSIONS = 3;

    private Audit() {}

    /** Audits one network. For each error mode, {@code pasts} holds the contribution of the earlier time windows. */
    public static Finding of(NetworkModel model, Settings settings, Losses losses, double reach, List<Past> pasts) {
        double residual = relativeResidual(model, settings, losses.steps());
        boolean fewVariables = model.trial().embedding().axes() != null
                || model.problem().domain().dimension() <= FEW_DIMENSIONS;
        return new Finding(
                residual,
                Objects.requireNonNullElse(settings.accuracy(), fewVariables ? USUAL_ACCURACY : ROUGH_ACCURACY),
                limit(settings, losses, residual, model.correction().isPresent()),
                isSourceTooNarrow(model, settings)
                        ? List.of(
                                "almost no random point meets the source, so neither the solution nor its estimated error can be trusted; widen the source, and scale it to keep its integral")
                        : List.of(),
                Correction.modes(model, settings, losses.steps(), reach, pasts));
    }

    private static Quality.Limit limit(Settings settings, Losses losses, double residual, boolean corrected) {
        String figure = String.format(Locale.ROOT, "a relative residual of %.1e", residual);
        boolean scaled = settings.trial().scaling();
        if (losses.recent() > RELAPSE * losses.best()) {
            return new Quality.Limit(
                    "The loss rose again after its best, to " + figure,
                    "lower the optimizer's rate or raise training.points");
        }
        if (scaled && residual > GAP * losses.residual()) {
            return new Quality.Limit(
                    "A finer rule finds " + figure + ", far above the loss, so the scheme limits the accuracy",
                    "give it more nodes and directions");
        }
        if (scaled && !corrected && losses.residual() > GAP * residual) {
            return new Quality.Limit(
                    "The loss is mostly the noise of the scheme's random nodes",
                    "give it more directions, or raise training.points");
        }
        return new Quality.Limit(
                "Training ended at " + figure,
                (settings.maxSeconds() != null ? "raise training.max-seconds" : "raise training.steps")
                        + " or trial.network.width, or leave both out"
                        + (settings.accuracy() == null ? " and set accuracy" : ""));
    }

    /** {@return whether a single point of a large sample carries at least half of the weighted source} */
    private static boolean isSourceTooNarrow(NetworkModel model, Settings settings) {
        TrialFunction trial = model.trial();
        Field source = trial.problem().source();
        if (source.constant().isPresent() || settings.findsEigenvalues()) {
            return false;
        }
        Sampler sampler = new Sampler(trial.embedding(), Sampling.UNIFORM_RADIUS, trial.clock());
        Streams streams = Streams.of(settings.seed(), Streams.Purpose.AUDIT).branch(-3);
        int batches = Math.clamp(SOURCE_COORDINATES / trial.problem().domain().dimension(), 8, 256);
        double sum = 0;
        double greatest = 0;
        try (Workers alone = new Workers(1)) {
            for (int batch = 0; batch < batches; batch++) {
                for (SamplePoint point : sampler.draw(16, streams.branch(batch), alone)) {
                    double size =
                            trial.residualWeight(point) * Math.abs(source.value(point.coordinates(), point.time()));
                    sum += size;
                    greatest = Math.max(greatest, size);
                }
            }
        }
        return sum <= 2 * greatest;
    }

    /**
     * The mean product of two independent estimates of the residual is its mean square without the stencils' noise. The
     * standard error of that mean is added, so that noise can only raise the result.
     */
    private static double relativeResidual(NetworkModel model, Settings settings, int steps) {
        TrialFunction trial = model.trial();
        LeftSides leftSide = trial.leftSides(settings.auditScheme(), true).finerInTime();
        Sampler sampler = new Sampler(trial.embedding(), Sampling.UNIFORM_RADIUS, trial.clock());
        Streams streams = Streams.of(settings.seed(), Streams.Purpose.AUDIT);
        NetworkShape shape = model.shape();
        double perEntry = 4.0 * shape.depth() * shape.width() * shape.width() + OPERATIONS_A_NODE;

        double budget = Math.min(MOST_OPERATIONS, OPERATIONS_A_STEP * steps);
        SummaryStatistics products = new SummaryStatistics();
        SummaryStatistics noise = new SummaryStatistics();
        double scale = 1;
        try (NetworkEvaluator evaluator = model.evaluator()) {
            if (!settings.trial().scaling()) {
                scale = new Calibration(
                                trial.likeness(), trial.embedding().axes(), streams.branch(-2), evaluator.workers())
                        .scales(settings.auditScheme(), List.of())
                        .residual();
            }
            double spent = 0;
            for (int done = 0;
                    done < MOST_POINTS && (spent < budget || done < Math.min(LEAST_POINTS, steps + 1));
                    done = (int) products.getN()) {
                Streams own = streams.branch(done);
                List<SamplePoint> points = sampler.draw(
                        SamplePoint.batchSize(trial.problem().domain(), 32), own.branch(0), evaluator.workers());
                double[] first = evaluator.weightedResiduals(leftSide, points, own.branch(1));
                double[] second = evaluator.weightedResiduals(leftSide, points, own.branch(2));
                for (int i = 0; i < first.length; i++) {
                    products.addValue(first[i] * second[i]);
                    noise.addValue(Math.pow(first[i] - second[i], 2) / 2);
                }
                int dimension = trial.problem().domain().dimension();
                spent += points.size() * (evaluator.meanEntries() * perEntry + OPERATIONS_A_COORDINATE * dimension);
            }
        }
        double uncertainty = Math.sqrt(noise.getSumsq()) / noise.getN();
        return Math.sqrt(Math.max(products.getMean(), 0) + uncertainty) / scale;
    }
}
