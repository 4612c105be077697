package org.fpinn.spi;

import java.util.List;
import java.util.OptionalDouble;

/** The derivative in time of an evolution equation, on the interval from 0 to a final time. */
public interface TimeDerivative {
    /** {@return gamma, above 0 and at most 2} Solutions leave their initial data, and above 1 their initial rate, like {@code t^gamma}. */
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

    /** {@return the Caputo derivatives whose sum this is, if it is such a sum} Splines march by them. Orders 1 and 2 are the ordinary derivatives. */
    @Experimental
    default List<Part> parts() {
        return List.of();
    }

    /**
     * A multiple of a Caputo derivative.
     *
     * @param order above 0 and at most 2
     * @param weight the multiple
     */
    @Experimental
    record Part(double order, double weight) {}
}
