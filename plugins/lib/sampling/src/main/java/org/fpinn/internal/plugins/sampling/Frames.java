package org.fpinn.internal.plugins.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** Evenly spread unit vectors, each of which is uniformly distributed up to its sign. */
public final class Frames {
    /** Up to this dimension, a point draws orthonormal frames of its own; above it, it picks among shared vectors. */
    public static final int MOST_DIMENSIONS = 32;

    private Frames() {}

    /**
     * {@return lines perpendicular to some orthonormal vectors} If one dimension is left, that is its only line. Two get
     * equal angles with a random shift. Six lines in three are an icosahedron's diagonals, which are exact to degree 5.
     * All other cases get random orthonormal frames.
     *
     * @param random is not called if there is no choice
     */
    public static List<double[]> spread(
            int dimension, List<double[]> across, int count, Supplier<RandomGenerator> random) {
        int free = dimension - across.size();
        if (free == 1) {
            return List.of(
                    across.isEmpty() ? new double[] {1} : new double[] {-across.getFirst()[1], across.getFirst()[0]});
        }
        List<double[]> lines = new ArrayList<>();
        if (free == 2) {
            List<double[]> plane = frame(dimension, across, 2, random.get());
            for (int k = 0; k < count; k++) {
                double cosine = Math.cos(Math.PI * k / count);
                double sine = Math.sin(Math.PI * k / count);
                double[] line = new double[dimension];
                Arrays.setAll(line, i -> cosine * plane.get(0)[i] + sine * plane.get(1)[i]);
                lines.add(line);
            }
        }
        if (free == 3 && count == 6) {
            return icosahedron(frame(dimension, across, 3, random.get()));
        }
        while (lines.size() < count) {
            lines.addAll(frame(dimension, across, Math.min(free, count - lines.size()), random.get()));
        }
        return lines;
    }

    private static List<double[]> icosahedron(List<double[]> frame) {
        double golden = (1 + Math.sqrt(5)) / 2;
        List<double[]> lines = new ArrayList<>();
        for (int k = 0; k < 6; k++) {
            double[] first = frame.get(k % 3);
            double[] second = frame.get((k + 1) % 3);
            double side = k < 3 ? golden : -golden;
            double[] line = new double[first.length];
            Arrays.setAll(line, i -> first[i] + side * second[i]);
            lines.add(unit(line));
        }
        return lines;
    }

    /** {@return the unit vector along a vector, or the first axis if it is zero} */
    public static double[] unit(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        double[] unit = new double[vector.length];
        for (int i = 0; i < unit.length; i++) {
            unit[i] = length > 0 ? vector[i] / length : i == 0 ? 1 : 0;
        }
        return unit;
    }

    private static List<double[]> frame(int dimension, List<double[]> across, int count, RandomGenerator random) {
        List<double[]> frame = new ArrayList<>(across);
        while (frame.size() < across.size() + count) {
            double[] vector = new double[dimension];
            Arrays.setAll(vector, i -> random.nextGaussian());
            for (double[] axis : frame) {
                double part = dot(axis, vector);
                for (int i = 0; i < dimension; i++) {
                    vector[i] -= part * axis[i];
                }
            }
            // What is left of a vector that nearly lay in the span is mostly rounding.
            if (dot(vector, vector) > 1e-6) {
                frame.add(unit(vector));
            }
        }
        return frame.subList(across.size(), frame.size());
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
