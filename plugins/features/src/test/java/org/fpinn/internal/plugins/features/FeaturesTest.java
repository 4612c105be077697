package org.fpinn.internal.plugins.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fpinn.spi.Corners;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equation;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Operator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.testkit.FeaturesContract;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class FeaturesTest {
    private static final BoundaryPowersType POWERS = new BoundaryPowersType();
    private static final BoundaryPowersType.Options FROM_EQUATION = new BoundaryPowersType.Options(null, null);
    private static final Field ONE = Field.constant(1);
    private static final Drift WIND = (x, t, velocity) -> Arrays.setAll(velocity, i -> 1 + x[i]);

    @Nested
    class ThePapersPowers extends FeaturesContract {
        ThePapersPowers() {
            super(POWERS, new BoundaryPowersType.Options(null, 16), context(1.5, null, Field.ZERO, Field.ZERO));
        }
    }

    @Nested
    class PowersForTimeAndWeakAdvection extends FeaturesContract {
        PowersForTimeAndWeakAdvection() {
            super(
                    POWERS,
                    FROM_EQUATION,
                    context(1.5, new HalfOrder(), Field.ZERO, Field.ZERO, WIND, JumpOperator.of(new Riesz(0.5))));
        }
    }

    @Nested
    class PowersForAdvectionOfEqualOrder extends FeaturesContract {
        PowersForAdvectionOfEqualOrder() {
            super(POWERS, FROM_EQUATION, context(1, new HalfOrder(), Field.ZERO, Field.ZERO, WIND));
        }
    }

    @Nested
    class PowersForStrongAdvectionAndExteriorData extends FeaturesContract {
        PowersForStrongAdvectionAndExteriorData() {
            super(POWERS, FROM_EQUATION, context(0.6, null, Field.ZERO, ONE, WIND));
        }
    }

    @Nested
    class TheLayerAtAJump extends FeaturesContract {
        TheLayerAtAJump() {
            super(
                    new InitialLayerType(),
                    new InitialLayerType.Options(null),
                    context(1.2, new HalfOrder(), (x, t) -> 3 + x[0], ONE));
        }
    }

    @Test
    void aJumpIsFoundOnlyWhereTheInitialDataMissTheExteriorData() {
        Field vanishing = (x, t) -> Math.sqrt(1 - x[0] * x[0] - x[1] * x[1] - x[2] * x[2]);
        assertThat(jump(vanishing, Field.ZERO)).isFalse();
        assertThat(jump(ONE, ONE)).isFalse();
        assertThat(jump(ONE, Field.ZERO)).isTrue();
        assertThat(jump(vanishing, ONE)).isTrue();
    }

    /** A flat wall has the exponent alpha/2, and at order 2 a corner has pi over its angle. */
    @Test
    void cornerExponentsMeetTheirKnownLimits() {
        assertThat(new Corners(Math.PI, Field.ZERO).exponent(0.7)).isCloseTo(0.35, within(1e-12));
        assertThat(new Corners(1.5 * Math.PI, Field.ZERO).exponent(2)).isCloseTo(2.0 / 3, within(1e-12));
        assertThat(new Corners(Math.PI / 2, Field.ZERO).exponent(2)).isCloseTo(2, within(1e-12));
    }

    @Test
    void countsOfNearFacesHaveTheGradientOfTheirValues() {
        var random = new SplittableRandom(1);
        Domain ball = new RoundDomain(new double[] {3, -2, 1, 0}, 2, 0);
        for (int squarings = 1; squarings <= 4; squarings++) {
            Field count = new NearFaces(ball, squarings);
            Field values = (x, t) -> count.value(x, 0);
            double[] x = new double[4];
            double[] exact = new double[4];
            double[] differences = new double[4];
            ball.sample(random, x);
            count.gradient(x, 0, 0.1, exact);
            values.gradient(x, 0, 0.1, differences);
            assertThat(exact).containsExactly(differences, within(1e-8));
        }
    }

    @Test
    void aCountWithTheEquationsSpacingIsRefused() {
        var options = new BoundaryPowersType.Options(BoundaryPowersType.Spacing.EQUATION, 4);
        assertThatThrownBy(() -> POWERS.resolve(options, context(1, null, Field.ZERO, Field.ZERO)))
                .isInstanceOf(InvalidOptionException.class);
    }

    private static Boolean jump(Field initial, Field exterior) {
        return new InitialLayerType()
                .resolve(new InitialLayerType.Options(null), context(1, new HalfOrder(), initial, exterior))
                .jump();
    }

    private static FeatureContext context(
            double order, TimeDerivative time, Field initial, Field exterior, Operator... further) {
        List<Term> terms = Stream.concat(Stream.of(JumpOperator.of(new Riesz(order))), Arrays.stream(further))
                .map(operator -> new Term("a term", ONE, operator))
                .toList();
        return new FeatureContext(
                new Problem(new Equation(RoundDomain.unitBall(3), time, terms), ONE, initial, exterior),
                List.of(order));
    }

    /** Features read only a time derivative's order and end. */
    private static final class HalfOrder implements TimeDerivative {
        @Override
        public double order() {
            return 0.5;
        }

        @Override
        public double until() {
            return 1;
        }

        @Override
        public void emit(Stencil stencil) {
            throw new UnsupportedOperationException();
        }
    }
}
