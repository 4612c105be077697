package org.fpinn.internal.plugins.time;

import java.util.OptionalDouble;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.TimeDerivative;

/** {@code D u(t) = 1 / Gamma(1-g) * integral from 0 to t of (t-s)^-g u'(s) ds}, for the order g. */
record Caputo(double order, double until, CaputoRule rule, int nodes) implements TimeDerivative {
    @Override
    public void emit(Stencil stencil) {
        double t = stencil.time();
        if (!(t > 0)) {
            throw new InvalidOptionException("", "the Caputo derivative is wanted at t = " + t + "; t must be above 0");
        }
        rule.emit(stencil, Math.pow(t, -order) / Gamma.gamma(1 - order));
    }

    @Override
    public OptionalDouble ofPower(double power, double t) {
        double ratio = Math.exp(Gamma.logGamma(power + 1) - Gamma.logGamma(power + 1 - order));
        return OptionalDouble.of(ratio * Math.pow(t, power - order));
    }

    /** The graded rule suits every start, and half as many nodes again gain it some digits. */
    @Override
    public TimeDerivative finer() {
        int more = 3 * Math.max(nodes, GradedRule.USUAL_NODES) / 2;
        return new Caputo(order, until, new GradedRule(order, more), more);
    }
}
