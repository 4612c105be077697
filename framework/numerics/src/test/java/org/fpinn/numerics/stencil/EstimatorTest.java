package org.fpinn.numerics.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;

class EstimatorTest {
    private static final Domain DISC = RoundDomain.unitBall(2);
    private static final double[] ACROSS = {1, 0};

    /** The function is {@code x^2 + 3 y + t^3} inside and 10 outside, and the point is (0.5, 0.25) at t = 2. */
    private static double estimate(LeftSide leftSide) {
        GivenFunction.Inside inside = GivenFunction.Inside.of((x, t) -> x[0] * x[0] + 3 * x[1] + t * t * t, "u");
        return new Estimator(leftSide, inside, Field.constant(10)).at(point(), new Streams(0));
    }

    private static double estimate(StencilOperator operator) {
        return estimate(leftSide(new Term("own", Field.constant(2), operator)));
    }

    private static LeftSide leftSide(Term... terms) {
        return LeftSide.withoutJumps(new Equation(DISC, null, List.of(terms)));
    }

    private static SamplePoint point() {
        SamplePoint point = new SamplePoint(Embedding.plain(DISC));
        point.moveTo(new double[] {0.5, 0.25}, 2);
        return point;
    }

    @Test
    void nodesReadTheFunctionInsideAndTheExteriorDataOutside() {
        assertThat(estimate(s -> s.center(3))).isEqualTo(2 * 3 * 9);
        assertThat(estimate(s -> s.value(s.ray(ACROSS), -0.5, 1))).isEqualTo(2 * 8.75);
        assertThat(estimate(s -> s.values(s.ray(ACROSS), new double[] {0, 1}, -0.5, 2, new double[] {1, 3})))
                .isEqualTo(2 * (8.75 + 30));
    }

    @Test
    void derivativesAndPastValuesAreThoseOfTheFormula() {
        assertThat(estimate(s -> s.derivative(s.ray(new double[] {0.6, 0.8}), 0, 1)))
                .isCloseTo(2 * (0.6 + 2.4), within(1e-9));
        assertThat(estimate(s -> s.pastValue(1, 1))).isEqualTo(2 * 2);
        assertThat(estimate(s -> s.pastRate(1.5, 1))).isCloseTo(2 * 6.75, within(1e-9));
    }

    @Test
    void aJumpOperatorGoesThroughTheSchemeWithItsCoefficient() {
        Term jumps = new Term("jumps", (x, t) -> x[0] + t, JumpOperator.of(new Riesz(1.5)));
        Scheme scheme = (kernel, stencil) -> stencil.center(kernel.order());
        assertThat(estimate(new LeftSide(new Equation(DISC, null, List.of(jumps)), scheme, "fake")))
                .isEqualTo(2.5 * 1.5 * 9);
    }

    @Test
    void reactionsAreSummedApartFromTheStencil() {
        LeftSide cubic = leftSide(new Term("cubic", Field.constant(2), new Reaction((u, _, _) -> u * u * u)));
        assertThat(estimate(cubic)).isZero();
        assertThat(cubic.reaction(3, point())).isEqualTo(54);
        assertThat(cubic.reactionSlope(2, point())).isCloseTo(24, within(1e-7));
    }

    @Test
    void aFaultyStencilIsRefusedWithTheNameOfItsTerm() {
        assertThatThrownBy(() -> estimate(s -> s.center(Double.NaN)))
                .isInstanceOf(NotFiniteException.class)
                .hasMessageContaining("own has the weight NaN");
        assertThatThrownBy(() -> estimate(s -> s.value(s.ray(new double[] {1, 1}), 0.1, 1)))
                .hasMessageContaining("own has a direction that is not a unit vector");
        assertThatThrownBy(() -> estimate(s -> s.pastValue(3, 1))).hasMessageContaining("has a node at t = 3");
    }
}
