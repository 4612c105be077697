package org.fpinn.internal.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AgreementTest {

    @Test
    void normsAreRelativeToTheWalksAndTheNoiseIsBoundedAsByLaurentAndMassart() {
        Agreement agreement = Agreement.of(
                new double[] {3, 5},
                List.of(new WalkOnSpheres.Mean(3, 0.05, 100), new WalkOnSpheres.Mean(4, 0.05, 100)));
        assertThat(agreement.difference()).isCloseTo(0.2, within(1e-15));
        assertThat(agreement.noise()).isCloseTo(0.01 * Math.sqrt(2), within(1e-15));
        // The bound on a chi-squared of n = 2 degrees of freedom is n + 2 sqrt(n x) + 2 x, here with x = 7.
        assertThat(agreement.leastError())
                .isCloseTo(Math.sqrt(0.04 - 1e-4 * (2 + 2 * Math.sqrt(14) + 14)), within(1e-14));
    }

    @Test
    void noiseAloneIsTakenForAnErrorLessThanOnceInAThousandTimes() {
        RandomGenerator random = new SplittableRandom(0);
        long alarms = IntStream.range(0, 5000)
                .mapToObj(_ -> Stream.generate(() -> new WalkOnSpheres.Mean(1 + 0.1 * random.nextGaussian(), 0.1, 100))
                        .limit(4)
                        .toList())
                .filter(walks -> Agreement.of(new double[] {1, 1, 1, 1}, walks).leastError() > 0)
                .count();
        assertThat(alarms).isLessThan(5);
    }
}
