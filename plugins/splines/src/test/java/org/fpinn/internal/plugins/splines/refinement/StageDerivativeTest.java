package org.fpinn.internal.plugins.splines.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StageDerivativeTest {
    private static final double[][] TRAPEZOID = {{0}, {0.5, 0.5}};

    /** The derivative of t^4 at 1 is 24 / Gamma(5 - g). */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.99, 1})
    void itHasTheOrderOfItsTableau(double order) {
        assertThat(Math.log(error(order, 100) / error(order, 200)) / Math.log(2))
                .isCloseTo(2, within(0.1));
    }

    private static double error(double order, int steps) {
        var derivative = new StageDerivative(order, 1, 1e-12, 1);
        double value = 0;
        for (int step = 1; step <= steps; step++) {
            derivative.begin(TRAPEZOID, 1.0 / steps);
            double change = (Math.pow(step, 4) - Math.pow(step - 1, 4)) / Math.pow(steps, 4);
            value = derivative.weight(1, 1) * change + derivative.rest(List.of())[0];
            derivative.keep(List.<double[]>of(new double[] {change}));
        }
        return Math.abs(value - 24 / Gamma.gamma(5 - order));
    }
}
