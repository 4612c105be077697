package org.fpinn.internal.core.method;

import java.util.List;
import java.util.Map;
import org.fpinn.internal.core.check.DataAudit;
import org.fpinn.internal.core.check.FormulaDomains;
import org.fpinn.internal.core.kind.Misfit;
import org.fpinn.internal.core.kind.Search;
import org.fpinn.internal.core.kind.UncertainValue;
import org.fpinn.numerics.base.ForwardingIteration;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;

/**
 * A solve of any task by any method. This class adds the background back to each solution, and runs the checks that are
 * common to all methods.
 */
public final class TaskSolver extends ForwardingIteration implements Search {
    private final PlannedTask planned;
    private final Iteration inner;

    TaskSolver(PlannedTask planned, Iteration inner) {
        this.planned = planned;
        this.inner = inner;
    }

    @Override
    protected Iteration inner() {
        return inner;
    }

    @Override
    public Model model() {
        return planned.background().addedTo(inner.model());
    }

    @Override
    public Map<String, Tensor> state() {
        return planned.background().addedTo(inner.state());
    }

    @Override
    public Map<String, UncertainValue> unknowns() {
        return inner instanceof Search search ? search.unknowns() : Map.of();
    }

    @Override
    public Map<String, UncertainValue> unknowns(Quality quality) {
        return inner instanceof Search search ? search.unknowns(quality) : Map.of();
    }

    /** {@return the relative misfit of the observations, or NaN if the task has no unknowns} */
    public double misfit() {
        return inner instanceof Search ? new Misfit(planned.plan().task(), inner.model()).relative() : Double.NaN;
    }

    @Override
    public Quality audit() {
        double[] values =
                unknowns().values().stream().mapToDouble(UncertainValue::value).toArray();
        Quality quality = DataAudit.of(
                inner.audit(),
                planned.plan().task().family().apply(values),
                inner.model(),
                !planned.method().type().auditsNarrowFeatures());
        if (planned.task().goal() instanceof Goal.Eigenvalues(int count)) {
            int found = model().spectrum().real().length;
            return found == count || !quality.doubts().isEmpty()
                    ? quality
                    : quality.with(
                            List.of("the method " + planned.method().name() + " found " + found + " of the " + count
                                    + " eigenvalues; choose another method"),
                            List.of());
        }
        return quality.with(FormulaDomains.doubts(planned.task().family().apply(values), model(), quality), List.of());
    }
}
