package org.fpinn.internal.core.kind;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fpinn.numerics.base.ForwardingIteration;
import org.fpinn.spi.Approximation;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/**
 * Solves a problem side by side with one perturbed problem for each unknown, and periodically lets the search update
 * the unknowns in all of them.
 */
final class InverseSolver extends ForwardingIteration implements Search {

    private final Task task;
    private final UnknownSearch search;
    private final Approximation solutions;

    InverseSolver(Plan.SideBySide plan, Map<String, Tensor> state) {
        task = plan.task();
        search = new UnknownSearch(task);
        if (!state.isEmpty()) {
            search.restore(state);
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
        search.putIn(state);
        return state;
    }

    @Override
    protected Iteration inner() {
        return solutions;
    }
}
