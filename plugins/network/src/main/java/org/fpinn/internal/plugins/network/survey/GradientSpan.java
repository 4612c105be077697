package org.fpinn.internal.plugins.network.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fpinn.numerics.algebra.Vectors;

/**
 * Finds the least subspace V such that each gradient is {@code g_i = a_i x_i + (a vector of V)}, as the gradients of
 * {@code f(V^T x, |x|)} are. For each rank it alternates between V, from a singular value decomposition, and the a_i.
 */
final class GradientSpan {
    /** The right rank gains steadily, and reaches rounding within these iterations. A wrong one stagnates. */
    private static final int MOST_ITERATIONS = 400;

    private static final double STAGNANT = 0.98;
    private static final double ROUNDING = 1e-13;

    /** Gradients from differences are good to about this, and a true axis weighs far more. */
    private static final double FITTED = 1e-9;

    private static final double LEAST_WEIGHT = 1e3 * FITTED;

    /** A gradient below this share of the greatest is mostly rounding, and is not scaled up further. */
    private static final double LEAST_GRADIENT = 1e-3;

    /** This near to V, a place does not tell its radial part from one along V. */
    private static final double NEAR_SUBSPACE = 1e-2;

    private final List<double[]> basis = new ArrayList<>();
    private final double[][] offsets;
    private final double[][] gradients;

    /** Works in an orthonormal basis of all the vectors, so that the cost of iterating does not grow with d. */
    private GradientSpan(List<double[]> places, List<double[]> slopes) {
        for (double[] vector : Stream.concat(places.stream(), slopes.stream()).toList()) {
            double[] rest = vector.clone();
            double length = Vectors.reject(rest, basis);
            if (length > ROUNDING * Vectors.norm(vector) && basis.size() < vector.length) {
                Vectors.scale(1 / length, rest);
                basis.add(rest);
            }
        }
        double floor = LEAST_GRADIENT
                        * slopes.stream().mapToDouble(Vectors::norm).max().orElse(0)
                + Double.MIN_NORMAL;
        offsets = places.stream().map(x -> components(x, Vectors.norm(x))).toArray(double[][]::new);
        gradients = slopes.stream()
                .map(g -> components(g, Math.max(Vectors.norm(g), floor)))
                .toArray(double[][]::new);
    }

    /** {@return an orthonormal basis of V, or none if no V up to a given rank fits} */
    static List<double[]> of(List<double[]> offsets, List<double[]> gradients, int mostRank) {
        GradientSpan span = new GradientSpan(offsets, gradients);
        for (int rank = 1; rank <= Math.min(mostRank, gradients.size() - 1); rank++) {
            List<double[]> fit = span.fit(rank);
            if (!fit.isEmpty()) {
                return fit.stream().map(span::expand).toList();
            }
        }
        return List.of();
    }

    private List<double[]> fit(int rank) {
        List<double[]> axes = List.of();
        double last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS && last > 1e-14; iteration++) {
            SingularValueDecomposition rest = withoutRadialParts(axes, 0);
            double[] values = rest.getSingularValues();
            if (rank >= values.length) {
                return List.of();
            }
            axes = IntStream.range(0, rank).mapToObj(rest.getV()::getColumn).toList();
            double misfit = Vectors.norm(Arrays.copyOfRange(values, rank, values.length));
            if (misfit > STAGNANT * last) {
                break;
            }
            last = misfit;
        }
        return last < FITTED ? pruned(axes) : List.of();
    }

    /** A rank too high also fits, by taking an x_i for an axis. Without such samples, that axis has no weight. */
    private List<double[]> pruned(List<double[]> axes) {
        SingularValueDecomposition rest = withoutRadialParts(axes, NEAR_SUBSPACE);
        double[] values = rest.getSingularValues();
        return IntStream.range(0, axes.size())
                .filter(k -> values[k] > LEAST_WEIGHT)
                .mapToObj(rest.getV()::getColumn)
                .toList();
    }

    /** {@return the decomposition of the {@code g_i - a_i x_i}, with zeros where x_i is within a distance of V} */
    private SingularValueDecomposition withoutRadialParts(List<double[]> axes, double leastDistance) {
        double[][] rest = new double[gradients.length][basis.size()];
        for (int i = 0; i < rest.length; i++) {
            double[] across = offsets[i].clone();
            double length = Vectors.reject(across, axes);
            if (length > leastDistance) {
                rest[i] = gradients[i].clone();
                Vectors.addScaled(-Vectors.dot(gradients[i], across) / (length * length), offsets[i], rest[i]);
            }
        }
        return new SingularValueDecomposition(new Array2DRowRealMatrix(rest, false));
    }

    private double[] components(double[] vector, double divisor) {
        return basis.stream()
                .mapToDouble(axis -> Vectors.dot(axis, vector) / divisor)
                .toArray();
    }

    private double[] expand(double[] components) {
        double[] vector = new double[basis.getFirst().length];
        for (int i = 0; i < components.length; i++) {
            Vectors.addScaled(components[i], basis.get(i), vector);
        }
        return vector;
    }
}
