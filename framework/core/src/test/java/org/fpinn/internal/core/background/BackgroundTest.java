package org.fpinn.internal.core.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fpinn.internal.core.Examples;
import org.fpinn.internal.core.FormulaModel;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Model;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Task;
import org.fpinn.spi.Term;
import org.fpinn.spi.Unknown;
import org.junit.jupiter.api.Test;

class BackgroundTest {
    private static final double[] X = {0.5};
    private static final Term DIFFUSION = Examples.diffusion(1, 1);

    private static double level(Field exterior, Term term) {
        return Background.of(Examples.task(Examples.steady(Field.ZERO, exterior, term), Goal.FORWARD))
                .levels()[0];
    }

    @Test
    void onlyDataThatLieFarFromZeroHaveABackground() {
        assertThat(level(Field.constant(101_325), DIFFUSION)).isEqualTo(101_325);
        assertThat(level((x, _) -> 1000 + x[0], DIFFUSION)).isBetween(999.0, 1001.0);
        assertThat(level((x, _) -> 2 + x[0], DIFFUSION)).isZero();
    }

    @Test
    void anOperatorThatMayNotAnnihilateConstantsPreventsABackground() {
        StencilOperator identity = stencil -> stencil.center(1);
        assertThat(level(Field.constant(300), new Term("own", Field.constant(1), identity)))
                .isZero();
    }

    @Test
    void dataAndObservationsAreLoweredWhileReactionsSeeTheOriginalValue() {
        Problem problem = Examples.evolving(1, (x, _) -> 300 + x[0], Examples.reaction((u, _, _) -> u * u));
        Goal goal = new Goal.Inverse(List.of(new Unknown("a", 1, 0, 2)), List.of(new Observation(X, 1, 0, 307)));
        Task lowered = new Background(new double[] {300}).takenFrom(Examples.task(problem, goal));
        assertThat(lowered.problem().initial().value(X, 0)).isEqualTo(0.5);
        assertThat(lowered.problem().exterior().value(new double[] {2}, 0)).isEqualTo(2);
        assertThat(lowered.observations().getFirst().u()).isEqualTo(7);
        StateFunction reaction =
                ((Reaction) lowered.problem().equation().terms().getFirst().operator()).function();
        assertThat(reaction.value(1, X, 0)).isEqualTo(301 * 301);
        assertThat(reaction.derivative(1, X, 0)).isCloseTo(602, within(1e-6));
    }

    @Test
    void aRaisedModelHasTheOriginalValuesAndDataAndStoresItsLevel() {
        Model rest = new FormulaModel(Examples.steady(Field.ZERO, Field.ZERO, DIFFUSION), (x, _) -> x[0]);
        Model raised = new Background(new double[] {300}).addedTo(rest);
        assertThat(raised.evaluate(new double[][] {X}, new double[1])).containsExactly(300.5);
        assertThat(raised.problem().exterior().constant()).hasValue(300);
        assertThat(Background.read(raised.tensors(), 1).levels()).containsExactly(300);
        assertThat(Background.without(raised)).isSameAs(rest);
    }
}
