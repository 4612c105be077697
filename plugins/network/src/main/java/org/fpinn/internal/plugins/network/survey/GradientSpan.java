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
 * Finds the smallest subspace V such that each gradient is {@code g_i = a_i x_i + (a vector of V)}, as the gradients of
 * {@code f(V^T x, |x|)} are. For each rank it alternates between fitting V, by a singular value decomposition, and
 * fitting the a_i.
 */
final class GradientSpan {
    /**
     * With the right rank, the misfit falls steadily and reaches rounding level within this many iterations. With a
     * wrong rank it stagnates.
     */
    private static final int MOST_ITERATIONS = 400;

    private static final double STAGNANT = 0.98;
    private static final double ROUNDING = 1e-13;

    /**
     * Finite-difference gradients are accurate to about this value. The singular value of a true axis is far larger.
     */
    private static final double FITTED = 1e-9;

    private static final double LEAST_WEIGHT = 1e3 * FITTED;

    /**
     * A gradient below this fraction of the largest is mostly rounding error, so it is not scaled up to unit length.
     */
    private static final double LEAST_GRADIENT = 1e-3;

    /** At a point this close to V, the radial part of the gradient cannot be told from a part in V. */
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

    /**
     * Removes false axes. A rank that is too high also fits, by taking some x_i as an axis. Once the samples near V are
     * left out, such an axis has a negligible singular value.
     */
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
