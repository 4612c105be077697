package org.fpinn.internal.plugins.optimizers;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.Linearization;

/** The residuals 10 (y - x^2) and 1 - x, linearized. */
final class Rosenbrock implements Linearization, Jacobian {
    private final double[] residuals;
    private final RealMatrix jacobian;

    Rosenbrock(double[] parameters) {
        residuals = ownResidualsAt(parameters);
        jacobian = new Array2DRowRealMatrix(new double[][] {{-20 * parameters[0], 10}, {-1, 0}});
    }

    @Override
    public double[] residuals() {
        return residuals;
    }

    @Override
    public double[] ownResiduals() {
        return residuals;
    }

    @Override
    public double[] ownResidualsAt(double[] parameters) {
        return new double[] {10 * (parameters[1] - parameters[0] * parameters[0]), 1 - parameters[0]};
    }

    @Override
    public Jacobian jacobian() {
        return this;
    }

    @Override
    public Optional<Factorization> factorize(double damping) {
        RealMatrix gram = jacobian.multiply(jacobian.transpose());
        var decomposition = new LUDecomposition(
                gram.add(MatrixUtils.createRealIdentityMatrix(2).scalarMultiply(damping * gram.getTrace() / 2)));
        return Optional.of(new Factorization() {
            @Override
            public double[] solve(double[] rightSide) {
                return decomposition
                        .getSolver()
                        .solve(new ArrayRealVector(rightSide))
                        .toArray();
            }
        });
    }

    @Override
    public double[] times(double[] direction) {
        return jacobian.operate(direction);
    }

    @Override
    public double[] transposeTimes(double[] weights) {
        return jacobian.preMultiply(weights);
    }

    @Override
    public double[] gram() {
        return Arrays.stream(jacobian.multiply(jacobian.transpose()).getData())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
