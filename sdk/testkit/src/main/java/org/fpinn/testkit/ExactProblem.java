package org.fpinn.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Model;
import org.fpinn.spi.TimeDerivative;

/**
 * Equations with their exact solution.
 *
 * @param solutions the solution of each field; an eigenfunction is given up to a factor
 * @param eigenvalues the exact eigenvalues, if they are the goal
 */
record ExactProblem(Equations equations, Goal goal, List<Field> solutions, List<Double> eigenvalues) {
    /** So many uniform points measure an L2 error to about a tenth of itself. */
    private static final int POINTS = 500;

    ExactProblem(Equations equations, Goal goal, List<Field> solutions) {
        this(equations, goal, solutions, List.of());
    }

    /** Places, each with a time. */
    record Points(double[][] places, double[] times) {
        double[] of(Field field) {
            return IntStream.range(0, times.length)
                    .mapToDouble(i -> field.value(places[i], times[i]))
                    .toArray();
        }

        double[] of(Model model) {
            return model.evaluate(places, times);
        }

        double[] of(ErrorMap errors) {
            return errors.at(places, times);
        }
    }

    /** Returns the same uniform points at every call. */
    Points inside() {
        RandomGenerator random = new SplittableRandom(1);
        Domain domain = equations.first().domain();
        double[][] places = new double[POINTS][domain.dimension()];
        Arrays.stream(places).forEach(x -> domain.sample(random, x));
        return new Points(places, times(random));
    }

    /** Returns points from just outside the boundary to two radii beyond it. */
    Points outside() {
        RandomGenerator random = new SplittableRandom(2);
        Domain domain = equations.first().domain();
        double[][] places = new double[POINTS][];
        Arrays.setAll(
                places,
                i -> PlainVectors.along(
                        domain.center(),
                        domain.radius() * (1 + 2 * Math.pow((i + 1.0) / POINTS, 2)),
                        PlainVectors.direction(domain.dimension(), random)));
        return new Points(places, times(random));
    }

    private double[] times(RandomGenerator random) {
        TimeDerivative time = equations.first().equation().time();
        double until = time == null ? 0 : time.until();
        return random.doubles(POINTS).map(share -> until * (1 - share)).toArray();
    }

    /** Returns the greatest relative error of a field, in the L2 norm, or of an eigenvalue. A missing one counts as 0. */
    double errorOf(Model model) {
        double[] found = model.spectrum().real();
        if (found.length != eigenvalues.size()) {
            return 1;
        }
        Points points = inside();
        double worst = 0;
        for (int k = 0; k < solutions.size(); k++) {
            double[] exact = points.of(solutions.get(k));
            double[] values = points.of(model.field(k));
            double factor = 1;
            if (k < found.length) {
                factor = PlainVectors.dot(exact, values) / PlainVectors.dot(values, values);
                worst = Math.max(worst, Math.abs(found[k] / eigenvalues.get(k) - 1));
            }
            double error = PlainVectors.norm(PlainVectors.along(exact, -factor, values)) / PlainVectors.norm(exact);
            worst = Math.max(worst, error);
        }
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    /** Returns every field at the points inside, and then the eigenvalues, for comparisons bit by bit. */
    double[] valuesOf(Model model) {
        Points points = inside();
        return DoubleStream.concat(
                        IntStream.range(0, solutions.size())
                                .boxed()
                                .flatMapToDouble(k -> Arrays.stream(points.of(model.field(k)))),
                        Arrays.stream(model.spectrum().real()))
                .toArray();
    }
}
