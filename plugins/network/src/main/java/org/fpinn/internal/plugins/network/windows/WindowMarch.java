package org.fpinn.internal.plugins.network.windows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.survey.Calibration;
import org.fpinn.internal.plugins.network.survey.Runaway;
import org.fpinn.internal.plugins.network.survey.Scales;
import org.fpinn.internal.plugins.network.training.Audit;
import org.fpinn.internal.plugins.network.training.ErrorModes;
import org.fpinn.internal.plugins.network.training.Finding;
import org.fpinn.internal.plugins.network.training.Losses;
import org.fpinn.internal.plugins.network.training.NetworkPlan;
import org.fpinn.internal.plugins.network.training.Training;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;

/**
 * Trains one time window after another. A window whose final residual is far above that of the earlier windows is
 * halved and trained again.
 */
final class WindowMarch implements Iteration {
    /** A window may be at most this many times as long as the previous one. */
    private static final double MOST_GROWTH = 2;

    /** A window may be stretched by this factor to reach the final time, which avoids a very short last window. */
    private static final double SLACK = 1.25;

    /**
     * A window has failed if its residual is above {@code POOR}, and also above {@code WORSE} times the lowest residual
     * of the earlier windows.
     */
    private static final double POOR = 1e-3;

    private static final double WORSE = 5;

    /** The first window has no earlier ones, so it is compared with this residual instead. */
    private static final double USUAL = 4e-3;

    /**
     * A window shorter than this fraction of the length that the data allow is not halved, because its length is then
     * not the cause of the failure.
     */
    private static final double SHORTEST = 0.4;

    /**
     * A blow-up is suspected if a window's residual is above {@code LOST}, or if its length is below the fraction
     * {@code VANISHING} of the time so far.
     */
    private static final double LOST = 0.03;

    private static final double VANISHING = 1e-3;

    private static final String PRESENT = "present.";
    static final String EARLIER = "earlier.";

    private final WindowPlan plan;
    private final Equations equations;
    private final Problem problem;
    private final double until;
    private final WindowLength lengths;
    private final List<Losses> losses = new ArrayList<>();
    private FinishedWindows finished = new FinishedWindows(List.of());
    private Training training;

    /**
     * The model of an earlier run or stage. A window takes its initial weights from the model's window that has the
     * same end.
     */
    private final Map<String, Tensor> earlier;

    /** The backends' totals over the windows that have been closed. */
    private final Map<String, Long> counted = new HashMap<>();

    private int steps;
    private int halvings;

    /** The run's elapsed seconds when the current window began. */
    private double began;

    WindowMarch(WindowPlan plan, Map<String, Tensor> state, Map<String, Tensor> earlier) {
        this.plan = plan;
        equations = plan.task().equations();
        problem = equations.first();
        until = Objects.requireNonNull(problem.equation().time()).until();
        lengths =
                new WindowLength(Likeness.of(equations, 0), plan.whole().trial().embedding());
        this.earlier = earlier;
        if (state.isEmpty()) {
            training = start(nextEnd(until), Map.of());
            return;
        }
        finished = WindowedModel.load(equations, plan.settings(), state).windows();
        IntStream.range(0, finished.models().size()).forEach(w -> losses.add(Losses.read(state, "losses." + w)));
        NamedEntries stored = NamedEntries.in(state, "march").orPacked("steps", "halvings", "began", "end");
        steps = stored.count("steps");
        halvings = stored.count("halvings");
        began = stored.number("began");
        double end = stored.number("end");
        if (!(end > finished.end() && end <= until)) {
            throw new IllegalArgumentException("the present window does not follow the finished ones");
        }
        training = start(end, Tensor.under(state, PRESENT));
    }

    private double nextEnd(double longest) {
        double length = Math.min(lengths.after(finished), longest);
        return finished.end() + SLACK * length >= until ? until : finished.end() + length;
    }

