package org.fpinn.internal.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Linearization;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Optimizer;

/** A run in progress, for one thread. */
public final class Training implements AutoCloseable {
    /** A loss this many times the first has diverged. */
    private static final double DIVERGED = 1e16;

    private final Plan plan;
    private final TrainingOptions options;
    private final Workers workers;
    private final Backend backend;
    private final Sampler sampler;
    private final Linearizer linearizer;
    private final Search search;
    private final List<Optimizer> optimizers = new ArrayList<>();
    private List<Discretization> discretizations;

    /** An array here is never changed, so models can share it. */
    private List<double[]> parameters = new ArrayList<>();

    private Losses losses = Losses.NONE;
    private Schedule schedule;

    public Training(Plan plan) {
        this.plan = plan;
        Settings settings = plan.settings();
        options = settings.training();
        NetworkShape shape = plan.shape();
        Trial trial = plan.trial();
        backend = Extensions.backend(settings.backend(), shape, threads(settings));
        workers = new Workers(threads(settings));
        sampler = new Sampler(
                trial.embedding(),
                options.sampling(),
                trial.clock(),
                options.sampling() == Sampling.MIXED
                        ? Emphasis.of(
                                trial,
                                Streams.of(settings.seed(), Streams.Purpose.PLANNING)
                                        .branch(4),
                                workers)
                        : Emphasis.USUAL,
                options.margin());
        linearizer = new Linearizer(shape, backend, workers, options.estimates());
        boolean secondOrder = settings.optimizer().type().isSecondOrder();
        search = new Search(plan.task(), secondOrder ? 0.02 : 0.03);
        schedule = Schedule.start(options, secondOrder);
        double[] first = InitialWeights.draw(
                shape,
                trial.embedding(),
                settings.trial().scaling(),
                Streams.of(settings.seed(), Streams.Purpose.WEIGHTS).random());
        discretizations = discretize();
        for (int i = 0; i < discretizations.size(); i++) {
            parameters.add(first);
            optimizers.add(Extensions.optimizer(settings.optimizer(), first.length));
        }
    }

    static int threads(Settings settings) {
        return Objects.requireNonNullElse(
                settings.training().threads(), Runtime.getRuntime().availableProcessors());
    }

    /**
     * Takes one step. If it throws {@link NotFiniteException}, state and model remain those of the last good step.
     *
     * @param seconds training time so far, over all resumptions; read only under {@code max-seconds}
     * @return the loss: the batch's mean square residual, relative to the data
     */
    public double step(double seconds) {
        double progress = Math.min(progress(seconds), Math.nextDown(1.0));
        Streams streams =
                Streams.of(plan.settings().seed(), Streams.Purpose.TRAINING).branch(steps());
        List<Point> points = sampler.draw(Objects.requireNonNull(options.points()), streams.branch(0), workers);
        requireSymmetry(points, streams.branch(2));
        List<double[]> before = optimizers.stream().map(Optimizer::state).toList();
        List<double[]> next = new ArrayList<>();
        double loss = 0;
        try {
            for (int i = 0; i < optimizers.size(); i++) {
                Linearization batch =
                        linearizer.at(discretizations.get(i), points, streams.branch(1), parameters.get(i));
                if (i == 0) {
                    loss = (Vectors.meanSquare(batch.residuals()) + Vectors.meanSquare(batch.ownResiduals())) / 2;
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
        }
        parameters = next;
        losses = losses.after(loss);
        schedule = schedule.after(losses, progress);
        if (search.isDue(progress, losses.residual())) {
            search.update(IntStream.range(0, next.size()).mapToObj(this::model).toList(), progress, losses.residual());
            discretizations = discretize();
        }
        return loss;
    }

    /** The planner tried only so many points; a small feature that it missed must not be averaged away in silence. */
    private void requireSymmetry(List<Point> points, Streams streams) {
        Trial trial = discretizations.getFirst().trial();
        List<double[]> axes = trial.embedding().axes();
        Field source = trial.problem().source();
        if (axes == null || source.constant().isPresent()) {
            return;
        }
        Domain domain = trial.problem().domain();
        workers.forEach(Math.min(points.size(), 2 + 2000 / domain.dimension()), (index, worker) -> {
            Point point = points.get(index);
            double here = source.value(point.coordinates(), point.time());
            double there = source.value(
                    Symmetry.rotate(
                            domain,
                            axes,
                            point.coordinates(),
                            streams.branch(index).random()),
                    point.time());
            if (domain.boundary(point) > 1e-3
                    && Math.abs(here - there)
                            > 1e-5 * (Math.abs(here) + trial.scales().residual())) {
                throw new InvalidOptionException(
                        "trial.symmetry",
                        "the source has a small feature that breaks the symmetry of the rest; set trial.symmetry to false");
            }
        });
    }

    private List<Discretization> discretize() {
        return search.probes().stream()
                .map(values -> Discretization.of(plan, plan.task().family().apply(values), workers))
                .toList();
    }

    public int steps() {
        return losses.steps();
    }

    /** {@return the share of the run that is done, from 0 to 1} */
    public double progress(double seconds) {
        return schedule.progress(steps(), seconds);
    }

    /** {@return the key whose limit ended the run (steps, max-seconds or tolerance), if one has} */
    public Optional<String> finished(double seconds) {
        return schedule.end(losses, seconds);
    }

    /** {@return the unknowns by name, in order} */
    public Map<String, Estimate> unknowns() {
        return search.estimates();
    }

    /** {@return a copy of all that a checkpoint needs} */
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new LinkedHashMap<>();
        state.put("losses", losses.tensor());
        state.put("schedule", schedule.tensor());
        state.put("search", Tensor.vector(search.state()));
        for (int i = 0; i < optimizers.size(); i++) {
            state.put("parameters." + i, Tensor.vector(parameters.get(i).clone()));
            state.put("optimizer." + i, Tensor.vector(optimizers.get(i).state()));
        }
        return state;
    }

    /**
     * Returns to a saved state.
     *
     * @throws IllegalArgumentException if the tensors do not fit the plan
     */
    public void restore(Map<String, Tensor> state) {
        losses = Losses.read(state, "losses");
        schedule = schedule.read(state, "schedule");
        search.restore(Tensor.read(state, "search", search.state().length));
        parameters = new ArrayList<>();
        for (int i = 0; i < optimizers.size(); i++) {
            parameters.add(Tensor.read(state, "parameters." + i, plan.shape().parameterCount())
                    .clone());
            try {
                optimizers.get(i).restore(Tensor.read(state, "optimizer." + i, -1));
            } catch (IndexOutOfBoundsException misfit) {
                throw new IllegalArgumentException("the optimizer's state does not fit this run", misfit);
            }
        }
        discretizations = discretize();
    }

    /** {@return the present solution, which later steps leave unchanged} It is cheap. */
    public Model model() {
        return model(0);
    }

    private Model model(int network) {
        return new Model(
                discretizations.get(network).trial(), plan.settings(), parameters.get(network), search.values());
    }

    /** {@return the present solution's quality} It takes a few seconds and does not change the run. */
    public Quality audit() {
        return Audit.of(model(), plan.settings(), losses, search.warnings());
    }

    public String device() {
        return backend.device();
    }

    /** {@return the backend's running totals} */
    public Map<String, Long> counters() {
        return backend.counters();
    }

    @Override
    public void close() {
        backend.close();
        workers.close();
    }
}
