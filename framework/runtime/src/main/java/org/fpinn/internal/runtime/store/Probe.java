package org.fpinn.internal.runtime.store;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Model;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Term;

/**
 * A function's values at a few points, stored beside it. Lambdas and plugins are code, which no file can hold; a probe
 * shows whether the code at hand still gives what the original gave.
 */
public final class Probe {
    private static final String POINTS = "probe.points";
    private static final String VALUES = "probe.values";
    /** Far above the rounding that differs between processors. */
    private static final double TOLERANCE = 1e-7;

    private Probe() {}

    /** Returns the tensors to store. Each point is a row of its coordinates and then its time. */
    public static Map<String, Tensor> take(Equation equation, BiFunction<double[][], double[], double[]> function) {
        Domain domain = equation.domain();
        int dimension = domain.dimension();
        double until = equation.time() == null ? 0 : equation.time().until();
        var random = new SplittableRandom(0);
        int count = Math.clamp(10_000 / dimension, 4, 32);
        double[] points = new double[count * (dimension + 1)];
        for (int i = 0; i < count; i++) {
            double[] x = new double[dimension];
            domain.sample(random, x);
            if (i % 4 == 3) {
                moveOutside(domain, x, random.nextDouble(1.01, 2));
            }
            System.arraycopy(x, 0, points, i * (dimension + 1), dimension);
            points[i * (dimension + 1) + dimension] = until * random.nextDouble(0.01, 1);
        }
        return Map.of(
                POINTS,
                new Tensor(new int[] {count, dimension + 1}, points),
                VALUES,
                Tensor.vector(values(points, dimension, function)));
    }

    /**
     * Returns a function that depends on every term and every datum of a model's equations: the sum of the residuals of all
     * fields. For a model that gives no residuals, the function is a sum of the data and the coefficients themselves.
     */
    public static BiFunction<double[][], double[], double[]> equationsOf(Model model) {
        if (model.residualsAStep() == 0) {
            return (places, times) -> IntStream.range(0, places.length)
                    .mapToDouble(i -> IntStream.range(0, model.equations().count())
                            .mapToDouble(field -> data(Likeness.of(model.equations(), field), places[i], times[i]))
                            .sum())
                    .toArray();
        }
        return (places, times) -> {
            double[] sum = new double[places.length];
            IntStream.range(0, model.equations().count())
                    .forEach(field -> Vectors.addScaled(1, model.field(field).residuals(places, times), sum));
            return sum;
        };
    }

    private static double data(Problem problem, double[] x, double t) {
        if (!problem.domain().contains(Position.of(problem.domain(), x))) {
            return problem.exterior().value(x, t);
        }
        // Each datum has another factor, so that moving a function from one key to another changes the sum.
        double sum = problem.source().value(x, t) + Math.E * problem.initial().value(x, 0);
        for (Term term : problem.equation().terms()) {
            double pointwise =
                    term.operator() instanceof Reaction(StateFunction function) ? function.value(1 / Math.E, x, t) : 1;
            sum = Math.sqrt(2) * sum + term.coefficient().value(x, t) * pointwise;
        }
        return sum;
    }

    /** Whether stored values say nothing, as those that format 2 took of a model without residuals. */
    public static boolean isBlank(Map<String, Tensor> tensors) {
        return Arrays.stream(Tensor.read(tensors, VALUES, -1)).allMatch(Double::isNaN);
    }

    /** Whether a function gives the stored values. Throws IllegalArgumentException if they are missing. */
    public static boolean matches(
            Map<String, Tensor> tensors, int dimension, BiFunction<double[][], double[], double[]> function) {
        double[] stored = Tensor.read(tensors, VALUES, -1);
        double[] points =
                Tensor.read(tensors, POINTS, Math.clamp(stored.length * (dimension + 1L), 0, Integer.MAX_VALUE));
        double[] values = values(points, dimension, function);
        double scale = Arrays.stream(stored)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        for (int i = 0; i < stored.length; i++) {
            if (Double.compare(stored[i], values[i]) != 0 && !(Math.abs(stored[i] - values[i]) <= TOLERANCE * scale)) {
                return false;
            }
        }
        return true;
    }

    private static double[] values(
            double[] points, int dimension, BiFunction<double[][], double[], double[]> function) {
        double[][] places = new double[points.length / (dimension + 1)][];
        double[] times = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            int start = i * (dimension + 1);
            places[i] = Arrays.copyOfRange(points, start, start + dimension);
            times[i] = points[start + dimension];
        }
        try {
            return function.apply(places, times);
        } catch (NotFiniteException e) {
            // Data that are not finite must not keep the last good state from being saved.
            double[] unknown = new double[places.length];
            Arrays.fill(unknown, Double.NaN);
            return unknown;
        }
    }

    private static void moveOutside(Domain domain, double[] x, double radii) {
        double[] center = domain.center();
        double stretch =
                radii * domain.radius() / Math.sqrt(Position.of(domain, x).squaredRadius());
        Arrays.setAll(x, i -> center[i] + stretch * (x[i] - center[i]));
    }
}
