package org.fpinn.internal.plugins.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fpinn.internal.plugins.domains.Shapes.boundary;

import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.junit.jupiter.api.Test;

class BoxAndBallTest {
    @Test
    void anIntervalIsABall() {
        Domain interval = box(1, new double[] {2}, new double[] {6});
        assertThat(interval.isBall()).isTrue();
        assertThat(boundary(interval, 5)).isEqualTo(0.75);
    }

    @Test
    void aLongBoxHasOneSlopeOnEveryFace() {
        Domain corridor = box(null, new double[] {0}, new double[] {100, 1, 4});
        assertThat(boundary(corridor, 50, 0.5, 2)).isEqualTo(1);
        assertThat(boundary(corridor, 1e-9, 0.5, 2)).isCloseTo(boundary(corridor, 30, 1e-9, 1), within(1e-16));
        assertThat(boundary(corridor, -1, -1, 2)).isZero();
    }

    @Test
    void theEdgeDistanceVanishesOnlyWhereTwoFacesMeet() {
        Field edges =
                box(4, new double[] {0}, new double[] {1}).corners().getFirst().distance();
        assertThat(edges.value(new double[] {1e-9, 0.5, 0.5, 0.5}, 0)).isGreaterThan(0.5);
        assertThat(edges.value(new double[] {3e-7, 0.5, 4e-7, 0.2}, 0)
                        / edges.value(new double[] {1e-15, 1e-7, 0.5, 0.5}, 0))
                .isCloseTo(5, within(1e-5));
        double[] gradient = new double[4];
        edges.gradient(new double[] {1e-9, 0.5, 0.5, 0.5}, 0, 1, gradient);
        assertThat(gradient).containsExactly(new double[4], within(1e-6));
    }

    @Test
    void theNearEndOfAChordKeepsItsDigits() {
        Domain ball = new BallType().create(new BallType.Options(2, new double[] {0}, 1));
        assertThat(Shapes.intervals(ball, new double[] {1 - 0x1p-50, 0}, 1, 0)[1])
                .isCloseTo(0x1p-50, within(1e-29));
    }

    @Test
    void sizesThatDisagreeAreRefused() {
        assertThatThrownBy(() -> box(3, new double[] {0, 0}, new double[] {1}))
                .hasMessageContaining("2 numbers but the dimension is 3");
        assertThatThrownBy(() -> box(2, new double[] {0, 1}, new double[] {1}))
                .hasMessageContaining("x2 runs from 1.0 to 1.0");
        assertThat(box(null, new double[] {0}, new double[] {1}).dimension()).isOne();
        assertThatThrownBy(() -> new BallType().create(new BallType.Options(2, new double[] {1e15}, 1)))
                .hasMessageContaining("lost in rounding");
    }

    private static Domain box(Integer dimension, double[] lower, double[] upper) {
        return new BoxType().create(new BoxType.Options(dimension, lower, upper));
    }
}
