package org.fpinn.internal.plugins.network.training;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fpinn.internal.plugins.network.extensions.BundledSampler;
import org.fpinn.internal.plugins.network.options.Extensions;
import org.fpinn.internal.plugins.network.options.NetworkOptions;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.options.TrainingOptions;
import org.fpinn.internal.plugins.network.trial.Assembler;
import org.fpinn.internal.plugins.network.trial.LeftSides;
import org.fpinn.internal.plugins.network.trial.Rows;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.SharedDirections;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.SamplingFocus;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Problem;

/**
 * The cost of a training step, and the batch size and number of steps that suit that cost.
 *
 * @param entries the number of network evaluations for one collocation point
 * @param shared the number of directions that all points of a batch share
 * @param estimates how many estimates of the residuals a step makes
 * @param networks how many networks are trained side by side
 */
record StepCost(
        OptimizerOrder order,
        TrialFunction trial,
        NetworkShape shape,
        double entries,
        int shared,
        int estimates,
        int networks) {
    /** With a second-order optimizer, two hidden layers are enough for data up to this wavenumber. */
    private static final double SHALLOW_WAVENUMBER = 10;

    /** The default number of steps is a multiple of this, so that a small change to a problem does not change it. */
    private static final int ROUND = 100;

    /**
     * The default tolerances. A trial function that is not smooth at the boundary needs panel quadrature, whose own
     * error is near 1e-5. In time-dependent problems, errors are as large as residuals.
     */
    private static final double SMOOTH_TOLERANCE = 1e-5;

    private static final double ROUGH_TOLERANCE = 1e-4;
    private static final double EVOLVING_TOLERANCE = 3e-5;

    /** A default run should take about a minute. */
    private static final double BUDGET = 60e9;

    /**
     * When the data are used as features, the network only has to represent functions of the radius and the time. More
     * weights would fit noise.
     */
    private static final int WIDTH_BESIDE_DATA = 8;

    private static final int POINTS_BESIDE_DATA = 64;

    /** Evaluating a formula in all the coordinates takes about this many times as long as computing the coordinates. */
    private static final double DATA_EVALUATION = 6;

    private static final double MEGABYTE = 1 << 20;

    /** The number of sample points whose rows are assembled to estimate the cost of a step. */
    private static final int PROBES = 16;

    /** Builds a few rows to see how large they are. */
    static StepCost probe(
            TrialFunction trial,
            NetworkShape shape,
            LeftSides sides,
            Settings settings,
            int networks,
            Workers workers) {
        Streams streams = Streams.of(settings.seed(), Streams.Purpose.PLANNING);
        List<SamplePoint> points = new Sampler(
                        trial.embedding(),
                        BundledSampler.spreadOf(settings.training().sampling().type()),
                        trial.clock(),
                        SamplingFocus.USUAL,
                        settings.training().margin())
                .draw(PROBES, streams.branch(2), workers);
        Assembler assembler = new Assembler(trial, shape, workers, Assembler.Weighting.NONE);
        Rows rows = new Rows(shape);
        int shared = sides.sharedDirections();
        var directions = new SharedDirections(trial.embedding(), shared);
        boolean random = assembler.residuals(
                sides,
                assembler.forms(
                        sides, points, new Assembler.Present(rows, directions, _ -> new double[PROBES]), true, 0),
                directions,
                streams.branch(3),
                rows);
        return new StepCost(
                OptimizerOrder.of(settings),
                trial,
                shape,
                rows.meanEntries(),
                shared,
                random ? settings.training().estimates() : 1,
                networks);
    }

    StepCost on(NetworkShape other) {
        return new StepCost(order, trial, other, entries, shared, estimates, networks);
    }

    /** {@return the cost of the same rows with one estimate, under an optimizer of some order} */
    StepCost once(OptimizerOrder other) {
        return new StepCost(other, trial, shape, entries, shared, 1, 1);
    }

    /** Refuses a problem for which even the few points and directions that planning uses would not fit in the heap. */
    static void requireRoomToPlan(int dimension, int shared) {
        double bytes = 8.0 * dimension * (400 + 3.0 * shared);
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new InvalidOptionException(
                    "domain",
                    String.format(
                            Locale.ROOT,
                            "%d dimensions need at least %.0f MB of memory, and the Java heap has %.0f MB; raise it with -Xmx",
                            dimension,
                            bytes / MEGABYTE,
                            Runtime.getRuntime().maxMemory() / MEGABYTE));
        }
    }

    static NetworkOptions network(Settings settings, TrialFunction trial) {
        NetworkOptions given = settings.trial().network();
        OptimizerOrder order = OptimizerOrder.of(settings);
        NetworkOptions network = given.sized(
                Objects.requireNonNullElse(given.width(), (int)
                        (settings.enlargement() * (trial.carriesData() ? WIDTH_BESIDE_DATA : order.width()))),
                Objects.requireNonNullElse(
                        given.depth(), order.factorizes() && trial.scales().wavenumber() < SHALLOW_WAVENUMBER ? 3 : 4));
        NetworkShape shape = trial.shape(network);
        if ((shape.fanIn(0) + (double) shape.depth() * shape.width() + shape.outputs()) * shape.width() > 1e9) {
            throw new InvalidOptionException(
                    "trial.network", "the network would have more than 1e9 parameters; make it narrower");
        }
        return network;
    }

    /** {@return the training options with defaults chosen for those not given, for a fraction of the usual budget} */
    TrainingOptions training(Settings settings, double share) {
        TrainingOptions given = settings.training();
        boolean inverse = networks > 1;
        int points = Objects.requireNonNullElse(given.points(), (int)
                (settings.enlargement() * (trial.carriesData() ? POINTS_BESIDE_DATA : order.points())));
        Integer steps = given.steps();
        if (steps == null && settings.maxSeconds() == null) {
            double affordable = share * Math.pow(settings.enlargement(), 2) * BUDGET / nanoseconds(points);
            steps = ROUND
                    * (int) Math.clamp(
                            affordable / ROUND,
                            trial.carriesData() ? 1 : 2,
                            Math.floorDiv(inverse ? order.mostInverseSteps() : order.mostSteps(), ROUND));
        }
        double rough = trial.clock() == null ? ROUGH_TOLERANCE : EVOLVING_TOLERANCE;
        double useful = trial.smoothness().smoothQuotient() ? SMOOTH_TOLERANCE : rough;
        // The error is usually about as large as the residual. Where it is larger, a later stage lowers it.
        double sought = Objects.requireNonNullElse(settings.accuracy(), settings.maxSeconds() == null ? useful : 0);
        return given.withPoints(points)
                .withSteps(steps)
                .withTolerance(
                        Objects.requireNonNullElse(given.tolerance(), given.steps() == null && !inverse ? sought : 0));
    }

    /**
     * {@return how many batches of the chosen size the backend could process in the time of one} The result is 0 if the
     * user gave the number of points, or if the host has to work at every node. The host still factorizes and draws the
     * lines, so the planner at most doubles the points and the lines.
     */
    double room(Settings settings, TrainingOptions chosen) {
        int suited = settings.training().points() == null ? Extensions.suitedNodes(settings.backend()) : 0;
        return suited > 0 && trial.needsNoHost() ? suited / (entries * Objects.requireNonNull(chosen.points())) : 0;
    }

    /**
     * {@return a step's nominal time on two cores} The formula is fixed, so that a run gives the same result on any
     * machine. Each constant is either the nanoseconds that an operation takes, or the number of operations in a
     * nanosecond.
     */
    double nanoseconds(int points) {
        boolean secondOrder = order.factorizes();
        double weights = denseParameters();
        double passes = 3 + (estimates - 1) + (secondOrder ? 1 : 0);
        double nodes = points
                * entries
                * (passes * (weights / 40 + 0.6 * shape.width() * (shape.depth() - 1)) + nodeNanoseconds() * estimates);
        double vectors = dimension() * (10.0 * points + estimates * shared * (6 + points / 40.0))
                + shape.rayInputs()
                        * (points + (double) shared)
                        * (passes * shape.width() + (secondOrder ? points : 0))
                        / 30;
        double gram = secondOrder ? (double) points * points * (weights + points) / 70 : 0;
        return networks * (nodes + vectors + gram + 3e5);
    }

    long memoryBytes(int points) {
        boolean secondOrder = order.factorizes();
        double rows = 1.5 * estimates * points * entries * (shape.nodeInputs() + shape.outputs() + 3);
        double vectors = dimension() * (2.0 * points + (points + 3.0 * shared) * 2 * estimates);
        double jacobian = Math.min(points * denseParameters(), secondOrder ? Double.POSITIVE_INFINITY : 32e6);
        double gram = secondOrder ? 4.0 * points * points : 0;
        double slots = shape.rayInputs() == 0 ? 0 : (double) points * Math.min(entries, shared + 2) * shape.width();
        return (long) (8 * (rows + vectors + jacobian + gram + slots + 12.0 * networks * shape.parameterCount())
                + 64 * MEGABYTE);
    }

    /**
     * {@return the nominal time to compute the inputs and factors at one node} The data, and the boundary function of
     * any domain but a ball, need the node's coordinates.
     */
    private double nodeNanoseconds() {
        Problem problem = trial.problem();
        double evaluations = (problem.initial().isZero() ? 0 : 1)
                + (problem.exterior().isZero() ? 0 : 8)
                + (problem.domain().isBall() ? 0 : 3)
                + (trial.carriesData()
                        ? DATA_EVALUATION * trial.features().getLast().factors()
                        : 0);
        return 50 + evaluations * (20 + 0.8 * dimension());
    }

    private int dimension() {
        return trial.problem().domain().dimension();
    }

    private double denseParameters() {
        return shape.parameterCount() - (double) shape.rayInputs() * shape.width();
    }
}
