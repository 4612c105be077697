package org.fpinn.internal.plugins.tornadovm.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ActivationsTest {
    @Test
    void tanhIsRightToAFewUnitsInTheLastPlaceAtEverySize() {
        var random = new SplittableRandom(3);
        for (int trial = 0; trial < 20_000; trial++) {
            double z = trial % 2 == 0 ? random.nextDouble(-25, 25) : Math.pow(10, random.nextDouble(-200, 200));
            double expected = StrictMath.tanh(z);
            assertThat(Activations.tanh(z)).isCloseTo(expected, within(10 * Math.ulp(expected)));
        }
        assertThat(Activations.tanh(Double.NEGATIVE_INFINITY)).isCloseTo(-1, within(Math.ulp(1.0)));
        assertThat(Activations.tanh(Double.NaN)).isNaN();
    }
}
