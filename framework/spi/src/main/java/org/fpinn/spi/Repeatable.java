package org.fpinn.spi;

/** A solve that can apply its present discretization to a nearby problem, so that the two solutions differ smoothly. */
@Experimental
public interface Repeatable extends Iteration {
    /**
     * {@return the solution of another problem, on the discretization of the last step} The solve does not change.
     *
     * @param other a member of the task's family
     */
    Model repeat(Equations other);

    /** {@return the estimated relative error after the last step, or infinity if there is none} This call is cheap. */
    double error();
}
