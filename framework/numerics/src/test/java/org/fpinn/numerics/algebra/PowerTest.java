package org.fpinn.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PowerTest {
    @Test
    void itAgreesWithTheLibraryOverAllMagnitudes() {
        Random random = new Random(0);
        for (int trial = 0; trial < 200; trial++) {
            double exponent = random.nextDouble(-3, 2);
            Power power = new Power(exponent);
            for (int k = 0; k < 200; k++) {
                double x = Math.exp(random.nextDouble(-120, 120));
                assertThat(power.of(x) / Math.pow(x, exponent)).isCloseTo(1, within(2e-15));
            }
        }
        assertThat(new Power(0.5).of(0)).isZero();
        assertThat(new Power(0.5).of(-1)).isNaN();
    }
}
