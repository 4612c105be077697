package org.example;

import java.util.Map;
import org.fpinn.numerics.analysis.Linearity;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Offer;
import org.fpinn.spi.Option;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Term;

/** Solves {@code -a u'' + b u' + c u = f} on an interval by central differences, on finer and finer grids. */
public final class FiniteDifferences implements MethodType<FiniteDifferences.Options> {
    /** The usual time of a solve. A run file that names no method gets the method with the lowest cost. */
    private static final double USUAL_SECONDS = 0.1;

    /** A step holds about ten arrays of doubles, each as long as the grid. */
    private static final long BYTES_PER_CELL = 10 * Double.BYTES;

    /** Each component is a key under {@code method} in the run file, and fpinn checks its bounds. */
    public record Options(
            @Option(
                    help = "The cells of the first grid, which must resolve the narrowest feature of the data.",
                    byDefault = "64",
                    atLeast = 2,
                    atMost = 1e8)
            int cells,

            @Option(
                    help = "The grid is not doubled beyond this many cells.",
                    byDefault = "65536",
                    atLeast = 2,
                    atMost = 1e8)
            int mostCells) {}

    @Override
    public String name() {
        return "finite-differences";
    }

    @Override
    public String description() {
        return "Central differences for steady, linear, local problems on an interval.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Offer offer(Options options, Task task) {
        // A guess of 0 could hide a term of an inverse problem, so the unknowns are moved a little.
        Problem problem = task.nearGuesses().first();
        if (!(task.goal() instanceof Goal.Forward || task.goal() instanceof Goal.Inverse)) {
            return new Offer.Refusal("it solves only forward and inverse problems");
        }
        if (problem.domain().dimension() != 1 || !problem.domain().isBox()) {
            return new Offer.Refusal("the domain is not an interval");
        }
        if (problem.equation().time() != null) {
            return new Offer.Refusal("the equation has a derivative in time");
        }
        if (!task.isPlain() || !Linearity.holds(problem)) {
            return new Offer.Refusal("the equation is part of a system, or a term is not proportional to u");
        }
        for (Term term : problem.equation().terms()) {
            if (!(term.operator() instanceof LocalDiffusion
                    || term.operator() instanceof Drift
                    || term.operator() instanceof Reaction)) {
                return new Offer.Refusal("the term " + term.name() + " is not a Laplacian, an advection or a reaction");
            }
        }
        return CentralScheme.diffuses(problem, options.cells())
                ? new Offer.Cost(USUAL_SECONDS)
                : new Offer.Refusal("it needs a Laplacian whose coefficient is positive everywhere");
    }

    @Override
    public Plan plan(Options options, Task task) {
        return new GridPlan(task, options);
    }

    @Override
    public Model load(Options options, Task task, Map<String, Tensor> tensors) {
        return GridFunction.read(task.equations(), tensors);
    }

    /** No option is left open, so the plan only holds what the solve needs. */
    private record GridPlan(Task task, Options options) implements Plan {
        @Override
        public long memoryBytes() {
            return BYTES_PER_CELL * Math.max(options.cells(), options.mostCells());
        }

        @Override
        public String memoryKeys() {
            return "method.most-cells or method.cells";
        }

        @Override
        public Iteration start(Map<String, Tensor> state) {
            return new Refinement(task, options, state);
        }
    }
}
