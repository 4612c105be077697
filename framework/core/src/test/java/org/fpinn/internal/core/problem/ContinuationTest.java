package org.fpinn.internal.core.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fpinn.spi.StateFunction;
import org.junit.jupiter.api.Test;

class ContinuationTest {
    private static final double[] X = {0};

    @Test
    void aPowerIsUnchangedWhereItIsDefinedAndConstantBelowZero() {
        StateFunction power = Continuation.of((u, _, _) -> 2 + Math.pow(u, 1.5));
        assertThat(power.value(4, X, 0)).isEqualTo(10);
        assertThat(power.derivative(4, X, 0)).isCloseTo(3, within(1e-8));
        for (double u : new double[] {0, -1e-9, -5}) {
            assertThat(power.value(u, X, 0)).isEqualTo(2);
            assertThat(power.derivative(u, X, 0)).isZero();
        }
    }

    @Test
    void anEdgeAwayFromZeroIsFoundFromEitherSideInTheFieldThatCrossedIt() {
        Continuation arcsine = new Continuation((u, _, _) -> u[0] * Math.asin(u[1] - 3));
        assertThat(arcsine.nearest(new double[] {2, 4.3}, X, 0)).containsExactly(new double[] {2, 4}, within(1e-11));
        assertThat(arcsine.value(new double[] {2, 1.9}, X, 0)).isCloseTo(-Math.PI, within(1e-5));
    }

    @Test
    void aLogarithmAtZeroIsContinuedButAnOverflowIsNot() {
        assertThat(Continuation.of((u, _, _) -> Math.log(u)).value(0, X, 0))
                .isCloseTo(-1022 * Math.log(2), within(1e-10));
        assertThat(Continuation.of((u, _, _) -> Math.exp(u)).value(1000, X, 0)).isInfinite();
    }

    @Test
    void aFunctionThatIsDefinedNowhereStaysUndefined() {
        assertThat(Continuation.of((_, _, _) -> Double.NaN).value(1, X, 0)).isNaN();
    }
}
