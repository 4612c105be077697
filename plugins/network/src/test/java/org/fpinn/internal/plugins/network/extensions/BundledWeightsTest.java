package org.fpinn.internal.plugins.network.extensions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.network.LossWeightsType;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundledWeightsTest {
    private static final double ALPHA = 1.5;
    private static final Domain LINE = RoundDomain.unitBall(1);

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.3, 1e-6})
    void theWeightIsTheGreenFunctionsPowerOfTheBoundaryFunction(double b) {
        assertThat(weight(new Smoothness(ALPHA / 2, false), true, b))
                .isCloseTo(Math.pow(b, ALPHA / 2), withinPercentage(1e-6));
    }

    /** The residual of b^mu grows like b^(mu - alpha). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void theWeightedResidualOfARougherFunctionLevelsOffAtTheBoundary(double mu) {
        var rough = new Smoothness(mu, false);
        assertThat(weight(rough, true, 1e-9) * Math.pow(1e-9, mu - ALPHA))
                .isCloseTo(weight(rough, true, 1e-6) * Math.pow(1e-6, mu - ALPHA), withinPercentage(0.1));
    }

    @Test
    void theWeightIsOneForASmoothQuotientAndWithoutScaling() {
        assertThat(weight(new Smoothness(ALPHA / 2, true), true, 0.3)).isEqualTo(1);
        assertThat(weight(Smoothness.UNKNOWN, false, 0.3)).isEqualTo(1);
    }

    private static double weight(Smoothness smoothness, boolean scaled, double b) {
        Problem problem = Fixtures.steady(LINE, Field.ZERO, Fixtures.jumps(1, ALPHA));
        return new BundledWeights.NearBoundary()
                .create(
                        new OptionlessExtension.None(),
                        new LossWeightsType.Context(problem, 0, ALPHA, smoothness, scaled))
                .ofResidual(Position.of(LINE, new double[] {Math.sqrt(1 - b)}), 0, 0);
    }
}
