package org.fpinn.spi;

import java.util.List;
import java.util.Optional;

/**
 * What features are chosen from.
 *
 * @param problem the problem
 * @param orders the orders of its jump operators, and 2 for a Laplacian, highest first; a varying order gives its mean near the boundary
 */
public record FeatureContext(Problem problem, List<Double> orders) {
    /** Copies the list of orders. */
    public FeatureContext {
        orders = List.copyOf(orders);
    }

    /** {@return alpha, the highest order} Solutions meet the boundary like {@code b^(alpha/2)}. It is 1 if unknown. */
    public double order() {
        return orders.isEmpty() ? 1 : orders.getFirst();
    }

    /** {@return the logarithm of the factor with which solutions meet the boundary, if one-sided jumps make that differ from {@code b^(alpha/2)}} */
    @Experimental
    public Optional<Field> skewedLayer() {
        return order() < 2
                        && problem.equation().terms().stream()
                                .anyMatch(term -> term.operator() instanceof OneSidedJumps
                                        && !term.coefficient().isZero())
                ? Optional.of(new SkewedLayer(problem.equation(), order()))
                : Optional.empty();
    }
}
