package org.fpinn.spi;

/**
 * Known functions that shape the trial function
 *
 * <pre>{@code
 * u(x, t) = initialWeight * u0(x) + scale * clock(t) * sum over j of factor_j * network_j(x, t, inputs)
 * }</pre>
 *
 * <p>Factors carry the behaviour that a smooth network cannot form, and inputs give it useful coordinates. Both should
 * be of order 1. A run's sets of features are used side by side.
 */
public interface Features {
    /** {@return the number of factors} */
    int factors();

    /** {@return the number of extra inputs to the network} */
    default int inputs() {
        return 0;
    }

    /** {@return how the factors, and smooth functions of the inputs times them, meet the boundary} */
    Smoothness smoothness();

    /**
     * Gives every factor and every input, always in the same order.
     *
     * @param node where they are wanted
     * @param sink receives them
     */
    void evaluate(Node node, Sink sink);

    /**
     * Gives the same factors and inputs as formulas, so that a GPU can evaluate them. Without this, the host does.
     *
     * @param sketch receives them
     * @return whether it did
     */
    @Experimental
    default boolean sketch(Sketch sketch) {
        return false;
    }

    /** A {@link Node} and a {@link Sink} for formulas, in a problem with no initial data. */
    @Experimental
    interface Sketch {
        /** {@return the domain's boundary function} */
        Symbol boundary();

        /** {@return the trial function's factor in time} */
        Symbol clock();

        /**
         * {@return a function of place, which the host evaluates at each node}
         *
         * @param field a function that does not depend on time
         */
        Symbol of(Field field);

        /**
         * Takes the next factor.
         *
         * @param factor its formula
         */
        void factor(Symbol factor);

        /**
         * Takes the next input.
         *
         * @param input its formula
         */
        void input(Symbol input);
    }

    /** Receives the features at one node. */
    interface Sink {
        /**
         * Takes the next factor.
         *
         * @param factor its value
         */
        void factor(Dual factor);

        /**
         * Takes the next input.
         *
         * @param input its value
         */
        void input(Dual input);

        /**
         * Multiplies the weight of the initial data, which is otherwise 1.
         *
         * @param weight a function that is 1 at time 0
         */
        void initialWeight(Dual weight);
    }
}
