package org.fpinn.internal.core.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fpinn.numerics.terms.UnitDrift;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.NonlinearDrift;
import org.fpinn.spi.Operator;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;

class TermSorterTest {
    private static final double[] X = new double[3];
    private static final double[] FIELDS = {3, 5};
    private static final Operator JUMPS = JumpOperator.of(new Riesz(1));
    private static final Coupling TWO = Coupling.of(Field.constant(2));

    private final TermSorter sorter = new TermSorter(RoundDomain.unitBall(3), 1);

    @Test
    void onlyAGivenCoefficientOnTheOwnFieldMakesAPlainTerm() {
        sorter.add("own", TWO, JUMPS, 1);
        sorter.add("cross", TWO, JUMPS, 0);
        sorter.add("nonlinear", (u, _, _) -> u[1], JUMPS, 1);
        sorter.add("absent", Coupling.of(Field.ZERO), JUMPS, 0);
        assertThat(sorter.plain()).extracting(Term::name).containsExactly("own");
        assertThat(sorter.coupled()).extracting(CoupledTerm::name).containsExactly("cross", "nonlinear");
        assertThat(sorter.coupled()).extracting(CoupledTerm::of).containsExactly(0, 1);
        assertThat(sorter.coupled()).extracting(CoupledTerm::isLinear).containsExactly(true, false);
    }

    @Test
    void reactionsAreContinuedAndAbsorbACoefficientThatDependsOnAField() {
        Reaction root = new Reaction((u, _, _) -> Math.sqrt(u));
        sorter.add("plain", TWO, root, 1);
        sorter.add("coupled", (u, _, _) -> u[0], root, 1);
        assertThat(((Reaction) sorter.plain().getFirst().operator()).function().value(-1, X, 0))
                .isZero();
        CoupledTerm coupled = sorter.coupled().getFirst();
        assertThat(coupled.operator()).isNull();
        assertThat(coupled.factor().value(new double[] {3, 16}, X, 0)).isEqualTo(12);
        assertThat(coupled.factor().value(new double[] {3, -1}, X, 0)).isZero();
    }

    @Test
    void aNonlinearDriftBecomesOneTermForEachNonzeroComponent() {
        NonlinearDrift drift = () -> List.of((u, _, _) -> u[0], Coupling.of(Field.ZERO), (u, _, _) -> u[1]);
        sorter.add("drift", TWO, drift, 1);
        assertThat(sorter.coupled())
                .extracting(term -> ((UnitDrift) term.operator()).axis())
                .containsExactly(0, 2);
        assertThat(sorter.coupled())
                .extracting(term -> term.factor().value(FIELDS, X, 0))
                .containsExactly(6.0, 10.0);
    }

    @Test
    void aSingleVelocityActsAlongAllAxes() {
        NonlinearDrift drift = () -> List.of((u, _, _) -> u[1]);
        sorter.add("drift", TWO, drift, 1);
        assertThat(sorter.coupled())
                .extracting(term -> ((UnitDrift) term.operator()).axis())
                .containsExactly(UnitDrift.ALL);
    }
}
