package org.fpinn.spi;

import java.util.List;
import java.util.Optional;

/**
 * A pointwise term, which may be nonlinear.
 *
 * @param function its value, given u at the point
 */
public record Reaction(StateFunction function) implements Operator {
    /** The dependence on place is probed at small and large u of both signs, since it may start at a threshold. */
    @Override
    public Optional<List<Field>> isotropicGiven() {
        return Optional.of(List.of(at(0.37), at(0.83), at(-0.61), at(7.3), at(2.1e4), at(-1.7e4)));
    }

    /** A value of u for which the function is undefined or overflows tells nothing. */
    private Field at(double u) {
        return (x, t) -> {
            double value = function.value(u, x, t);
            return Math.abs(value) < 1e100 ? value : 0;
        };
    }
}
