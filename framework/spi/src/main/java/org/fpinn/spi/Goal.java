package org.fpinn.spi;

import java.util.List;

/** What a task asks for. */
@Experimental
public sealed interface Goal {
    /** The solution of the equations. */
    Goal FORWARD = new Forward();

    /** Asks for the solution of the equations. */
    @Experimental
    record Forward() implements Goal {}

    /**
     * Asks for the lowest eigenvalues of the sum of the terms. The equations have one field for each eigenfunction, all
     * with the same terms and with zero data.
     *
     * @param count the number of eigenvalues
     */
    @Experimental
    record Eigenvalues(int count) implements Goal {}

    /**
     * Asks for the parameters with which the solution fits some observations. The framework does the search, so a method
     * only solves forward problems: see {@link Plan}.
     *
     * @param unknowns the parameters to find
     * @param observations the measured values of the solution
     */
    @Experimental
    record Inverse(List<Unknown> unknowns, List<Observation> observations) implements Goal {
        /** Copies the lists. */
        public Inverse {
            unknowns = List.copyOf(unknowns);
            observations = List.copyOf(observations);
        }
    }
}
