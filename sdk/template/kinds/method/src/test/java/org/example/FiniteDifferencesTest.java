package org.example;

import static org.assertj.core.api.Assertions.assertThat;

import org.fpinn.testkit.MethodCase;
import org.fpinn.testkit.MethodContract;
import org.junit.jupiter.api.Test;

/** The inherited tests check exact solutions, the estimated error, refusals, the budget, reloading and resuming. */
class FiniteDifferencesTest extends MethodContract<FiniteDifferences.Options> {
    FiniteDifferencesTest() {
        super(new FiniteDifferences(), defaults(new FiniteDifferences()));
    }

    /** The contract lets a method refuse a case, so this test lists the cases that must not be refused. */
    @Test
    void servesTheSteadyLinearLocalCases() {
        assertThat(accepted())
                .contains(
                        MethodCase.POISSON,
                        MethodCase.SHIFTED_INTERVAL,
                        MethodCase.VARYING_COEFFICIENT,
                        MethodCase.ADVECTION,
                        MethodCase.LINEAR_REACTION,
                        MethodCase.BOUNDARY_VALUES);
    }
}
