package org.fpinn.internal.core.solver;

import java.util.List;
import org.fpinn.internal.core.problem.Equations;

/** A trial space at work on some nearby problems, whose differences carry no noise. The first is the one reported. */
public interface Approximation extends Iteration {
    /** {@return the present solution of each problem} */
    List<Model> models();

    /** Goes on from the present solutions, towards those of as many other problems. */
    void moveTo(List<Equations> problems);

    /** {@return the recent residual, relative to the data} */
    double residual();

    /** {@return the share of the run that the solutions take to follow a move} */
    double settlingShare();
}
