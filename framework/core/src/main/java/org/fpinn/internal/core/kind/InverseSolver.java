package org.fpinn.internal.core.kind;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.UncertainValue;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.solver.Approximation;
import org.fpinn.internal.core.solver.ErrorMap;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Outcome;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.internal.core.solver.Quality;

/** Solves a problem and its neighbours side by side, and now and then lets the search move them. */
final class InverseSolver implements Iteration {
    private static final String SEARCH = "search";

    private final Task task;
    private final UnknownSearch search;
    private final Approximation solutions;

    InverseSolver(Plan.SideBySide plan, Map<String, Tensor> state) {
        task = plan.task();
        search = new UnknownSearch(task);
        if (!state.isEmpty()) {
            search.restore(Tensor.read(state, SEARCH, search.state().length));
        }
        solutions = plan.start(search.probes(), state);
    }

    @Override
    public double step(double seconds) {
        double progress = Math.min(progress(seconds), Math.nextDown(1.0));
        double loss = solutions.step(seconds);
        if (search.isDue(progress, solutions.residual())) {
            search.update(solutions, progress);
            solutions.moveTo(search.probes());
        }
        return loss;
    }

    @Override
    public Map<String, UncertainValue> unknowns() {
        return search.estimates();
    }

    @Override
    public Map<String, UncertainValue> unknowns(Quality quality) {
        ErrorMap errors = quality.errors();
        return errors == null ? unknowns() : search.estimates(solutions.models(), errors);
    }

    @Override
    public Quality audit() {
        return new Misfit(task, model()).judge(solutions.audit(), search.hasSettled(), search.warnings());
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new LinkedHashMap<>(solutions.state());
        state.put(SEARCH, Tensor.vector(search.state()));
        return state;
    }

    @Override
    public int steps() {
        return solutions.steps();
    }

    @Override
    public double progress(double seconds) {
        return solutions.progress(seconds);
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {
        return solutions.outcome(seconds);
    }

    @Override
    public Model model() {
        return solutions.model();
    }

    @Override
    public String device() {
        return solutions.device();
    }

    @Override
    public Map<String, Long> counters() {
        return solutions.counters();
    }

    @Override
    public void close() {
        solutions.close();
    }
}
