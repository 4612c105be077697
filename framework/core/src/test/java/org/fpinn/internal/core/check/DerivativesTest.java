package org.fpinn.internal.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.fpinn.internal.core.Examples;
import org.fpinn.internal.core.FormulaModel;
import org.fpinn.spi.Field;
import org.fpinn.spi.Model;
import org.junit.jupiter.api.Test;

class DerivativesTest {

    @Test
    void theSlopeOfASemicircleIsAccurateNearTheBoundaryAndUndefinedOnIt() {
        Model model = new FormulaModel(
                Examples.steady(Field.ZERO, Field.ZERO), (x, _) -> Math.sqrt(Math.max(0, (1 - x[0]) * (1 + x[0]))));
        double near = 1 - 1e-6;
        double[] slopes = Derivatives.along(0, model, new double[][] {{0.6}, {near}, {1}, {2}}, new double[4]);
        assertThat(slopes[0]).isCloseTo(-0.75, within(1e-9));
        assertThat(slopes[1]).isCloseTo(-near / Math.sqrt(1 - near * near), withinPercentage(1e-6));
        assertThat(slopes[2]).isNaN();
        assertThat(slopes[3]).isZero();
    }

    @Test
    void theRateIgnoresLaterTimesAndAJumpFromTheInitialData() {
        Model model =
                new FormulaModel(Examples.evolving(1, Field.ZERO), (_, t) -> t == 0 || t > 0.5 ? 7 : Math.exp(2 * t));
        double[] rates = Derivatives.inTime(model, new double[2][1], new double[] {0.5, 0});
        assertThat(rates[0]).isCloseTo(2 * Math.E, within(1e-8));
        assertThat(rates[1]).isCloseTo(2, within(1e-4));
    }

    @Test
    void aFractionalEvolutionHasNoInitialRate() {
        Model model = new FormulaModel(Examples.evolving(0.5, Field.ZERO), (_, t) -> Math.sqrt(t));
        double[] rates = Derivatives.inTime(model, new double[2][1], new double[] {0, 1e-8});
        assertThat(rates[0]).isNaN();
        assertThat(rates[1]).isCloseTo(5000, withinPercentage(1e-6));
    }
}
