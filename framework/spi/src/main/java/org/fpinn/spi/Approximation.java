package org.fpinn.spi;

import java.util.List;

/**
 * A solve of several nearby problems with the same random numbers, so that the differences between their solutions
 * carry no sampling noise. The first problem is the one that the run reports.
 */
@Experimental
public interface Approximation extends Iteration {
    /** {@return the present solution of each problem} */
    List<Model> models();

    /**
     * Goes on from the present solutions towards those of other problems.
     *
     * @param problems as many problems as before
     */
    void moveTo(List<Equations> problems);

    /** {@return the recent residual, relative to the data} */
    double residual();

    /** {@return the fraction of the run that the solutions need to follow a change of the problems} */
    double settlingShare();
}
