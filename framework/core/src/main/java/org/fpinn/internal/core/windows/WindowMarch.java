package org.fpinn.internal.core.windows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.core.analysis.Calibration;
import org.fpinn.internal.core.analysis.Scales;
import org.fpinn.internal.core.base.Streams;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.geometry.Embedding;
import org.fpinn.internal.core.network.TrialFunction;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Outcome;
import org.fpinn.internal.core.solver.Quality;
import org.fpinn.internal.core.training.Audit;
import org.fpinn.internal.core.training.Losses;
import org.fpinn.internal.core.training.NetworkPlan;
import org.fpinn.internal.core.training.Training;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;

/** Trains one window after another. A window that ends far worse than those before it is halved and trained again. */
final class WindowMarch implements Iteration {
    /** A window may be this much longer than the last. */
    private static final double MOST_GROWTH = 2;

    /** A window may be stretched by this factor to reach the end, and leave no sliver. */
    private static final double SLACK = 1.25;

    /** A window has failed if its residual is above the first, and is the second times that of the best before it. */
    private static final double POOR = 1e-3;

    private static final double WORSE = 5;

    /** The first window has none before it, and is compared with this residual. */
    private static final double USUAL = 4e-3;

    /** A window below this share of what the data allow is not halved, since then its length is not the cause. */
    private static final double SHORTEST = 0.4;

    private static final String PRESENT = "present.";

    private final WindowPlan plan;
    private final Problem problem;
    private final double until;
    private final WindowLength lengths;
    private final List<Losses> losses = new ArrayList<>();
    private FinishedWindows finished = new FinishedWindows(List.of());
    private Training training;
    private int steps;
    private int halvings;

    /** The seconds of the run at which the present window began. */
    private double began;

    WindowMarch(WindowPlan plan, Map<String, Tensor> state) {
        this.plan = plan;
        problem = plan.task().problem();
        until = Objects.requireNonNull(problem.equation().time()).until();
        lengths = new WindowLength(problem, plan.whole().trial().embedding());
        if (state.isEmpty()) {
            training = start(nextEnd(until), state);
            return;
        }
        finished = WindowedModel.load(problem, plan.settings(), state).windows();
        IntStream.range(0, finished.models().size()).forEach(w -> losses.add(Losses.read(state, "losses." + w)));
        double[] numbers = Tensor.read(state, "march", 4);
        steps = (int) numbers[0];
        halvings = (int) numbers[1];
        began = numbers[2];
        if (!(numbers[3] > finished.end() && numbers[3] <= until)) {
            throw new IllegalArgumentException("the present window does not follow the finished ones");
        }
        training = start(numbers[3], Tensor.under(state, PRESENT));
    }

    private double nextEnd(double longest) {
        double length = Math.min(lengths.after(finished), longest);
        return finished.end() + SLACK * length >= until ? until : finished.end() + length;
    }

    private Training start(double end, Map<String, Tensor> state) {
        Settings whole = plan.settings();
        Double budget = whole.training().maxSeconds();
        // The seconds that are left go to the time that is left, in proportion.
        Double own = budget == null
                ? null
                : Math.max(budget - began, Double.MIN_NORMAL) * (end - finished.end()) / (until - finished.end());
        Settings settings = whole.with(
                whole.trial(), whole.training().withLimits(whole.training().steps(), own));
        Problem within = WindowDerivative.within(problem, finished.end(), end);
        Embedding embedding = plan.whole().trial().embedding();
        TrialFunction trial = TrialFunction.of(
                        within, embedding, state.isEmpty() ? scales(within) : Scales.read(state), settings.features())
                .after(finished);
        Training started = new NetworkPlan(plan.task(), settings, trial, 0).start(List.of(within), state);
        if (state.isEmpty() && finished.models().size() > 1) {
            started.startFrom(finished.models().getLast());
        }
        return started;
    }

    /** A window is scaled to the size that u has at its start. */
    private Scales scales(Problem within) {
        FinishedWindows before = finished;
        Field first = before.models().isEmpty()
                ? problem.initial()
                : (x, _) -> before.models().getLast().evaluate(new double[][] {x}, new double[] {before.end()})[0];
        Scales whole = plan.whole().trial().scales();
        try (var alone = new Workers(1)) {
            Scales own = new Calibration(
                            new Problem(within.equation(), within.source(), first, within.exterior()),
                            plan.whole().trial().embedding().axes(),
                            Streams.of(plan.settings().seed(), Streams.Purpose.PLANNING)
                                    .branch(1),
                            alone)
                    .scales(plan.settings().auditScheme(), List.of());
            return new Scales(
                    own.solution(),
                    own.initial(),
                    own.rate(),
                    own.residual(),
                    whole.wavenumber(),
                    whole.axialWavenumber());
        }
    }

    private double end() {
        return FinishedWindows.window(training.model()).until();
    }

    private boolean hasFailed() {
        double best = losses.stream().mapToDouble(Losses::residual).min().orElse(USUAL);
        return plan.settings().training().maxSeconds() == null
                && training.residual() > Math.max(POOR, WORSE * best)
                && end() - finished.end() > SHORTEST * Math.min(lengths.after(finished), until);
    }

    @Override
    public double step(double seconds) {
        if (training.outcome(seconds - began).isPresent()) {
            double length = end() - finished.end();
            boolean failed = hasFailed();
            if (!failed) {
                finished = finished.plus(training.model());
                losses.add(training.losses());
            }
            double end = failed ? finished.end() + length / 2 : nextEnd(halvings > 0 ? length : MOST_GROWTH * length);
            halvings = failed ? halvings + 1 : 0;
            began = seconds;
            // A device may have no room for two at once.
            training.close();
            training = start(end, Map.of());
        }
        double loss = training.step(seconds - began);
        steps++;
        return loss;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public double progress(double seconds) {
        return (finished.end() + training.progress(seconds - began) * (end() - finished.end())) / until;
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {
        return training.outcome(seconds - began).filter(_ -> end() == until && !hasFailed());
    }

    @Override
    public Model model() {
        return new WindowedModel(problem, finished.plus(training.model()));
    }

    @Override
    public Quality audit() {
        return Quality.worst(Stream.concat(
                        IntStream.range(0, losses.size())
                                .mapToObj(w -> Audit.of(finished.models().get(w), plan.settings(), losses.get(w))),
                        Stream.of(training.audit()))
                .toList());
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new WindowedModel(problem, finished).tensors();
        IntStream.range(0, losses.size())
                .forEach(w -> state.put("losses." + w, losses.get(w).tensor()));
        Tensor.putUnder(state, PRESENT, training.state());
        state.put(
                "march",
                Tensor.vector(steps, halvings, plan.settings().training().maxSeconds() == null ? 0 : began, end()));
        return state;
    }

    @Override
    public String device() {
        return training.device();
    }

    @Override
    public Map<String, Long> counters() {
        return Map.of();
    }

    @Override
    public void close() {
        training.close();
    }
}
