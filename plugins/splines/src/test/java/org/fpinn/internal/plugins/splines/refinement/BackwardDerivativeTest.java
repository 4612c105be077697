package org.fpinn.internal.plugins.splines.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackwardDerivativeTest {
    /** The derivative of t^9 at 1 is Gamma(10) / Gamma(10 - g). t^9 is flat at 0, where steps have lower degrees. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.9, 1})
    void theErrorFallsWithThePowerSixLessTheOrder(double order) {
        assertThat(Math.log(error(order, 60) / error(order, 120)) / Math.log(2)).isCloseTo(6 - order, within(0.35));
    }

    private static double error(double order, int steps) {
        var derivative = new BackwardDerivative(order, 1, 1e-3, 1);
        var past = new Trajectory(new double[1]);
        for (int step = 1; step < steps; step++) {
            double t = Math.sinh((double) step / steps) / Math.sinh(1);
            past.add(t, new double[] {Math.pow(t, 9)});
            derivative.remember(past);
        }
        BackwardDerivative.Formula formula = derivative.formula(past, 1);
        return Math.abs(formula.lead() + formula.rest()[0] - Gamma.gamma(10) / Gamma.gamma(10 - order));
    }
}
