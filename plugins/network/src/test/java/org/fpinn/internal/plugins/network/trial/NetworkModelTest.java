package org.fpinn.internal.plugins.network.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Problem;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkModelTest {
    private static final double SIZE = 3;

    @Test
    void aConstantOutputGivesTheBoundaryPowerInsideAndZeroOutside() {
        NetworkModel model =
                boundaryPower(Fixtures.steady(RoundDomain.unitBall(2), Field.ZERO, Fixtures.jumps(1, 1.5)));
        assertThat(Fixtures.value(model, 0, 0.3, -0.4)).isCloseTo(SIZE * Math.pow(0.75, 0.75), within(1e-14));
        assertThat(Fixtures.value(model, 0, 0.9, 0.9)).isZero();
    }

    /** Getoor: the fractional Laplacian of b^(alpha/2) on the unit ball is constant. Panels are accurate to 3e-5. */
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 0.5", "3, 1.5", "40, 1.2"})
    void theResidualOfTheBoundaryPowerIsGetoorsConstantPlusTheReactionMinusTheSource(int d, double alpha) {
        NetworkModel model = boundaryPower(Fixtures.steady(
                RoundDomain.unitBall(d),
                (x, _) -> 2 + x[0],
                Fixtures.jumps(1, alpha),
                Fixtures.reaction(u -> u * u * u)));
        double getoor =
                Math.pow(2, alpha) * Gamma.gamma(1 + alpha / 2) * Gamma.gamma((d + alpha) / 2) / Gamma.gamma(d / 2.0);
        double[] x = new double[d];
        x[0] = 0.6;
        double u = SIZE * Math.pow(0.64, alpha / 2);
        assertThat(model.residuals(new double[][] {x}, new double[1])[0])
                .isCloseTo(SIZE * getoor + u * u * u - 2.6, withinPercentage(3e-3));
    }

    @Test
    void anyWeightsMeetTheInitialAndTheExteriorData() {
        var equation = new Equation(RoundDomain.unitBall(2), Fixtures.caputo(0.5, 1), List.of(Fixtures.jumps(1, 1)));
        NetworkModel model = random(new Problem(equation, Field.ZERO, (x, _) -> Math.cos(x[0]), (x, t) -> x[1] + t));
        assertThat(Fixtures.value(model, 0, 0.5, 0.1)).isCloseTo(Math.cos(0.5), within(1e-14));
        assertThat(Fixtures.value(model, 0.25, 0, 2)).isEqualTo(2.25);
    }

    @Test
    void wideningAndStoringKeepTheFunction() {
        NetworkModel model = random(disk());
        NetworkModel wide = model.widened(20, 8, new SplittableRandom(2));
        NetworkModel loaded = NetworkModel.load(model.equations(), settings(model), wide.tensors());
        assertThat(loaded.shape().width()).isEqualTo(20);
        assertThat(Fixtures.value(loaded, 0, 0.3, 0.2)).isCloseTo(Fixtures.value(model, 0, 0.3, 0.2), within(1e-13));
    }

    @Test
    void aChangeAlongADirectionIsTheCentralDifferenceInTheWeights() {
        NetworkModel model = random(disk());
        double[] direction = new SplittableRandom(3)
                .doubles(model.parameters().length, -1, 1)
                .toArray();
        DoubleUnaryOperator moved = step -> {
            double[] parameters = model.parameters();
            Vectors.addScaled(step, direction, parameters);
            return Fixtures.value(with(model, parameters), 0, 0.3, 0.2);
        };
        double difference = (moved.applyAsDouble(1e-6) - moved.applyAsDouble(-1e-6)) / 2e-6;
        assertThat(Fixtures.value(model.changeAlong(direction), 0, 0.3, 0.2)).isCloseTo(difference, within(1e-6));
        assertThat(Fixtures.value(model.correctedAlong(direction, model.shape().width()), 0, 0.3, 0.2))
                .isCloseTo(moved.applyAsDouble(0) + difference, within(1e-6));
    }

    private static Problem disk() {
        return Fixtures.steady(RoundDomain.unitBall(2), Field.ZERO, Fixtures.jumps(1, 1));
    }

    /** The first output is 1 and the others are 0, so u is {@code SIZE b^(alpha/2)}. */
    private static NetworkModel boundaryPower(Problem problem) {
        NetworkModel zero = Fixtures.untrained(Equations.of(problem), SIZE);
        double[] parameters = zero.parameters();
        parameters[zero.shape().biasOffset(zero.shape().depth() - 1)] = 1;
        return with(zero, parameters);
    }

    private static NetworkModel random(Problem problem) {
        NetworkModel zero = Fixtures.untrained(Equations.of(problem), SIZE);
        return with(
                zero,
                new SplittableRandom(1).doubles(zero.parameters().length, -1, 1).toArray());
    }

    private static NetworkModel with(NetworkModel model, double[] parameters) {
        return new NetworkModel(model.trial(), settings(model), parameters);
    }

    private static Settings settings(NetworkModel model) {
        return Fixtures.settings(Fixtures.task(model.equations(), Goal.FORWARD), 1);
    }
}
