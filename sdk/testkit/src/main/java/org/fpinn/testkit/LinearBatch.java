package org.fpinn.testkit;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.Linearization;

/** The residuals {@code J (parameters - solution)} for a random matrix J, which is its own Jacobian. */
record LinearBatch(RealMatrix matrix, double[] solution, double[] residuals) implements Linearization, Jacobian {
    static LinearBatch of(int rows, double[] solution, double[] parameters, RandomGenerator random) {
        double[][] entries = new double[rows][];
        Arrays.setAll(entries, row -> PlainVectors.gaussian(solution.length, random));
        RealMatrix matrix = MatrixUtils.createRealMatrix(entries);
        return new LinearBatch(matrix, solution, matrix.operate(PlainVectors.along(parameters, -1, solution)));
    }

    @Override
    public double[] ownResiduals() {
        return residuals;
    }

    @Override
    public double[] ownResidualsAt(double[] parameters) {
        return matrix.operate(PlainVectors.along(parameters, -1, solution));
    }

    @Override
    public Jacobian jacobian() {
        return this;
    }

    @Override
    public double[] times(double[] direction) {
        return matrix.operate(direction);
    }

    @Override
    public double[] transposeTimes(double[] weights) {
        return matrix.preMultiply(weights);
    }

    @Override
    public double[] gram() {
        return Arrays.stream(matrix.multiply(matrix.transpose()).getData())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public Optional<Factorization> factorize(double damping) {
        int rows = residuals.length;
        RealMatrix gram = matrix.multiply(matrix.transpose());
        RealMatrix shift = MatrixUtils.createRealIdentityMatrix(rows).scalarMultiply(damping * gram.getTrace() / rows);
        try {
            return Optional.of(new Cholesky(new CholeskyDecomposition(gram.add(shift), 1e-9, 0)));
        } catch (NonPositiveDefiniteMatrixException e) {
            return Optional.empty();
        }
    }

    private record Cholesky(CholeskyDecomposition factors) implements Factorization {
        @Override
        public double[] solve(double[] rightSide) {
            return factors.getSolver()
                    .solve(MatrixUtils.createRealVector(rightSide))
                    .toArray();
        }
    }
}
