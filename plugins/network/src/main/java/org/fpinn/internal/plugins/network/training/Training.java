package org.fpinn.internal.plugins.network.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.extensions.BundledSampler;
import org.fpinn.internal.plugins.network.options.Extensions;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.options.TrainingOptions;
import org.fpinn.internal.plugins.network.trial.Assembler;
import org.fpinn.internal.plugins.network.trial.InitialWeights;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.Past;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Approximation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Linearization;
import org.fpinn.spi.Model;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Optimizer;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.network.PointSampler;
import org.jspecify.annotations.Nullable;

/** Trains one network for each of one or more problems, all on the same collocation points. */
public final class Training implements Approximation {
    static final String REACH = "reach";
    private static final String SAMPLER = "sampler.";
    private static final String CORRECTED = "corrected.";

    /** Training has diverged if the loss is this many times the first loss. */
    private static final double DIVERGED = 1e16;

    /**
     * Units that are added to a trained network must represent what the others could not, so they start up to this many
     * times steeper.
     */
    private static final double SHARPEST = 3;

    private final Settings settings;
    private final double reach;
    private final TrialFunction trial;
    private final NetworkShape shape;
    private final TrainingOptions options;
    private final Workers workers;
    private final Backend backend;
    private final Workers factorizers;
    private final Lookahead<Buffers> batches;
    private final List<Optimizer> optimizers = new ArrayList<>();
    private List<Linearizer.Discretization> discretizations = List.of();

    /** The parameters of each network. The arrays are never modified, so models can share them. */
    private List<double[]> parameters = new ArrayList<>();

    private Losses losses = Losses.NONE;
    private Schedule schedule;
    private PointSampler sampler;

    /** The corrected solution, once a final correction step has been taken; otherwise null. */
    private @Nullable NetworkModel corrected;

    private record Buffers(Collocation collocation, Linearizer linearizer) {}

    Training(Settings settings, TrialFunction trial, List<Equations> problems, double reach) {
        this.reach = reach;
        this.settings = settings;
        this.trial = trial;
        options = settings.training();
        shape = trial.shape(settings.trial().network());
        sampler = sampler(Map.of());
        backend = Extensions.backend(settings.backend(), shape, settings.activation(), settings.threads());
        workers = new Workers(settings.threads());
        factorizers = overlaps() ? new Workers(settings.threads()) : workers;
        batches = new Lookahead<>(() -> new Buffers(
                new Collocation(trial, options.margin()),
                new Linearizer(shape, backend, factorizers, options.estimates())));
        schedule = Schedule.start(Schedule.Limits.of(settings), OptimizerOrder.of(settings));
        double[] first = InitialWeights.draw(
                shape,
                trial.embedding(),
                settings.trial().scaling(),
                Streams.of(settings.seed(), Streams.Purpose.WEIGHTS).random());
        moveTo(problems);
        for (int i = 0; i < discretizations.size(); i++) {
            parameters.add(first);
            optimizers.add(Extensions.optimizer(settings.training().optimizer(), first.length));
        }
    }

    @Override
    public double step(double seconds) {
        if (Boolean.TRUE.equals(options.correction())
                && schedule.end(losses, seconds).isPresent()) {
            corrected = Correction.applied(model(0), settings, losses.steps(), reach);
            return losses.recent();
        }

        double progress = Math.min(progress(seconds), Math.nextDown(1.0));
        Streams streams = streams(steps());
        boolean built = batches.advanceTo(steps());
        Linearizer linearizer = batches.present().linearizer();
        List<SamplePoint> points =
                built ? linearizer.points() : draw(batches.present().collocation(), streams, sampler);
        List<double[]> before = optimizers.stream().map(Optimizer::state).toList();
        List<double[]> next = new ArrayList<>();
        double loss = 0;
        PointSampler nextSampler = sampler;
        try {
            for (int i = 0; i < optimizers.size(); i++) {
                if (!built) {
                    linearizer.build(
                            discretizations.get(i),
                            points,
                            streams.branch(1),
                            parameters.get(i),
                            steps() < OptimizerOrder.of(settings).guessedSteps(),
                            steps());
                }
                if (!sampler.adapts()) {
                    lookAhead(nextSampler);
                }
                Linearization batch = linearizer.at(parameters.get(i));
                if (i == 0) {
                    loss = (Vectors.meanSquare(batch.residuals()) + Vectors.meanSquare(batch.ownResiduals())) / 2;
                    if (sampler.adapts()) {
                        nextSampler = sampler.after(
                                points,
                                batch.residuals(),
                                batch.ownResiduals(),
                                streams.branch(3).random());
                        lookAhead(nextSampler);
                    }
                }
                next.add(parameters.get(i).clone());
                optimizers.get(i).step(batch, progress, next.get(i));
                if (!Vectors.isFinite(next.get(i))
                        || !(loss <= DIVERGED * Math.max(losses.first(), 1) || steps() == 0)) {
                    throw new NotFiniteException(
                            "training diverged, with a loss of " + loss
                                    + "; lower the optimizer's rate or raise training.points, and check that the equation has a bounded solution");
                }
            }
        } catch (RuntimeException failure) {
            for (int i = 0; i < optimizers.size(); i++) {
                optimizers.get(i).restore(before.get(i));
            }
            throw failure;
        } finally {
            batches.finishFilling();
        }
        parameters = next;
        sampler = nextSampler;
        losses = losses.after(loss);
        schedule = schedule.after(losses, progress);
        return loss;
    }

