package org.fpinn.internal.core.background;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.geometry.Boundary;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.Goal;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.Model;
import org.fpinn.spi.Observation;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/**
 * The constant offset of each field's data. The method solves for the field minus this offset, so that a pressure near
 * 101,325 is as easy as one near 0.
 */
public record Background(double[] levels) {
    private static final String NAME = "background";
    private static final int PROBES = 64;

    /**
     * Data that are not constant get their mean as the offset if the mean's magnitude exceeds this multiple of their
     * range. A smaller mean costs no digit of accuracy.
     */
    private static final double FAR = 4;

    /**
     * {@return the background of a task's exterior data} A field's offset is 0 if a plugin's own stencil operator acts
     * on the field, since such an operator need not map constants to 0.
     */
    public static Background of(Task task) {
        Equations equations = task.equations();
        Equations nearby = task.unknowns().isEmpty() ? equations : task.nearGuesses();
        return new Background(IntStream.range(0, equations.count())
                .mapToDouble(field -> ignoresConstants(Likeness.of(equations, field))
                        ? level(
                                equations.field(field).problem(),
                                nearby.field(field).problem())
                        : 0)
                .toArray());
    }

    private static boolean ignoresConstants(Problem problem) {
        return problem.equation().terms().stream()
                .map(Term::operator)
                .allMatch(operator -> !(operator instanceof StencilOperator)
                        || operator instanceof Drift
                        || operator instanceof LocalDiffusion
                        || operator instanceof OneSidedJumps);
    }

    private static double level(Problem problem, Problem nearby) {
        OptionalDouble constant = problem.exterior().constant();
        if (constant.isPresent() && constant.equals(nearby.exterior().constant())) {
            return constant.getAsDouble();
        }
        TimeDerivative time = problem.equation().time();
        List<double[]> places = Boundary.samples(problem.domain(), SamplePoint.batchSize(problem.domain(), PROBES));
        DoubleSummaryStatistics seen = IntStream.range(0, places.size())
                .mapToDouble(k -> (k % 2 == 0 ? problem : nearby)
                        .exterior()
                        .value(places.get(k), time == null ? 0 : time.until() * (k + 1) / places.size()))
                .summaryStatistics();
        return Math.abs(seen.getAverage()) > FAR * (seen.getMax() - seen.getMin()) ? seen.getAverage() : 0;
    }

    /** {@return the zero background for {@code count} fields} */
    public static Background none(int count) {
        return new Background(new double[count]);
    }

    /** {@return the stored background of {@code count} fields, or the zero background if the tensors hold none} */
    public static Background read(Map<String, Tensor> tensors, int count) {
        return new Background(tensors.containsKey(NAME) ? Tensor.read(tensors, NAME, count) : new double[count]);
    }

    public boolean isZero() {
        return Arrays.stream(levels).allMatch(level -> level == 0);
    }

    /** {@return the tensors with the levels added as one more tensor, or unchanged if all levels are 0} */
    public Map<String, Tensor> addedTo(Map<String, Tensor> tensors) {
        if (isZero()) {
            return tensors;
        }
        Map<String, Tensor> all = new HashMap<>(tensors);
        all.put(NAME, Tensor.vector(levels));
        return all;
    }

    Background negated() {
        return new Background(Vectors.minus(new double[levels.length], levels));
    }

    /** {@return the task whose solution is each field minus its level} */
    public Task takenFrom(Task task) {
        List<Observation> lowered = task.observations().stream()
                .map(one -> new Observation(one.x(), one.t(), one.field(), one.u() - levels[one.field()], one.sigma()))
                .toList();
        return isZero()
                ? task
                : task.with(
                        task.family().andThen(this::takenFrom),
                        task.goal() instanceof Goal.Inverse ? new Goal.Inverse(task.unknowns(), lowered) : task.goal());
    }

    public Equations takenFrom(Equations equations) {
        return isZero()
                ? equations
                : new Equations(IntStream.range(0, levels.length)
                        .mapToObj(field -> takenFrom(equations.field(field), levels[field]))
                        .toList());
    }

    /** {@return a model of the original equations, given a model of the equations with this background subtracted} */
    public Model addedTo(Model model) {
        return isZero() ? model : new RaisedModel(model, this, negated().takenFrom(model.equations()), 0);
    }

    /** {@return the background that was added to a model} */
    public static Background beneath(Model model) {
        return model instanceof RaisedModel raised
                ? raised.background()
                : none(model.equations().count());
    }

    /** {@return a model without its background} */
    public static Model without(Model model) {
        return model instanceof RaisedModel raised ? raised.rest() : model;
    }

    private FieldEquation takenFrom(FieldEquation own, double level) {
        Problem problem = own.problem();
        Equation equation = problem.equation();
        Field guess = own.guess();
        List<Term> terms = equation.terms().stream()
                .map(term -> term.operator() instanceof Reaction(StateFunction function)
                        ? new Term(term.name(), term.coefficient(), new Reaction(new AtLevel(function, level)))
                        : term)
                .toList();
        return new FieldEquation(
                own.name(),
                own.key(),
                new Problem(
                        new Equation(equation.domain(), equation.time(), terms),
                        problem.source(),
                        equation.time() == null || own.isConstraint()
                                ? problem.initial()
                                : LoweredField.of(problem.initial(), level),
                        LoweredField.of(problem.exterior(), level)),
                own.coupled().stream()
                        .map(term -> term.isLinear()
                                ? term
                                : new CoupledTerm(
                                        term.name(), new AtLevels(term.factor(), levels), term.of(), term.operator()))
                        .toList(),
                own.initialRate(),
                guess == null ? null : LoweredField.of(guess, level),
                own.functions().stream()
                        .map(function -> RaisedFormula.of(function, levels))
                        .toList());
    }

    private record AtLevel(StateFunction function, double level) implements StateFunction {
        @Override
        public double value(double u, double[] x, double t) {
            return function.value(level + u, x, t);
        }

        @Override
        public double derivative(double u, double[] x, double t) {
            return function.derivative(level + u, x, t);
        }

        @Override
        public String toString() {
            return function.toString();
        }
    }

    private record AtLevels(Coupling function, double[] levels) implements Coupling {
        @Override
        public double value(double[] fields, double[] x, double t) {
            return function.value(raised(fields), x, t);
        }

        @Override
        public double derivative(int field, double[] fields, double[] x, double t) {
            return function.derivative(field, raised(fields), x, t);
        }

        private double[] raised(double[] fields) {
            double[] raised = fields.clone();
            Vectors.addScaled(1, levels, raised);
            return raised;
        }

        @Override
        public String toString() {
            return function.toString();
        }
    }
}
