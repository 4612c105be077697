package org.fpinn.internal.plugins.time;

import java.util.OptionalDouble;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Stencil;

/** {@code D u(t) = 1 / Gamma(1-g) * integral from 0 to t of (t-s)^-g u'(s) ds}, for an order g below 1. Above 1, that of order g - 1 acts on du/dt. */
record Caputo(double order, double until, CaputoRule rule, int nodes) implements OneOrder {
    /** {@return the derivative of any order, by the usual rule} */
    static OneOrder of(double order, double until) {
        return graded(order, until, usualNodes(order));
    }

    static OneOrder graded(double order, double until, int nodes) {
        return order == Math.rint(order)
                ? new Ordinary(order, until)
                : new Caputo(
                        order, until, order < 1 ? new GradedRule(order, nodes) : new WaveRule(order, nodes), nodes);
    }

    static int usualNodes(double order) {
        return order < 1 ? GradedRule.USUAL_NODES : WaveRule.USUAL_NODES;
    }

    @Override
    public void emit(Stencil stencil, double weight) {
        double t = stencil.time();
        if (!(t > 0)) {
            throw new InvalidOptionException("", "the Caputo derivative is wanted at t = " + t + "; t must be above 0");
        }
        rule.emit(stencil, weight * Math.pow(t, -order) / Gamma.gamma(1 - order));
    }

    @Override
    public OptionalDouble ofPower(double power, double t) {
        if (order > 1 && power <= 1) {
            return OptionalDouble.of(power == 1 ? 0 : Double.NaN);
        }
        double ratio = Math.exp(Gamma.logGamma(power + 1) - Gamma.logGamma(power + 1 - order));
        return OptionalDouble.of(ratio * Math.pow(t, power - order));
    }

    /** The graded rule suits every start, and half as many nodes again gain it some digits. */
    @Override
    public OneOrder finer() {
        return graded(order, until, 3 * Math.max(nodes, usualNodes(order)) / 2);
    }
}
