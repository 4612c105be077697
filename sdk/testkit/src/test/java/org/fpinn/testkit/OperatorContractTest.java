package org.fpinn.testkit;

import java.util.List;
import java.util.Optional;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorTraits;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.StencilOperator;
import org.junit.jupiter.api.Test;

class OperatorContractTest {
    /** The kernel of order 1, with a tail that may be too large and a weight that may be odd. */
    private record Faulty(double tailFactor, double oddPart, boolean isIsotropic) implements Kernel {
        @Override
        public double order() {
            return 1;
        }

        @Override
        public double radial(double distance) {
            return 1;
        }

        @Override
        public double tail(double distance) {
            return tailFactor / distance;
        }

        @Override
        public double weight(Ray ray) {
            return 1 + oddPart * ray.direction()[0];
        }
    }

    /** On the unit disc, the fractional Laplacian of order 1 takes sqrt(1 - |x|^2) to pi / 2. */
    private static OperatorContract contract(Operator operator) {
        class Type extends Named implements OperatorType<Named.None> {
            @Override
            public Operator create(None options, Domain domain) {
                return operator;
            }
        }
        return new OperatorContract(new Type(), new Named.None(), RoundDomain.unitBall(2)) {
            @Override
            protected List<KnownValue> knownValues() {
                Field u = (x, t) -> Math.sqrt(Math.max(1 - PlainVectors.dot(x, x), 0));
                return List.of(new KnownValue(u, new double[] {0.3, 0.4}, 0, Math.PI / 2));
            }
        };
    }

    @Test
    void aSoundOperatorPasses() {
        OperatorContract contract = contract(JumpOperator.of(new Faulty(1, 0, true)));
        contract.reproducesKnownValues();
        contract.partsAgreeWithEachOther();
        contract.claimOfIsotropyIsTrue();
    }

    @Test
    void eachFaultIsCaught() {
        Named.assertCaught(contract(JumpOperator.of(new Riesz(1.01)))::reproducesKnownValues, "the value at");
        Named.assertCaught(contract(JumpOperator.of(new Faulty(2, 0, false)))::partsAgreeWithEachOther, "the tail");
        Named.assertCaught(contract(JumpOperator.of(new Faulty(1, 0.5, false)))::partsAgreeWithEachOther, "opposite");
        Named.assertCaught(
                contract((StencilOperator) stencil -> stencil.center(Double.NaN))::partsAgreeWithEachOther, "NaN");
    }

    /** Multiples of the differences from the two points that lie 0.3 ahead and behind along the first axis. */
    private record Differences(double ahead, double behind, OperatorTraits stated) implements StencilOperator {
        @Override
        public void emit(Stencil stencil) {
            Ray ray = stencil.ray(new double[] {1, 0});
            stencil.center(ahead + behind);
            stencil.value(ray, 0.3, -ahead);
            stencil.value(ray, -0.3, -behind);
        }

        @Override
        public Optional<OperatorTraits> traits() {
            return Optional.of(stated);
        }
    }

    @Test
    void trueTraitsPass() {
        contract(new Differences(1, 1, new OperatorTraits(2, true, 0.3))).statedTraitsAreTrue();
        contract(new Differences(1, 0, new OperatorTraits(0, false, 1))).statedTraitsAreTrue();
    }

    @Test
    void falseTraitsAreCaught() {
        Named.assertCaught(
                contract(new Differences(1, 1, new OperatorTraits(2, true, 0)))::statedTraitsAreTrue,
                "the stated reach");
        for (double order : new double[] {0, 2}) {
            Named.assertCaught(
                    contract(new Differences(1, 0.9, new OperatorTraits(order, true, 1)))::statedTraitsAreTrue,
                    "claims to be symmetric");
        }
        Named.assertCaught(
                contract(new Differences(-1, -1, new OperatorTraits(2, true, 1)))::statedTraitsAreTrue, "the sign");
    }

    @Test
    void aFalseClaimOfIsotropyIsCaught() {
        Drift alongTheFirstAxis = new Drift() {
            @Override
            public void velocity(double[] x, double t, double[] velocity) {
                velocity[0] = 1;
            }

            @Override
            public Optional<List<Field>> isotropicGiven() {
                return Optional.of(List.of());
            }
        };
        Named.assertCaught(contract(alongTheFirstAxis)::claimOfIsotropyIsTrue, "after a rotation");
    }
}
