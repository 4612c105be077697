package org.fpinn.internal.core.refinement;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.internal.core.analysis.Orders;
import org.fpinn.internal.core.analysis.TimeDependence;
import org.fpinn.internal.core.base.Checked;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.grid.CellTree;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.internal.core.problem.FieldEquation;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.solver.ErrorMap;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.internal.core.solver.TrialSpace;
import org.fpinn.internal.core.splines.BoundaryExponent;
import org.fpinn.internal.core.splines.CellErrors;
import org.fpinn.internal.core.splines.SplineModel;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** The trial space of adaptive splines, in up to three dimensions. */
public final class SplineSpace implements TrialSpace {
    private static final int FINITE_PROBES = 1024;

    /** Room for the first mesh. Later ones are checked against the heap as they come. */
    private static final long FIRST_BYTES = 64L << 20;

    @Override
    public Optional<String> obstacle(Task task, Settings settings) {
        Equations equations = task.nearGuesses();
        if (equations.first().domain().dimension() > CellTree.MOST_DIMENSIONS) {
            return Optional.of("the domain has more than three dimensions");
        }
        return IntStream.range(0, equations.isSpectral() ? 1 : equations.count())
                .mapToObj(field -> obstacle(equations.likeness(field), Effort.of(equations, settings)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> obstacle(Problem problem, Effort effort) {
        if (problem.domain().dimension() == 3 && problem.exterior().constant().isEmpty()) {
            return Optional.of("the exterior data vary in three dimensions");
        }
        if (Orders.context(problem).orders().isEmpty()
                && Equations.hasOperator(problem.equation().terms())) {
            return Optional.of("no term is a jump operator or a Laplacian");
        }
        TimeDerivative time = problem.equation().time();
        if (time != null && Orders.parts(time).isEmpty()) {
            return Optional.of("the derivative in time is neither Caputo's nor the first");
        }
        for (Term term : problem.equation().terms()) {
            if (!term.coefficient().isZero()
                    && !(term.operator() instanceof Drift)
                    && TimeDependence.of(problem, term)) {
                return Optional.of("the operator of " + term.name() + " itself depends on time");
            }
        }
        if (BoundaryExponent.reverses(problem)) {
            return Optional.of("a flow that outweighs the jumps, of an order up to 1, turns round at the boundary");
        }
        return RoundSolver.shapes(problem, effort).isEmpty()
                ? Optional.of("the exterior data change their shape too much in time")
                : Optional.empty();
    }

    @Override
    public Plan plan(Task task, Settings settings) {
        task.equations().fields().forEach(SplineSpace::requireFinite);
        return new SplinePlan(task, settings);
    }

    /** Data that are not finite should be refused before a run has a folder. */
    private static void requireFinite(FieldEquation field) {
        Problem problem = field.problem();
        TimeDerivative time = problem.equation().time();
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[problem.domain().dimension()];

        for (int probe = 0; probe < FINITE_PROBES; probe++) {
            problem.domain().sample(random, x);
            double t = time == null ? 0 : time.until() * (1 - random.nextDouble());
            Checked.value(problem.source(), field.key() + ".source", x, t);
            Checked.value(problem.initial(), field.key() + ".initial", x, 0);
            Checked.value(field.initialRate(), field.key() + ".initial-rate", x, 0);
            Checked.value(Objects.requireNonNullElse(field.guess(), Field.ZERO), field.key() + ".guess", x, 0);
            problem.equation()
                    .terms()
                    .forEach(term -> Checked.value(term.coefficient(), "the coefficient of " + term.name(), x, t));
        }
    }

    @Override
    public Model load(Equations equations, Settings settings, Map<String, Tensor> tensors) {
        return SplineModel.load(equations, tensors);
    }

    @Override
    public ErrorMap loadErrors(Model model, Settings settings, Map<String, Tensor> tensors, int steps) {
        if (tensors.isEmpty()) {
            throw new IllegalArgumentException(UNFINISHED);
        }
        return CellErrors.load((SplineModel) model, tensors);
    }

    private record SplinePlan(Task task, Settings settings) implements Plan.InTurn {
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
        public Model load(Equations equations, Map<String, Tensor> tensors) {
            return SplineModel.load(equations, tensors);
        }

        @Override
        public Iteration startFrom(Map<String, Tensor> earlier) {
            SplineModel model = SplineModel.load(task.equations(), earlier);
            Refinement refinement = start(task.equations(), false, Map.of());
            Map<String, Tensor> errors = Tensor.under(earlier, ErrorMap.PREFIX);
            refinement.startFrom(
                    model,
                    errors.isEmpty() ? 1 : CellErrors.load(model.tree(), errors).relative());
            return refinement;
        }

        @Override
        public Refinement start(Equations equations, boolean rough, Map<String, Tensor> state) {
            var workers = new Workers(settings.threads());
            try {
                return new Refinement(
                        equations, settings, rough ? Effort.ROUGH : Effort.of(equations, settings), workers, state);
            } catch (RuntimeException refused) {
                workers.close();
                throw refused;
            }
        }
    }
}
