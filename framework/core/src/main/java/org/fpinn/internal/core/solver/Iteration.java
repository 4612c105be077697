package org.fpinn.internal.core.solver;

import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.core.base.NotFiniteException;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.UncertainValue;

/** A solve in progress, for one thread. Its {@code seconds} are the time in steps so far, over all resumptions. */
public interface Iteration extends AutoCloseable {
    /** {@return the loss of one more step} After a {@link NotFiniteException}, the state is that of the step before. */
    double step(double seconds);

    int steps();

    /** {@return the share of the run that is done, from 0 to 1} */
    double progress(double seconds);

    /** {@return why the solve has ended, if it has} */
    Optional<Outcome> outcome(double seconds);

    /** {@return the present solution, which later steps leave unchanged} It is cheap. */
    Model model();

    /** {@return the unknowns by name, in order} */
    default Map<String, UncertainValue> unknowns() {
        return Map.of();
    }

    /** {@return the unknowns, with uncertainties that include the error of the last {@link #audit}} */
    default Map<String, UncertainValue> unknowns(Quality quality) {
        return unknowns();
    }

    /** {@return the present solution's quality} It takes a few seconds and does not change the run. */
    Quality audit();

    /** {@return a copy of all that is needed to go on, with nothing left to be measured again} */
    Map<String, Tensor> state();

    String device();

    /** {@return the backend's running totals} */
    Map<String, Long> counters();

    @Override
    void close();
}
