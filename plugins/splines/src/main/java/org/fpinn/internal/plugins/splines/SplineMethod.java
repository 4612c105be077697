package org.fpinn.internal.plugins.splines;

import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.internal.plugins.splines.galerkin.CellErrors;
import org.fpinn.internal.plugins.splines.galerkin.SplineModel;
import org.fpinn.internal.plugins.splines.refinement.Obstacles;
import org.fpinn.internal.plugins.splines.refinement.SplinePlan;
import org.fpinn.numerics.base.Checked;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Offer;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.TimeDerivative;

/** The method {@code splines}: Galerkin's method on adaptive splines, in up to three dimensions. */
public final class SplineMethod implements MethodType<SplineMethod.Options> {
    /** Typical seconds for a steady run in one, two and three dimensions, rounded from the manual's measurements. */
    private static final double[] USUAL_SECONDS = {1, 5, 40};

    /** An evolution takes about this many times as long as a steady problem. */
    private static final double EVOLUTION_FACTOR = 2;

    /** The number of random points at which the data are checked before a run starts. */
    private static final int FINITE_PROBES = 1024;

    /** The method has no options: the accuracy sets the mesh and the time steps. */
    public record Options() {}

    @Override
    public String name() {
        return "splines";
    }

    @Override
    public String description() {
        return "Refines a mesh of splines, and the time steps, until the estimated error is within the accuracy."
                + " It serves up to three dimensions.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Offer offer(Options options, Task task) {
        Problem problem = task.problem();
        return Obstacles.first(task)
                .<Offer>map(Offer.Refusal::new)
                .orElseGet(() -> new Offer.Cost(USUAL_SECONDS[problem.domain().dimension() - 1]
                        * (problem.equation().time() == null ? 1 : EVOLUTION_FACTOR)));
    }

    @Override
    public Map<String, String> ignoredKeys(Options options, Task task) {
        String reason = "splines choose their own time steps";
        return Map.of("equation.time.rule", reason, "equation.time.nodes", reason);
    }

    @Override
    public boolean auditsNarrowFeatures() {
        return true;
    }

    @Override
    public Synopsis synopsis(Options options) {
        return new Synopsis(name(), "refinement", Map.of());
    }

    @Override
    public Plan plan(Options options, Task task) {
        task.equations().fields().forEach(SplineMethod::requireFinite);
        return new SplinePlan(task, options);
    }

    /** Rejects data that are not finite, before the run's folder is created. */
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
    public Model load(Options options, Task task, Map<String, Tensor> tensors) {
        return SplineModel.load(task.equations(), tensors);
    }

    @Override
    public ErrorMap loadErrors(Options options, Task task, Model model, Map<String, Tensor> tensors, int steps) {
        if (tensors.isEmpty()) {
            throw new IllegalArgumentException(ErrorMap.NOT_STORED);
        }
        return CellErrors.load((SplineModel) model, tensors);
    }
}
