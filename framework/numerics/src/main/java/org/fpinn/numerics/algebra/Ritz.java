package org.fpinn.numerics.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Spectrum;

/**
 * The Ritz values and vectors of an operator: its eigenpairs within a small subspace, sorted by increasing real part. A
 * complex conjugate pair gives two real vectors.
 */
public final class Ritz {
    /**
     * A reference vector is ignored if less than this fraction of its length remains after it is projected on the
     * eigenspace and orthogonalized against the vectors already chosen.
     */
    private static final double LEAST_SHARE = 0.1;

    private final double[] real;
    private final double[] imaginary;
    private final double[][] vectors;
    private final double tolerance;

    /**
     * Decomposes the operator's matrix in an orthonormal basis.
     *
     * @param tolerance eigenvalues whose relative difference is below this count as one multiple eigenvalue
     */
    public Ritz(RealMatrix matrix, double tolerance) {
        this.tolerance = tolerance;
        double scale = matrix.getNorm();
        if (!Double.isFinite(scale)) {
            throw new NotFiniteException("the eigenvalues are not finite");
        }
        var decomposition = new EigenDecomposition(matrix.scalarMultiply(1 / scale));
        int[] order = IntStream.range(0, matrix.getRowDimension())
                .boxed()
                .sorted(Comparator.comparingDouble(decomposition::getRealEigenvalue))
                .mapToInt(k -> k)
                .toArray();
        real = Arrays.stream(order)
                .mapToDouble(k -> scale * decomposition.getRealEigenvalue(k))
                .toArray();
        imaginary = Arrays.stream(order)
                .mapToDouble(k -> scale * decomposition.getImagEigenvalue(k))
                .toArray();
        vectors = Arrays.stream(order)
                .mapToObj(k -> decomposition.getEigenvector(k).unitVector().toArray())
                .toArray(double[][]::new);
    }

    public double value(int index) {
        return real[index];
    }

    /** {@return the first eigenvalues, plus a shift} */
    public Spectrum spectrum(int count, double shift) {
        return new Spectrum(
                Vectors.plus(Arrays.copyOf(real, count), shift),
                IntStream.range(0, count)
                        .mapToDouble(k -> Math.abs(imaginary[k]) > tolerance * Math.abs(real[k]) ? imaginary[k] : 0)
                        .toArray());
    }

    /**
     * {@return the first {@code count} unit eigenvectors} The eigenvectors of a multiple eigenvalue are orthogonal.
     * Each eigenvector is chosen as close as possible to the corresponding vector in {@code near}, if there is one.
     */
    public List<double[]> vectors(int count, List<double[]> near) {
        List<double[]> chosen = new ArrayList<>();
        for (int first = 0; first < count; first = end(first)) {
            List<double[]> span = new ArrayList<>();
            for (int k = first; k < end(first); k++) {
                double[] axis = vectors[k].clone();
                Vectors.scale(1 / Vectors.reject(axis, span), axis);
                span.add(axis);
            }
            for (int k = first; k < Math.min(count, end(first)); k++) {
                chosen.add(
                        next(span, chosen.subList(first, k), k < near.size() ? near.get(k) : new double[real.length]));
            }
        }
        return chosen;
    }

    /** {@return the index after the last copy of an eigenvalue} */
    private int end(int first) {
        int end = first + 1;
        while (end < real.length && real[end] - real[end - 1] <= tolerance * Math.abs(real[end])) {
            end++;
        }
        return end;
    }

    private static double[] next(List<double[]> span, List<double[]> taken, double[] near) {
        double[] best = new double[near.length];
        for (double[] axis : span) {
            Vectors.addScaled(Vectors.dot(axis, near), axis, best);
        }
        if (!(Vectors.reject(best, taken) > LEAST_SHARE * Vectors.norm(near))) {
            best = span.stream()
                    .map(double[]::clone)
                    .max(Comparator.comparingDouble(axis -> Vectors.reject(axis.clone(), taken)))
                    .orElseThrow();
        }
        Vectors.scale(1 / Vectors.reject(best, taken), best);
        return best;
    }
}
