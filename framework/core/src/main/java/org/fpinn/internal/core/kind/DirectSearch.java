package org.fpinn.internal.core.kind;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.linear.RealVector;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Model;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Repeatable;
import org.fpinn.spi.Tensor;

/**
 * Finds the unknowns of an inverse problem in passes. Each pass solves the problem at the current values, freezes that
 * discretization, and fits the unknowns on it. The early, rough passes take only the method's first step, so that large
 * changes of the unknowns are cheap. The last pass solves to the requested accuracy.
 */
final class DirectSearch implements Search {
    /** A rough or fine discretization is reused until an unknown has changed by the respective fraction of its size. */
    private static final double ROUGH_REACH = 1;

    private static final double FINE_REACH = 0.1;

    /** The error assumed for a method's first step, which has no error estimate. */
    private static final double ROUGH_ERROR = 1e-2;

    /** A search that needs more fitting steps or more fine passes than these limits counts as not converging. */
    private static final int MOST_FITS = 200;

    private static final int MOST_FINE_PASSES = 4;

    private static final String FITTED = "fitted.";
    private static final String PASSES = "passes";

    private final Plan.InTurn plan;
    private final TrustRegion search;
    private Repeatable solver;
    private Model model;
    private double[] anchor;
    private int steps;
    private int fits;
    private int finePasses;
    private Phase phase = Phase.SOLVING;

    private enum Phase {
        SOLVING,
        FITTING,
        SETTLED,
        CIRCLING
    }

    /**
     * Starts or resumes a search.
     *
     * @param startsRough whether the first passes may stop after one step of the solver
     */
    DirectSearch(Plan.InTurn plan, boolean startsRough, Map<String, Tensor> state) {
        finePasses = startsRough ? 0 : 1;
        this.plan = plan;
        search = new TrustRegion(plan.task());
        anchor = search.values();
        if (!state.isEmpty()) {
            search.restore(state);
            anchor = Tensor.read(state, "anchor", anchor.length);
            NamedEntries stored = NamedEntries.in(state, PASSES).orPacked("steps", "fits", "fine", "phase");
            steps = stored.count("steps");
            fits = stored.count("fits");
            finePasses = stored.count("fine");
            phase = stored.constant("phase", List.of(Phase.SOLVING, Phase.FITTING, Phase.SETTLED, Phase.CIRCLING));
        }
        Model fitted = state.isEmpty()
                ? null
                : plan.load(plan.task().family().apply(search.values()), Tensor.under(state, FITTED));
        solver = plan.start(plan.task().family().apply(anchor), finePasses == 0, state);
        model = fitted == null ? solver.model() : fitted;
    }

    @Override
    public double step(double seconds) {
        if (phase == Phase.SOLVING) {
            solver.step(0);
            model = solver.model();
            if (finePasses == 0 || solver.outcome(0).isPresent()) {
                search.rebase(model);
                phase = Phase.FITTING;
            }
        } else {
            fit();
        }
        steps++;
        RealVector observed = LinearFit.observed(plan.task());
        return Math.pow(
                LinearFit.predicted(plan.task(), model).getDistance(observed)
                        / Math.max(observed.getNorm(), Double.MIN_NORMAL),
                2);
    }

    private void fit() {
        Model moved = search.step(solver, error());
        model = moved == null ? model : moved;
        boolean far = search.distance(anchor) > (finePasses == 0 ? ROUGH_REACH : FINE_REACH);
        if (++fits > MOST_FITS && finePasses > 0) {
            phase = Phase.CIRCLING;
        } else if (finePasses == 0 && (far || moved == null || fits > MOST_FITS)) {
            startPass(far && fits <= MOST_FITS ? 0 : 1);
        } else if (moved == null && far && finePasses < MOST_FINE_PASSES) {
            startPass(finePasses + 1);
        } else if (moved == null) {
            phase = far ? Phase.CIRCLING : Phase.SETTLED;
        }
    }

    private void startPass(int fine) {
        Repeatable next = plan.start(plan.task().family().apply(search.values()), fine == 0, Map.of());
        solver.close();
        solver = next;
        anchor = search.values();
        finePasses = fine;
        phase = Phase.SOLVING;
    }

    private boolean hasEnded() {
        return phase == Phase.SETTLED || phase == Phase.CIRCLING;
    }

    private double error() {
        double estimate = solver.error();
        return Double.isFinite(estimate) ? estimate : ROUGH_ERROR;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public double progress(double seconds) {
        return hasEnded() ? 1 : finePasses == 0 ? 0.3 * fits / (fits + 5) : 0.3 + 0.5 * solver.progress(0);
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {

        return hasEnded()
                ? solver.outcome(0)
                : Optional.of(Outcome.MAX_SECONDS)
                        .filter(_ -> steps > 0 && plan.task().budget().isSpent(seconds));
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Map<String, UncertainValue> unknowns() {
        return search.estimates(error());
    }

    @Override
    public Quality audit() {
        return new Misfit(plan.task(), model).judge(solver.audit(), phase == Phase.SETTLED, search.warnings(error()));
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new HashMap<>(solver.state());
        Tensor.putUnder(state, FITTED, model.tensors());
        search.putIn(state);
        state.put("anchor", Tensor.vector(anchor));
        NamedEntries.in(state, PASSES)
                .put("steps", steps)
                .put("fits", fits)
                .put("fine", finePasses)
                .put("phase", phase);
        return state;
    }

    @Override
    public String device() {
        return solver.device();
    }

    @Override
    public Map<String, Long> counters() {
        return solver.counters();
    }

    @Override
    public void close() {
        solver.close();
    }
}
