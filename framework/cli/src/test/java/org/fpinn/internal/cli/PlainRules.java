package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Model;
import org.fpinn.spi.Position;

/**
 * Applies the operators of docs/reference/equations.md to a model's values, by differences and the midpoint rule. These
 * rules share nothing with a method's own, and are good to about a percent in two and three dimensions.
 */
record PlainRules(Model model) {
    private static final int PLACES = 4;
    private static final int NODES = 96;
    private static final double STEP = 1e-4;

    /** A wrong sign moves the residual by twice the size of its part, and a missing part by once that size. */
    private static final double SHARE_OF_LEAST_PART = 0.3;

    int dimension() {
        return model.problem().domain().dimension();
    }

    double value(double[] x, double t) {
        return TinyRun.value(model, x, t);
    }

    /** Asserts that the model's own residual is the sum of some parts, to well within the size of the least of them. */
    void assertResidualIsSumOf(List<Field> parts) {
        Equation equation = model.problem().equation();
        double[][] places = innerPlaces(equation.domain());
        double[] times = new double[PLACES];
        Arrays.setAll(times, i -> equation.time() == null ? 0 : equation.time().until() * (i + 1) / (PLACES + 1));
        double[] mismatch = model.residuals(places, times);
        List<Double> sizes = new ArrayList<>();
        for (Field part : parts) {
            double[] values = new double[PLACES];
            Arrays.setAll(values, i -> part.value(places[i], times[i]));
            Arrays.setAll(mismatch, i -> mismatch[i] - values[i]);
            sizes.add(norm(values));
        }
        assertThat(norm(mismatch))
                .as("the residual's distance from the sum of its parts, whose sizes are %s", sizes)
                .isLessThan(SHARE_OF_LEAST_PART * Collections.min(sizes));
    }

    /** Returns the symmetric jump operator with a weight for each unit direction. */
    Field jumps(double alpha, double lambda, ToDoubleFunction<double[]> weight) {
        return meanOverLines(alpha, lambda, weight, dimension() == 2 ? halfCircle(16) : halfSphere(48));
    }

    Field jumpsAlongAxes(double alpha) {
        return meanOverLines(alpha, 0, _ -> 1, axes());
    }

    /** Returns the operator with the symbol (lambda + i k.v)^alpha - lambda^alpha, for an order between 1 and 2. */
    Field oneSidedJumps(double alpha, double lambda, double[] direction) {
        double[] v = Arrays.stream(direction).map(c -> c / norm(direction)).toArray();
        return (x, t) -> {
            double u = value(x, t);
            double slope = slope(x, t, v);
            double integral = overRadii(alpha, lambda, r -> value(moved(x, -r, v), t) - u + r * slope);
            return integral / Gamma.gamma(-alpha) + alpha * Math.pow(lambda, alpha - 1) * slope;
        };
    }

    Field minusLaplacian() {
        return (x, t) -> axes().stream()
                .mapToDouble(v -> secondDifference(x, t, value(x, t), STEP, v) / (STEP * STEP))
                .sum();
    }

    double sumOfSlopes(double[] x, double t) {
        return axes().stream().mapToDouble(v -> slope(x, t, v)).sum();
    }

    /** Returns Caputo's derivative of an order up to 2. Above order 1, u must start at rest. */
    Field inTime(double order) {
        if (order == 2) {
            return (x, t) -> (value(x, t + STEP) - 2 * value(x, t) + value(x, t - STEP)) / (STEP * STEP);
        }
        if (order == 1) {
            return rate(this::value);
        }
        return order < 1 ? caputo(order, this::value) : rate(caputo(order - 1, this::value));
    }

    private static Field rate(Field f) {
        return (x, t) -> (f.value(x, t + STEP) - f.value(x, t - STEP)) / (2 * STEP);
    }

    /** This is the L1 rule, which is exact for a function that is linear between its nodes. */
    private static Field caputo(double order, Field f) {
        return (x, t) -> {
            double h = t / NODES;
            double sum = 0;
            for (int k = 0; k < NODES; k++) {
                double change = f.value(x, h * (NODES - k)) - f.value(x, h * (NODES - k - 1));
                sum += change * (Math.pow(k + 1, 1 - order) - Math.pow(k, 1 - order));
            }
            return sum / (Math.pow(h, order) * Gamma.gamma(2 - order));
        };
    }

    private Field meanOverLines(double alpha, double lambda, ToDoubleFunction<double[]> weight, List<double[]> lines) {
        int d = dimension();
        double constant = Math.pow(2, alpha)
                * alpha
                * Gamma.gamma((d + alpha) / 2)
                / (Gamma.gamma(d / 2.0) * Gamma.gamma(1 - alpha / 2));
        return (x, t) -> {
            double u = value(x, t);
            double sum = 0;
            for (double[] v : lines) {
                sum += weight.applyAsDouble(v) * overRadii(alpha, lambda, r -> secondDifference(x, t, u, r, v));
            }
            return constant * sum / (2 * lines.size());
        };
    }

    /** Integrates f(r) exp(-lambda r) / r^(1 + alpha) over all r = (s / (1 - s))^2, by the midpoint rule in s. */
    private static double overRadii(double alpha, double lambda, DoubleUnaryOperator f) {
        double sum = 0;
        for (int k = 0; k < NODES; k++) {
            double s = (k + 0.5) / NODES;
            double r = Math.pow(s / (1 - s), 2);
            sum += f.applyAsDouble(r) * Math.exp(-lambda * r) * Math.pow(r, -alpha) * 2 / (s * (1 - s));
        }
        return sum / NODES;
    }

    private double secondDifference(double[] x, double t, double u, double r, double[] v) {
        double[] ends = model.evaluate(new double[][] {moved(x, r, v), moved(x, -r, v)}, new double[] {t, t});
        return 2 * u - ends[0] - ends[1];
    }

    private double slope(double[] x, double t, double[] v) {
        return (value(moved(x, STEP, v), t) - value(moved(x, -STEP, v), t)) / (2 * STEP);
    }

    private List<double[]> axes() {
        return IntStream.range(0, dimension())
                .mapToObj(axis -> IntStream.range(0, dimension())
                        .mapToDouble(i -> i == axis ? 1 : 0)
                        .toArray())
                .toList();
    }

    private static List<double[]> halfCircle(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new double[] {Math.cos(Math.PI * i / count), Math.sin(Math.PI * i / count)})
                .toList();
    }

    /** The directions lie at even heights, and each is turned from the last by the golden angle. */
    private static List<double[]> halfSphere(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double z = (i + 0.5) / count;
                    double angle = i * Math.PI * (3 - Math.sqrt(5));
                    double across = Math.sqrt(1 - z * z);
                    return new double[] {across * Math.cos(angle), across * Math.sin(angle), z};
                })
                .toList();
    }

    /** The places keep clear of the boundary, where u is not smooth. */
    private static double[][] innerPlaces(Domain domain) {
        var random = new SplittableRandom(1);
        double[][] places = new double[PLACES][domain.dimension()];
        for (double[] x : places) {
            do {
                domain.sample(random, x);
            } while (domain.distance(Position.of(domain, x)) < 0.2 * domain.radius());
        }
        return places;
    }

    private static double[] moved(double[] x, double r, double[] v) {
        double[] y = new double[x.length];
        Arrays.setAll(y, i -> x[i] + r * v[i]);
        return y;
    }

    private static double norm(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(v -> v * v).sum());
    }
}
