package org.fpinn.spi;

import java.util.OptionalDouble;

/** The derivative in time of an evolution equation, on the interval from 0 to a final time. */
public interface TimeDerivative {
    /** {@return gamma, above 0 and at most 1} Solutions leave their initial data like {@code t^gamma}. */
    double order();

    /** {@return the final time} */
    double until();

    /**
     * Adds the derivative at the stencil's point and time.
     *
     * @param stencil receives the nodes
     */
    void emit(Stencil stencil);

    /**
     * {@return the derivative of {@code t^power} in closed form, if there is one} Manufactured solutions need it.
     *
     * @param power above 0
     * @param t the time
     */
    default OptionalDouble ofPower(double power, double t) {
        return OptionalDouble.empty();
    }

    /** {@return the same derivative by a finer rule} A solution's error is measured with it, so that the rule's own counts. */
    @Experimental
    default TimeDerivative finer() {
        return this;
    }
}
