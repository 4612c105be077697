package org.fpinn.testkit;

import java.util.List;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.ManufacturedSolution;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.SolutionType;
import org.fpinn.spi.Term;
import org.junit.jupiter.api.Test;

class SolutionContractTest {
    /** On the unit disc, the fractional Laplacian of order 1 takes sqrt(1 - |x|^2) to pi / 2. */
    private static SolutionContract contract(double source, double initial, double exterior) {
        class Type extends Named implements SolutionType<Named.None> {
            @Override
            public ManufacturedSolution create(None options, Equation equation, RandomGenerator random) {
                Field exact = (x, t) -> Math.sqrt(Math.max(1 - PlainVectors.dot(x, x), 0));
                return new ManufacturedSolution(
                        Field.constant(source), Field.constant(initial), Field.constant(exterior), exact);
            }
        }
        Term term = new Term("laplacian", Field.constant(2), JumpOperator.of(new Riesz(1)));
        return new SolutionContract(
                new Type(), new Named.None(), new Equation(RoundDomain.unitBall(2), null, List.of(term))) {};
    }

    @Test
    void aSoundSolutionPasses() {
        SolutionContract contract = contract(Math.PI, 0, 0);
        contract.satisfiesItsEquation();
        contract.startsFromItsInitialData();
        contract.equalsItsExteriorDataOutside();
        contract.usesOnlyTheGivenRandomness();
    }

    @Test
    void thePapersSignIsCaught() {
        Named.assertCaught(contract(-Math.PI, 0, 0)::satisfiesItsEquation, "the source");
    }

    @Test
    void wrongDataAreCaught() {
        Named.assertCaught(contract(Math.PI, 1, 0)::startsFromItsInitialData, "the initial data");
        Named.assertCaught(contract(Math.PI, 0, 1)::equalsItsExteriorDataOutside, "the exterior data");
    }
}