    private Training start(double end, Map<String, Tensor> state) {
        Settings whole = plan.settings();
        Double budget = whole.maxSeconds();
        // The window's share of the remaining budget equals its share of the remaining time interval.
        Double own = budget == null
                ? null
                : Math.max(budget - began, Double.MIN_NORMAL) * (end - finished.end()) / (until - finished.end());
        Settings settings = whole.withMaxSeconds(own);
        Equations within = WindowDerivative.within(equations, finished.end(), end);
        Embedding embedding = plan.whole().trial().embedding();
        TrialFunction trial = TrialFunction.of(
                        within,
                        embedding,
                        List.of(state.isEmpty() ? scales(Likeness.of(within, 0)) : Scales.read(state)),
                        settings.features())
                .after(finished);
        var window = new NetworkPlan(plan.task(), settings, trial, 0);
        double[] ends = earlier.isEmpty() ? new double[0] : Tensor.read(earlier, WindowedModel.ENDS, -1);
        int same = nearest(ends, end, end - finished.end());
        if (state.isEmpty() && same >= 0) {
            try {
                return window.startFrom(Tensor.under(earlier, WindowedModel.prefix(same)));
            } catch (IllegalArgumentException unlike) {
                // The earlier model does not fit, so start from the previous window instead.
            }
        }
        Training started = window.start(List.of(within), state);
        if (state.isEmpty() && finished.models().size() > 1) {
            started.startFrom(finished.models().getLast());
        }
        return started;
    }

    /** {@return the index of the first stored window end that is close to {@code end}, or -1} */
    private static int nearest(double[] ends, double end, double length) {
        return IntStream.range(0, ends.length)
                .filter(w -> Math.abs(ends[w] - end) < (SLACK - 1) * length)
                .findFirst()
                .orElse(-1);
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
        return plan.settings().maxSeconds() == null
                && training.residual() > Math.max(POOR, WORSE * best)
                && end() - finished.end() > SHORTEST * Math.min(lengths.after(finished), until);
    }

    /** Stops the run if the solution seems to blow up. Near a blow-up, windows would fail or shrink forever. */
    private void requireBounded(double length) {
        double runaway = equations.isPlain() && (training.residual() > LOST || length < VANISHING * end())
                ? Runaway.time(problem, plan.settings().auditScheme())
                : Double.POSITIVE_INFINITY;
        if (runaway < MOST_GROWTH * end()) {
            throw new NotFiniteException(String.format(
                    Locale.ROOT,
                    "the window that ends at t = %.3g cannot be solved. %s; %s",
                    end(),
                    Runaway.cause(problem, runaway),
                    Runaway.advice(problem)));
        }
    }

    @Override
    public double step(double seconds) {
        if (training.outcome(seconds - began).isPresent()) {
            double length = end() - finished.end();
            requireBounded(length);
            boolean failed = hasFailed();
            if (!failed) {
                finished = finished.plus(training.model());
                losses.add(training.losses());
            }
            double end = failed ? finished.end() + length / 2 : nextEnd(halvings > 0 ? length : MOST_GROWTH * length);
            halvings = failed ? halvings + 1 : 0;
            began = seconds;
            training.counters().forEach((name, total) -> counted.merge(name, total, Long::sum));
            // Close first, because a device may not have memory for two trainings at once.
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
        return new WindowedModel(equations, finished.plus(training.model()));
    }

    @Override
    public Quality audit() {
        List<NetworkModel> models = finished.plus(training.model()).models();
        List<FinishedWindows> modes =
                new ArrayList<>(Collections.nCopies(ErrorModes.COUNT, new FinishedWindows(List.of())));
        List<Finding> findings = new ArrayList<>();
        for (int w = 0; w < models.size(); w++) {
            Losses own = w < losses.size() ? losses.get(w) : training.losses();
            Finding found = Audit.of(models.get(w), plan.settings(), own, NetworkPlan.REACH, List.copyOf(modes));
            findings.add(found);
            for (int k = 0; k < ErrorModes.COUNT; k++) {
                modes.set(k, modes.get(k).plus((NetworkModel) found.modes().get(k)));
            }
        }
        return Finding.quality(
                model(),
                plan.whole().trial().embedding(),
                plan.settings(),
                findings,
                modes.stream().map(mode -> new WindowedModel(equations, mode)).toList());
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new WindowedModel(equations, finished).tensors();
        IntStream.range(0, losses.size()).forEach(w -> losses.get(w).putIn(state, "losses." + w));
        Tensor.putUnder(state, PRESENT, training.state());
        Tensor.putUnder(state, EARLIER, earlier);
        NamedEntries.in(state, "march")
                .put("steps", steps)
                .put("halvings", halvings)
                .put("began", plan.settings().maxSeconds() == null ? 0 : began)
                .put("end", end());
        return state;
    }

    @Override
    public String device() {
        return training.device();
    }

    @Override
    public Map<String, Long> counters() {
        Map<String, Long> totals = new HashMap<>(counted);
        training.counters().forEach((name, total) -> totals.merge(name, total, Long::sum));
        return totals;
    }

    @Override
    public void close() {
        training.close();
    }
}