    private Streams streams(int step) {
        return Streams.of(settings.seed(), Streams.Purpose.TRAINING).branch(step);
    }

    private PointSampler sampler(Map<String, Tensor> state) {
        return Extensions.sampler(options.sampling(), Collocation.context(trial, settings, reach), state);
    }

    private List<SamplePoint> draw(Collocation collocation, Streams streams, PointSampler placing) {
        List<SamplePoint> points =
                collocation.draw(placing, Objects.requireNonNull(options.points()), streams.branch(0), workers);
        SymmetryGuard.require(discretizations.getFirst().trial(), points, streams.branch(2), workers);
        return points;
    }

    private boolean overlaps() {
        return backend.freesHost() && settings.threads() > 1;
    }

    /**
     * Starts to build the next batch, unless that depends on this step's result or several networks share the buffers.
     */
    private void lookAhead(PointSampler placing) {
        Linearizer.Discretization only = discretizations.getFirst();
        if (overlaps() && discretizations.size() == 1 && !only.sides().needsValues()) {
            int step = steps() + 1;
            Streams streams = streams(step);
            double[] unread = parameters.getFirst();
            batches.startFilling(
                    step,
                    spare -> spare.linearizer()
                            .build(
                                    only,
                                    draw(spare.collocation(), streams, placing),
                                    streams.branch(1),
                                    unread,
                                    false,
                                    step));
        }
    }

    @Override
    public void moveTo(List<Equations> problems) {
        batches.forget();
        discretizations = problems.stream().map(this::discretize).toList();
    }

    private Linearizer.Discretization discretize(Equations equations) {
        TrialFunction own = trial.on(equations, settings.features());
        return new Linearizer.Discretization(
                own,
                own.leftSides(settings.scheme(), false),
                new Assembler(own, shape, workers, Assembler.Weighting.of(own.lossWeights(options.weights()))));
    }

    @Override
    public int steps() {
        return losses.steps() + (corrected == null ? 0 : 1);
    }

    @Override
    public double residual() {
        return losses.residual();
    }

    @Override
    public double settlingShare() {
        return OptimizerOrder.of(settings).settlingShare();
    }

    @Override
    public double progress(double seconds) {
        return schedule.progress(steps(), seconds);
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {
        return schedule.end(losses, seconds)
                .filter(_ -> corrected != null || !Boolean.TRUE.equals(options.correction()));
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = trial.tensors();
        state.put(REACH, Tensor.vector(reach));
        Tensor.putUnder(state, SAMPLER, sampler.state());
        losses.putIn(state, "losses");
        schedule.putIn(state);
        if (corrected != null) {
            Tensor.putUnder(state, CORRECTED, corrected.tensors());
        }

        for (int i = 0; i < optimizers.size(); i++) {
            state.put("parameters." + i, Tensor.vector(parameters.get(i).clone()));
            state.put("optimizer." + i, Tensor.vector(optimizers.get(i).state()));
        }
        return state;
    }

    /**
     * Starts from the weights of an earlier network, if that has the same architecture and is no wider. Otherwise does
     * nothing.
     */
    public void startFrom(NetworkModel earlier) {
        if (earlier.trial().shape(settings.trial().network()).equals(shape)
                && earlier.shape().width() <= shape.width()) {
            RandomGenerator random = Streams.of(settings.seed(), Streams.Purpose.WEIGHTS)
                    .branch(shape.width())
                    .random();
            parameters = new ArrayList<>(
                    List.of(earlier.widened(shape.width(), SHARPEST, random).parameters()));
        }
    }

    public Losses losses() {
        return losses;
    }

    void restore(Map<String, Tensor> state) {
        losses = Losses.read(state, "losses");
        // Format 2 stored the kept points without the sampler's prefix.
        Tensor kept = state.get(BundledSampler.KEPT);
        sampler = sampler(kept == null ? Tensor.under(state, SAMPLER) : Map.of(BundledSampler.KEPT, kept));
        schedule = schedule.read(state);
        Map<String, Tensor> last = Tensor.under(state, CORRECTED);
        corrected = last.isEmpty() ? null : NetworkModel.load(trial.equations(), settings, last);

        parameters = new ArrayList<>();
        for (int i = 0; i < optimizers.size(); i++) {
            parameters.add(Tensor.read(state, "parameters." + i, shape.parameterCount())
                    .clone());
            try {
                optimizers.get(i).restore(Tensor.read(state, "optimizer." + i, -1));
            } catch (IndexOutOfBoundsException misfit) {
                throw new IllegalArgumentException("the optimizer's state does not fit this run", misfit);
            }
        }
    }

    @Override
    public NetworkModel model() {
        return corrected != null ? corrected : model(0);
    }

    @Override
    public List<Model> models() {
        return IntStream.range(0, parameters.size())
                .<Model>mapToObj(this::model)
                .toList();
    }

    private NetworkModel model(int network) {
        return new NetworkModel(discretizations.get(network).trial(), settings, parameters.get(network));
    }

    @Override
    public Quality audit() {
        Finding finding = Audit.of(model(), settings, losses, reach, Collections.nCopies(ErrorModes.COUNT, Past.NONE));
        return Finding.quality(model(), trial.embedding(), settings, List.of(finding), finding.modes());
    }

    @Override
    public String device() {
        return backend.device();
    }

    @Override
    public Map<String, Long> counters() {
        return backend.counters();
    }

    @Override
    public void close() {
        backend.close();
        workers.close();
        factorizers.close();
    }
}
