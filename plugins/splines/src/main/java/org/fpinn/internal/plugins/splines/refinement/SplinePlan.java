package org.fpinn.internal.plugins.splines.refinement;

import java.util.Map;
import org.fpinn.internal.plugins.splines.galerkin.CellErrors;
import org.fpinn.internal.plugins.splines.galerkin.SplineModel;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Repeatable;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/**
 * The plan of a run on splines. Nothing is chosen beforehand, because each round of refinement chooses the next mesh.
 */
public record SplinePlan(Task task, Record options) implements Plan.InTurn {
    /** The memory for the first mesh. Each later mesh is checked against the heap before it is assembled. */
    private static final long FIRST_BYTES = 64L << 20;

    @Override
    public long memoryBytes() {
        return FIRST_BYTES;
    }

    @Override
    public Model load(Equations equations, Map<String, Tensor> tensors) {
        return SplineModel.load(equations, tensors);
    }

    @Override
    public Iteration startFrom(Map<String, Tensor> earlier) {
        SplineModel model = SplineModel.load(task.equations(), earlier);
        Refinement refinement = refinement(task.equations(), false, Map.of());
        Map<String, Tensor> errors = Tensor.under(earlier, ErrorMap.PREFIX);
        refinement.startFrom(
                model,
                errors.isEmpty() ? 1 : CellErrors.load(model.tree(), errors).relative());
        return refinement;
    }

    @Override
    public Repeatable start(Equations equations, boolean rough, Map<String, Tensor> state) {
        return refinement(equations, rough, state);
    }

    private Refinement refinement(Equations equations, boolean rough, Map<String, Tensor> state) {
        var workers = new Workers(task.budget().threads());
        try {
            return new Refinement(
                    task.fixedAt(equations),
                    rough ? Effort.ROUGH : Effort.of(equations, task.accuracy()),
                    workers,
                    state);
        } catch (RuntimeException refused) {
            workers.close();
            throw refused;
        }
    }
}
