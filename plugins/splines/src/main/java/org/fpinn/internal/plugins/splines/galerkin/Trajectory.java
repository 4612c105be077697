package org.fpinn.internal.plugins.splines.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Lagrange;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Tensor;

/**
 * A spline's coefficients at increasing times. Within a time step they are interpolated by the polynomial that the step
 * used.
 */
public final class Trajectory {
    /** The highest degree at which the backward difference formula is stable for diffusion with some advection. */
    public static final int DEGREE = 5;

    private final List<Double> times = new ArrayList<>();
    private final List<double[]> coefficients = new ArrayList<>();

    /** Interpolation weights for the coefficients of step {@code last} and of the steps before it, latest first. */
    record Blend(int last, double[] weights) {}

    /** Starts a trajectory at time 0, which is the only time of a steady solution. */
    public Trajectory(double[] first) {
        add(0, first);
    }

    static Trajectory read(Map<String, Tensor> tensors, int size) {
        double[] times = Tensor.read(tensors, "times", -1);
        double[] numbers = Tensor.read(
                tensors, "coefficients", Math.clamp((long) Math.max(times.length, 1) * size, 0, Integer.MAX_VALUE));
        Trajectory trajectory = new Trajectory(Arrays.copyOf(numbers, size));
        for (int step = 1; step < times.length; step++) {
            trajectory.add(times[step], Arrays.copyOfRange(numbers, step * size, (step + 1) * size));
        }
        return trajectory;
    }

    Map<String, Tensor> tensors() {
        return Map.of(
                "times",
                Tensor.vector(times.stream().mapToDouble(t -> t).toArray()),
                "coefficients",
                new Tensor(
                        new int[] {size(), coefficients.getFirst().length},
                        coefficients.stream().flatMapToDouble(Arrays::stream).toArray()));
    }

    public void add(double t, double[] next) {
        times.add(t);
        coefficients.add(next);
    }

    /** {@return the trajectory of a part of the coefficients} */
    public Trajectory part(UnaryOperator<double[]> selection) {
        var part = new Trajectory(selection.apply(coefficients.getFirst()));
        IntStream.range(1, size()).forEach(step -> part.add(time(step), selection.apply(coefficients(step))));
        return part;
    }

    public double[] last() {
        return coefficients.getLast();
    }

    public int size() {
        return times.size();
    }

    public double time(int step) {
        return times.get(step);
    }

    public double[] coefficients(int step) {
        return coefficients.get(step);
    }

    /** {@return the polynomial degree of a time step} One earlier step is left unused, to estimate the step's error. */
    public static int degree(int step) {
        return Math.clamp(step - 1, Math.min(step, 1), DEGREE);
    }

    Blend at(double t) {
        int found = Collections.binarySearch(times, t);
        int last = Math.min(found < 0 ? -found - 1 : found, size() - 1);
        return blend(last, degree(last), t);
    }

    public double[] coefficientsAt(double t) {
        return sum(at(t));
    }

    /** {@return the polynomial of a given degree through the last steps, evaluated at a later time} */
    public double[] extrapolated(int degree, double t) {
        return sum(blend(size() - 1, degree, t));
    }

    private Blend blend(int last, int degree, double t) {
        double[] weights = new double[degree + 1];
        Arrays.setAll(weights, k -> Lagrange.term(1, k, weights.length, m -> time(last - m), t));
        return new Blend(last, weights);
    }

    private double[] sum(Blend blend) {
        double[] sum = new double[last().length];
        for (int k = 0; k < blend.weights.length; k++) {
            Vectors.addScaled(blend.weights[k], coefficients(blend.last - k), sum);
        }
        return sum;
    }
}
