package org.example;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/** Doubles the grid in each step, and estimates the error from the changes between the last three grids. */
final class Refinement implements Iteration {
    /** Some thousands of cells give this accuracy on smooth data, well before rounding limits the scheme. */
    private static final double USUAL_ACCURACY = 1e-6;

    /** Two changes give a rate of convergence, and they need three grids. */
    private static final int GRIDS_FOR_A_RATE = 3;

    private final Task task;
    private final FiniteDifferences.Options options;
    private final double accuracy;
    private GridFunction fine;
    private GridFunction coarse;
    private double earlierChange;
    private int steps;

    Refinement(Task task, FiniteDifferences.Options options, Map<String, Tensor> state) {
        this.task = task;
        this.options = options;
        accuracy = Objects.requireNonNullElse(task.accuracy(), USUAL_ACCURACY);
        if (state.isEmpty()) {
            fine = new GridFunction(task.equations(), Tensor.vector(0, 0));
            coarse = fine;
        } else {
            fine = GridFunction.read(task.equations(), Tensor.under(state, "fine."));
            coarse = GridFunction.read(task.equations(), Tensor.under(state, "coarse."));
            earlierChange = Tensor.read(state, "earlier-change", 1)[0];
            steps = (int) Tensor.read(state, "steps", 1)[0];
        }
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new HashMap<>();
        Tensor.putUnder(state, "fine.", fine.tensors());
        Tensor.putUnder(state, "coarse.", coarse.tensors());
        state.put("earlier-change", Tensor.vector(earlierChange));
        state.put("steps", Tensor.vector(steps));
        return state;
    }

    @Override
    public double step(double seconds) {
        // The solve comes first, so that the state stays whole if the solve throws.
        double[] values = CentralScheme.solve(task.problem(), nextCells());
        earlierChange = change();
        coarse = fine;
        fine = new GridFunction(task.equations(), Tensor.vector(values));
        steps++;
        return Math.pow(change(), 2);
    }

    @Override
    public int steps() {
        return steps;
    }

    /** Each grid costs as much as all earlier grids together. */
    @Override
    public double progress(double seconds) {
        return steps == 0 ? 0 : Math.min(nextCells() / 2.0 / options.mostCells(), 1);
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {
        if (steps == 0) {
            return Optional.empty();
        }
        if (estimate() <= accuracy) {
            return Optional.of(Outcome.ACCURACY);
        }
        if (nextCells() > options.mostCells()) {
            return Optional.of(Outcome.SIZE);
        }
        return task.budget().isSpent(seconds) ? Optional.of(Outcome.MAX_SECONDS) : Optional.empty();
    }

    @Override
    public Model model() {
        return fine;
    }

    @Override
    public Quality audit() {
        var limit = new Quality.Limit(
                "The grid is too coarse, or so fine that rounding dominates",
                "raise method.most-cells or training.max-seconds, or ask for less accuracy");
        ErrorMap errors = Double.isFinite(estimate()) ? ErrorMap.of(fine.minus(coarse, errorPerChange())) : null;
        return new Quality(Double.NaN, estimate(), accuracy, limit, List.of(), List.of(), errors);
    }

    private int nextCells() {
        return options.cells() << steps;
    }

    /** Returns the relative change that the last step made. */
    private double change() {
        double difference = fine.minus(coarse, 1).norm();
        return difference == 0 ? 0 : difference / Math.max(fine.norm(), coarse.norm());
    }

    private double estimate() {
        return steps < GRIDS_FOR_A_RATE ? Double.POSITIVE_INFINITY : Math.max(change() * errorPerChange(), rounding());
    }

    /** Returns the relative error that rounding may cause. A smaller change says nothing about convergence. */
    private double rounding() {
        return fine.values().data().length * Math.ulp(1.0);
    }

    /**
     * If each change is r times smaller than the one before, all later changes sum to the last one over r - 1. Smooth data
     * give r = 4, but at most 2 is trusted, and changes that do not fall give no estimate.
     */
    private double errorPerChange() {
        double r = change() < rounding() ? 2 : Math.min(earlierChange / change(), 2);
        return r > 1 ? 1 / (r - 1) : Double.POSITIVE_INFINITY;
    }
}
