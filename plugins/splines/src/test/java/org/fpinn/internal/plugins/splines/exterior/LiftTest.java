package org.fpinn.internal.plugins.splines.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.fpinn.internal.plugins.time.SecondOrderType;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.testkit.RoundDomain;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiftTest {
    private static final Workers ALONE = new Workers(1);
    private static final Domain DISK = RoundDomain.unitBall(2);

    @Test
    void linearDataAreContinuedAsTheSameLinearFunction() {
        Lift lift = lift((x, _) -> 3 + 2 * x[0] - x[1], 1e-3);
        Random random = new Random(1);
        double[] x = new double[2];
        for (int k = 0; k < 50; k++) {
            DISK.sample(random, x);
            assertThat(lift.shapes().background() + lift.inside().at(x)[0])
                    .isCloseTo(3 + 2 * x[0] - x[1], within(1e-5));
            assertThat(lift.inside().slopes(x, new double[] {0.6, 0.8})[0]).isCloseTo(0.4, within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6})
    void theLiftMeetsSmoothDataOnTheBoundaryWithinTheAccuracy(double accuracy) {
        Field data = (x, _) -> Math.exp(x[0]) * Math.cos(3 * x[1]);
        Lift lift = lift(data, accuracy);
        for (int k = 0; k < 100; k++) {
            double[] x = {Math.cos(k), Math.sin(k)};
            assertThat(lift.shapes().background() + lift.inside().at(x)[0])
                    .isCloseTo(data.value(x, 0), within(3 * accuracy));
        }
    }

    /** The wave sin(x - t) is cos(t) sin(x) - sin(t) cos(x), and the background adds at most a constant. */
    @Test
    void aTravellingWaveIsASumOfAtMostThreeShapes() {
        Field wave = (x, t) -> Math.sin(x[0] - t);
        TimeDerivative time = new SecondOrderType().create(new SecondOrderType.Options(2));
        Shapes shapes = Shapes.of(problem(time, wave), 1e-10).orElseThrow();
        assertThat(shapes.count()).isBetween(2, 3);
        double[] x = {1.7, -0.4};
        for (double t : new double[] {0, 0.37, 1.9}) {
            assertThat(shapes.background() + Vectors.dot(shapes.weights(t), shapes.at(x)))
                    .isCloseTo(Math.sin(1.7 - t), within(1e-10));
        }
    }

    private static Lift lift(Field data, double accuracy) {
        Field outsideOnly = (x, t) -> Vectors.norm(x) < 1 - 1e-9 ? Double.NaN : data.value(x, t);
        return Lift.of(DISK, Shapes.of(problem(null, outsideOnly), 0).orElseThrow(), accuracy, accuracy, ALONE);
    }

    private static Problem problem(@Nullable TimeDerivative time, Field exterior) {
        var term = new Term("jumps", Field.constant(1), JumpOperator.of(new Riesz(1)));
        return new Problem(new Equation(DISK, time, List.of(term)), Field.ZERO, Field.ZERO, exterior);
    }
}
