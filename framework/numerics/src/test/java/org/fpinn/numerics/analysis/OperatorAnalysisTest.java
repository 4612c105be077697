package org.fpinn.numerics.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorTraits;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatorAnalysisTest {
    private static final Domain DISC = RoundDomain.unitBall(2);
    private static final Position CENTER = Position.of(DISC, new double[2]);

    private record Stated(double order, boolean symmetric, double reach) implements StencilOperator {
        @Override
        public void emit(Stencil stencil) {}

        @Override
        public Optional<OperatorTraits> traits() {
            return Optional.of(new OperatorTraits(order, symmetric, reach));
        }
    }

    /** A multiple of Caputo's derivative of order 1/2, known by its effect on t and t^2.5. */
    private record HalfDerivative(double multiple, double order, double until) implements TimeDerivative {
        @Override
        public void emit(Stencil stencil) {}

        @Override
        public OptionalDouble ofPower(double power, double t) {
            double ratioOfGammas = power == 1 ? 2 / Math.sqrt(Math.PI) : 15 * Math.sqrt(Math.PI) / 16;
            return OptionalDouble.of(multiple * ratioOfGammas * Math.pow(t, power - 0.5));
        }
    }

    private static Problem problem(Operator... operators) {
        List<Term> terms = Arrays.stream(operators)
                .map(operator -> new Term("term", Field.constant(1), operator))
                .toList();
        return new Problem(new Equation(DISC, null, terms), Field.ZERO, Field.ZERO, Field.ZERO);
    }

    @Test
    void theOrdersOfDiffusionsAreListedFromTheHighestDown() {
        Problem problem = problem(
                JumpOperator.of(new Riesz(0.5)),
                new Stated(1.7, true, 0.1),
                new Stated(1.9, false, 0),
                new Reaction((u, _, _) -> u));
        assertThat(Orders.context(problem).orders()).containsExactly(1.7, 0.5);
        assertThat(Orders.highestAt(problem, CENTER, 0, 0)).isEqualTo(1.7);
    }

    @Test
    void aTermWithAZeroCoefficientHasNoOrder() {
        assertThat(Orders.at(new Term("off", Field.ZERO, new Stated(2, true, 0)), CENTER, 0))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "2, true, 0, true, true",
        "1, false, 0, true, false",
        "0, true, 0, true, false",
        "1.5, true, 0.2, false, false"
    })
    void statedTraitsDecideLocalityAndBoundaryValues(
            double order, boolean symmetric, double reach, boolean local, boolean boundaryValues) {
        Problem problem = problem(new Stated(order, symmetric, reach));
        assertThat(Orders.isLocal(problem)).isEqualTo(local);
        assertThat(Orders.hasBoundaryValues(problem)).isEqualTo(boundaryValues);
    }

    @Test
    void aStencilWithoutTraitsHasNoOrderAndMayBeNonlocal() {
        Problem problem = problem((StencilOperator) stencil -> stencil.center(1));
        assertThat(Orders.context(problem).orders()).isEmpty();
        assertThat(Orders.isLocal(problem)).isFalse();
    }

    @Test
    void aVariableOrderIsTakenNearTheBoundary() {
        JumpOperator varying = (x, _) -> new Riesz(0.5 + x.squaredRadius());
        assertThat(Orders.context(problem(varying)).order()).isBetween(1.46, 1.5);
    }

    @Test
    void caputosDerivativeIsRecognizedByItsEffectOnPowers() {
        assertThat(Orders.parts(new HalfDerivative(1, 0.5, 3))).containsExactly(new TimeDerivative.Part(0.5, 1));
        assertThat(Orders.parts(new HalfDerivative(1.001, 0.5, 3))).isEmpty();
    }

    @Test
    void onlyAReactionProportionalToUIsLinear() {
        assertThat(Linearity.holds(problem(new Reaction((u, x, _) -> Math.exp(x[0]) * u))))
                .isTrue();
        List<StateFunction> others =
                List.of((u, _, _) -> Math.abs(u), (u, _, _) -> u + 1, (u, _, _) -> u + 1e-20 * u * u * u);
        assertThat(others).noneMatch(function -> Linearity.holds(problem(new Reaction(function))));
    }
}
