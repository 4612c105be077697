package org.fpinn.internal.core.refinement;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.core.analysis.Orders;
import org.fpinn.internal.core.base.Checked;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.internal.core.solver.TrialSpace;
import org.fpinn.internal.core.splines.BoundaryFactor;
import org.fpinn.internal.core.splines.SplineModel;
import org.fpinn.spi.Drift;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** The trial space of adaptive splines, in one and two dimensions. */
public final class SplineSpace implements TrialSpace {
    /** The places and times at which terms are compared, to see whether they change. */
    private static final int PROBES = 1 << 14;

    private static final int FINITE_PROBES = 1024;

    /** Room for the first mesh. Later ones are checked against the heap as they come. */
    private static final long FIRST_BYTES = 64L << 20;

    @Override
    public Optional<String> obstacle(Task task) {
        Problem problem = task.problem();
        if (problem.domain().dimension() > 2) {
            return Optional.of("the domain has more than two dimensions");
        }
        if (!task.unknowns().isEmpty()) {
            return Optional.of("the problem has unknowns");
        }
        if (problem.exterior().constant().isEmpty()) {
            return Optional.of("the exterior data are not one constant");
        }
        FeatureContext context = Orders.context(problem);
        if (context.orders().isEmpty()) {
            return Optional.of("no term is a jump operator");
        }
        TimeDerivative time = problem.equation().time();
        if (time != null && !isCaputo(time)) {
            return Optional.of("the derivative in time is neither Caputo's nor the first");
        }
        return problem.equation().terms().stream()
                .filter(term -> !term.coefficient().isZero())
                .flatMap(term -> obstacle(term, problem, context.order()).stream())
                .findFirst();
    }

    private static boolean isCaputo(TimeDerivative time) {
        return DoubleStream.of(1, 2.5).allMatch(power -> {
            double caputo = Gamma.gamma(power + 1)
                    / Gamma.gamma(power + 1 - time.order())
                    * Math.pow(time.until(), power - time.order());
            return Math.abs(time.ofPower(power, time.until()).orElse(Double.NaN) / caputo - 1) < 1e-10;
        });
    }

    private static Optional<String> obstacle(Term term, Problem problem, double order) {
        String name = term.name();
        return Optional.ofNullable(
                switch (term.operator()) {
                    case Reaction _ -> null;
                    case JumpOperator jumps when jumps.uniformKernel().isEmpty() -> "the kernel of " + name + " varies";
                    case Drift _
                    when order <= 1 ->
                        "advection outweighs jumps of an order up to 1, so u need not vanish at the boundary";
                    case Drift drift
                    when changes(problem, (x, t) -> {
                        double[] velocity = new double[x.length];
                        drift.velocity(x, t, velocity);
                        return velocity[0] + Math.PI * velocity[x.length - 1];
                    }) -> "the velocity of " + name + " changes in time";
                    case StencilOperator other
                    when !(other instanceof Drift) && problem.equation().time() != null ->
                        "the stencil of " + name + " may change in time";
                    default ->
                        changes(problem, term.coefficient()) ? "the coefficient of " + name + " changes in time" : null;
                });
    }

    private static boolean changes(Problem problem, Field field) {
        TimeDerivative time = problem.equation().time();
        if (time == null || field.constant().isPresent()) {
            return false;
        }
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[problem.domain().dimension()];
        for (int probe = 0; probe < PROBES; probe++) {
            problem.domain().sample(random, x);
            if (Double.compare(field.value(x, time.until() * (1 - random.nextDouble())), field.value(x, time.until()))
                    != 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Plan plan(Task task, Settings settings) {
        Problem problem = task.problem();
        TimeDerivative time = problem.equation().time();
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[problem.domain().dimension()];
        // Data that are not finite should be refused before a run has a folder.
        for (int probe = 0; probe < FINITE_PROBES; probe++) {
            problem.domain().sample(random, x);
            double t = time == null ? 0 : time.until() * (1 - random.nextDouble());
            Checked.value(problem.source(), "equation.source", x, t);
            Checked.value(problem.initial(), "equation.initial", x, 0);
            problem.equation()
                    .terms()
                    .forEach(term -> Checked.value(term.coefficient(), "the coefficient of " + term.name(), x, t));
        }
        return new SplinePlan(task, settings);
    }

    @Override
    public Model load(Problem problem, Settings settings, Map<String, Tensor> tensors) {
        return SplineModel.load(problem, tensors);
    }

    private record SplinePlan(Task task, Settings settings) implements Plan {
        @Override
        public long memoryBytes() {
            return FIRST_BYTES;
        }

        @Override
        public String memoryKeys() {
            return "the accuracy";
        }

        @Override
        public List<String> notes() {
            return List.of();
        }

        @Override
        public Iteration start(Map<String, Tensor> state) {
            return new Refinement(
                    task.problem(),
                    settings,
                    BoundaryFactor.of(
                            task.problem().domain(),
                            Orders.context(task.problem()).order()),
                    state);
        }
    }
}
