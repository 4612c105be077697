package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Riesz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceSchemeTest {
    @ParameterizedTest
    @CsvSource({"1, 0.2", "1, 1.9", "2, 0.2", "2, 1", "2, 1.9", "3, 1.5"})
    void quadratureAndClosedFormsAgree(int d, double a) {
        double[] x = Arrays.copyOf(new double[] {0.5, -0.2, 0.3}, d);
        for (ClosedForm form : ClosedForm.ALL) {
            Field u = (y, t) -> form.value(a, PlainVectors.dot(y, y), y[d - 1]);
            assertThat(ReferenceScheme.apply(JumpOperator.of(new Riesz(a)), RoundDomain.unitBall(d), u, x, 0)
                            .mean())
                    .isCloseTo(form.laplacian(d, a, PlainVectors.dot(x, x), x[d - 1]), withinPercentage(1e-4));
        }
    }

    @Test
    void closedFormsArePositiveAtThePublishedPoint() {
        assertThat(new ClosedForm(1, 0).laplacian(3, 1.5, 0.14, -0.3)).isCloseTo(4.59453, within(1e-5));
    }
}
