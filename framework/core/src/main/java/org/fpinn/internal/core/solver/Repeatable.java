package org.fpinn.internal.core.solver;

import org.fpinn.internal.core.problem.Equations;

/** A solve that can apply its present discretization to a nearby problem, so that their difference carries little noise. */
public interface Repeatable extends Iteration {
    /** {@return the solution of another problem, as fine as that of the last step} It does not change the run. */
    Model repeat(Equations other);

    /** {@return the estimated error of the last step, or infinity before the first} It is cheap. */
    double error();
}
