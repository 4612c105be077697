package org.fpinn.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LagrangeTest {
    private static final double[] NODES = {-1, 0.25, 0.5, 3};

    @Test
    void fourNodesReproduceACubicBetweenAndBeyondThem() {
        for (double x : new double[] {-2, -1, 0.3, 0.5, 1.7, 5}) {
            double sum = IntStream.range(0, 4)
                    .mapToDouble(k -> Lagrange.term(cubic(NODES[k]), k, 4, m -> NODES[m], x))
                    .sum();
            assertThat(sum).isCloseTo(cubic(x), within(1e-11));
        }
    }

    @Test
    void aTermHasItsValueAtItsOwnNodeAndVanishesAtTheOthers() {
        assertThat(Arrays.stream(NODES)
                        .map(x -> Lagrange.term(7, 1, 4, m -> NODES[m], x))
                        .toArray())
                .containsExactly(new double[] {0, 7, 0, 0}, within(1e-15));
    }

    private static double cubic(double x) {
        return 2 * x * x * x - x * x + 3 * x - 5;
    }
}
