package org.fpinn.spi;

import java.util.Optional;

/** One batch's residuals with their Jacobian J in the parameters. It is valid during one step. */
public interface Linearization {
    /** {@return the residuals, one a point} With two estimates, their noise is independent of that in J. */
    double[] residuals();

    /** {@return the residuals of the estimate that J differentiates} With one estimate, they are the same array. */
    double[] ownResiduals();

    /**
     * {@return what {@link #ownResiduals()} would be at other parameters, with a reaction kept linearized}
     *
     * @param parameters those parameters
     */
    double[] ownResidualsAt(double[] parameters);

    /** {@return J} */
    Jacobian jacobian();

    /**
     * {@return the factorized {@code J J^T + damping * m * I}, for m the mean diagonal of {@code J J^T}} It is empty if
     * rounding made the matrix indefinite, which more damping cures. The Gram matrix is formed once a batch.
     *
     * @param damping the relative damping
     */
    Optional<Factorization> factorize(double damping);

    /** A positive definite matrix, ready for solving. */
    interface Factorization {
        /**
         * {@return the solution of the linear system}
         *
         * @param rightSide one number a point
         */
        double[] solve(double[] rightSide);
    }
}
