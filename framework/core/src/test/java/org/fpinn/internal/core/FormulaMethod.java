package org.fpinn.internal.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fpinn.spi.Approximation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Offer;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Repeatable;
import org.fpinn.spi.Spectrum;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/** A fake method whose solution is the source plus the exterior data, and which reports a fixed spectrum. */
public record FormulaMethod(Style style, Spectrum spectrum) implements MethodType<FormulaMethod.Options> {
    /** The kind of plan, which decides the search for unknowns. */
    public enum Style {
        FORWARD_ONLY,
        IN_TURN,
        SIDE_BY_SIDE
    }

    /** The method has no options. */
    public record Options() {}

    public FormulaMethod(Style style) {
        this(style, Spectrum.NONE);
    }

    @Override
    public String name() {
        return "formula";
    }

    @Override
    public String description() {
        return "Evaluates a closed form";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Offer offer(Options options, Task task) {
        return new Offer.Cost(0);
    }

    @Override
    public Plan plan(Options options, Task task) {
        return switch (style) {
            case FORWARD_ONLY -> new ForwardPlan(this, task, options, 0);
            case IN_TURN -> new InTurnPlan(this, task, options, 0);
            case SIDE_BY_SIDE -> new SideBySidePlan(this, task, options, 0);
        };
    }

    @Override
    public Model load(Options options, Task task, Map<String, Tensor> tensors) {
        return solve(task.equations());
    }

    private Model solve(Equations equations) {
        Problem problem = equations.first();
        return new FormulaModel(
                equations,
                (x, t) -> problem.source().value(x, t) + problem.exterior().value(x, t),
                spectrum);
    }

    private record ForwardPlan(FormulaMethod method, Task task, Options options, long memoryBytes) implements Plan {
        @Override
        public Iteration start(Map<String, Tensor> state) {
            return new Solve(method, List.of(task.equations()), 2, state);
        }
    }

    private record InTurnPlan(FormulaMethod method, Task task, Options options, long memoryBytes)
            implements Plan.InTurn {
        @Override
        public Repeatable start(Equations equations, boolean rough, Map<String, Tensor> state) {
            return new Solve(method, List.of(equations), 2, state);
        }

        @Override
        public Model load(Equations equations, Map<String, Tensor> tensors) {
            return method.solve(equations);
        }
    }

    private record SideBySidePlan(FormulaMethod method, Task task, Options options, long memoryBytes)
            implements Plan.SideBySide {
        @Override
        public Approximation start(List<Equations> problems, Map<String, Tensor> state) {
            return new Solve(method, problems, 50, state);
        }
    }

    private static final class Solve implements Repeatable, Approximation {
        private final FormulaMethod method;
        private final int length;
        private List<Equations> problems;
        private int steps;

        Solve(FormulaMethod method, List<Equations> problems, int length, Map<String, Tensor> state) {
            this.method = method;
            this.problems = problems;
            this.length = length;
            steps = state.isEmpty() ? 0 : (int) Tensor.read(state, "steps", 1)[0];
        }

        @Override
        public double step(double seconds) {
            steps++;
            return 0;
        }

        @Override
        public int steps() {
            return steps;
        }

        @Override
        public double progress(double seconds) {
            return (double) steps / length;
        }

        @Override
        public Optional<Outcome> outcome(double seconds) {
            return steps < length ? Optional.empty() : Optional.of(Outcome.ACCURACY);
        }

        @Override
        public Model model() {
            return method.solve(problems.getFirst());
        }

        @Override
        public Quality audit() {
            return new Quality(0, 0, 1e-6, new Quality.Limit("", ""), List.of(), List.of(), null);
        }

        @Override
        public Map<String, Tensor> state() {
            return Map.of("steps", Tensor.vector(steps));
        }

        @Override
        public Model repeat(Equations other) {
            return method.solve(other);
        }

        @Override
        public double error() {
            return 0;
        }

        @Override
        public List<Model> models() {
            return problems.stream().map(method::solve).toList();
        }

        @Override
        public void moveTo(List<Equations> others) {
            problems = others;
        }

        @Override
        public double residual() {
            return 0;
        }

        @Override
        public double settlingShare() {
            return 0.03;
        }
    }
}
