package org.fpinn.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Spectrum;
import org.junit.jupiter.api.Test;

class RitzTest {
    private static Ritz of(double[]... rows) {
        return new Ritz(MatrixUtils.createRealMatrix(rows), 1e-8);
    }

    @Test
    void theSecondDifferenceHasSinesAsEigenvectorsInRisingOrder() {
        Ritz ritz = of(new double[] {2, -1, 0}, new double[] {-1, 2, -1}, new double[] {0, -1, 2});
        double root = Math.sqrt(2);
        assertThat(ritz.spectrum(3, 10).real()).containsExactly(new double[] {12 - root, 12, 12 + root}, within(1e-13));
        // The reference vector decides the sign.
        for (int sign : new int[] {-1, 1}) {
            assertThat(ritz.vectors(1, List.of(new double[] {sign, 0, 0})).getFirst())
                    .containsExactly(new double[] {sign / 2.0, sign / root, sign / 2.0}, within(1e-13));
        }
    }

    @Test
    void aScaledRotationHasAComplexPair() {
        Spectrum spectrum = of(new double[] {3, -4}, new double[] {4, 3}).spectrum(2, 0);
        assertThat(spectrum.real()).containsExactly(new double[] {3, 3}, within(1e-13));
        assertThat(Arrays.stream(spectrum.imaginary()).sorted().toArray())
                .containsExactly(new double[] {-4, 4}, within(1e-13));
    }

    @Test
    void theVectorsOfADoubleEigenvalueAreOrthogonalAndNearestToTheGivenOnes() {
        List<double[]> vectors = of(new double[] {1, 0, 0}, new double[] {0, 5, 0}, new double[] {0, 0, 1})
                .vectors(2, List.of(new double[] {3, 1, 4}, new double[] {1, 0, 0}));
        assertThat(vectors.get(0)).containsExactly(new double[] {0.6, 0, 0.8}, within(1e-14));
        assertThat(vectors.get(1)).containsExactly(new double[] {0.8, 0, -0.6}, within(1e-14));
    }

    @Test
    void aMatrixThatIsNotFiniteIsRefused() {
        assertThatThrownBy(() -> of(new double[] {1, Double.NaN}, new double[] {0, 1}))
                .isInstanceOf(NotFiniteException.class);
    }
}
