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

/** A spline's coefficients at rising times. Within a step they follow the polynomial that the step was taken with. */
public final class Trajectory {
    /** The highest degree whose backward differences are stable for a diffusion with some advection. */
    public static final int DEGREE = 5;

    private final List<Double> times = new ArrayList<>();
    private final List<double[]> coefficients = new ArrayList<>();

    /** Weights on the coefficients of one step and of those before it. */
    record Blend(int last, double[] weights) {}

    /** Starts at time 0, which is all that a steady solution has. */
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

    /** {@return the degree of a step} It keeps one earlier step spare, from which its error is estimated. */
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

    /** {@return the polynomial of some degree through the last steps, at a later time} */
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
