package org.fpinn.numerics.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;

class CoupledTermsTest {
    private static final Domain LINE = RoundDomain.unitBall(1);
    private static final double[] X = {0.5};

    @Test
    void aProductObeysTheProductRule() {
        Coupling product = Couplings.product((u, _, _) -> u[0] * u[1], Couplings.ofOne((v, _, _) -> v * v, 1));
        double[] fields = {2, 3};
        assertThat(product.value(fields, X, 0)).isEqualTo(54);
        assertThat(product.derivative(0, fields, X, 0)).isCloseTo(27, within(1e-7));
        assertThat(product.derivative(1, fields, X, 0)).isCloseTo(54, within(1e-7));
    }

    @Test
    void aProductOfGivenFunctionsDependsOnNoField() {
        Coupling product = Couplings.product(Coupling.of(Field.constant(3)), Coupling.of((x, t) -> x[0] + t));
        assertThat(product.fixed().orElseThrow().value(X, 1)).isEqualTo(4.5);
    }

    @Test
    void aRootHasTheSlopeZeroAtZeroAndIsRefusedBelow() {
        CoupledTerm root = new CoupledTerm("root", (u, _, _) -> Math.sqrt(u[0]), 0, null);
        assertThat(Couplings.slope(root, 0, new double[] {0}, X, 0)).isZero();
        assertThatThrownBy(() -> Couplings.factor(root, new double[] {-1}, X, 0))
                .isInstanceOf(NotFiniteException.class)
                .hasMessage("root is NaN for u = -1.0 at x = (0.5)");
    }

    @Test
    void aUnitDriftPointsAlongOneAxisOrAll() {
        double[] velocity = new double[3];
        new UnitDrift(1, new double[3]).velocity(new double[3], 0, velocity);
        assertThat(velocity).containsExactly(0, 1, 0);
        new UnitDrift(UnitDrift.ALL, new double[3]).velocity(new double[3], 0, velocity);
        assertThat(velocity).containsExactly(1, 1, 1);
    }

    @Test
    void aLikenessFreezesTheOtherFieldsAtTheirGuessesAndDropsCoupledAdvection() {
        Equations equations = new Equations(List.of(
                field(
                        2,
                        new CoupledTerm("reaction", (u, _, _) -> u[0] * u[0] * u[1], 0, null),
                        new CoupledTerm("advection", (u, _, _) -> u[0], 0, new UnitDrift(0, LINE.center()))),
                field(5, new CoupledTerm("cross", (u, _, _) -> u[0] + u[1], 0, JumpOperator.of(new Riesz(1))))));
        List<Term> terms = Likeness.of(equations, 0).equation().terms();
        assertThat(terms).extracting(Term::name).containsExactly("cross", "reaction");
        assertThat(terms.get(0).coefficient().value(X, 0)).isEqualTo(7);
        assertThat(((Reaction) terms.get(1).operator()).function().value(3, X, 0))
                .isEqualTo(45);
        assertThat(Likeness.hasOperator(terms)).isTrue();
        assertThat(Likeness.hasOperator(Likeness.of(equations, 1).equation().terms()))
                .isFalse();
    }

    private static FieldEquation field(double guess, CoupledTerm... coupled) {
        Problem problem = new Problem(new Equation(LINE, null, List.of()), Field.ZERO, Field.ZERO, Field.ZERO);
        return new FieldEquation("u", "equation", problem, List.of(coupled), Field.ZERO, Field.constant(guess));
    }
}
