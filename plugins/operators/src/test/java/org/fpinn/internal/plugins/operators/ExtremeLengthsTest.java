package org.fpinn.internal.plugins.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Riesz;
import org.fpinn.testkit.RecordingStencil;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vectors whose squares underflow or overflow. */
class ExtremeLengthsTest {
    private static RecordingStencil emitted(double size) {
        Drift drift = new Advection(List.of((x, t) -> 3 * size, (x, t) -> -4 * size), new double[2]);
        var stencil = new RecordingStencil(RoundDomain.unitBall(2), new double[2], 0, new SplittableRandom(0));
        drift.emit(stencil);
        return stencil;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.MIN_VALUE, 1e-200, 1e-162, 1e-160, 1e-158})
    void aVelocityWhoseSquareUnderflowsGivesNoTerm(double size) {
        assertThat(emitted(size).size()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-150, 1, 1e150, 1e155, 1e300})
    void aLargerVelocityGivesItsProductWithTheGradient(double size) {
        assertThat(emitted(size).apply((x, t) -> 2 * x[0] + x[1])).isCloseTo(2 * size, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void aVelocityThatIsNotFiniteIsNamed(double size) {
        assertThatExceptionOfType(NotFiniteException.class)
                .isThrownBy(() -> emitted(size))
                .withMessageContaining("velocity");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.MIN_VALUE, 1e-320, 1e-160, 1, 1e160, Double.MAX_VALUE})
    void aDirectionMayHaveAnyLength(double size) {
        assertThat(UnitVectors.of(new double[] {size, -size}, 2, "direction", ""))
                .containsExactly(new double[] {Math.sqrt(0.5), -Math.sqrt(0.5)}, within(1e-15));
    }

    @Test
    void aPlaceWhoseSquareUnderflowsHasTheWeightOfTheCentre() {
        var jumps = new WeightedJumps(new Riesz(1), (v, t) -> v[0] * v[0], new double[2]);
        Field weight = jumps.isotropicGiven().orElseThrow().getFirst();

        assertThat(weight.value(new double[] {2e-162, 0}, 0)).isEqualTo(weight.value(new double[2], 0));
    }
}
