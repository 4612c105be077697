package org.fpinn.testkit;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fpinn.spi.Activation;
import org.fpinn.spi.network.ActivationType;
import org.junit.jupiter.api.Test;

class ActivationContractTest {
    private record Given(DoubleUnaryOperator function, DoubleUnaryOperator first, DoubleUnaryOperator second)
            implements Activation {
        @Override
        public double value(double z) {
            return function.applyAsDouble(z);
        }

        @Override
        public double slope(double z) {
            return first.applyAsDouble(z);
        }

        @Override
        public double curvature(double z) {
            return second.applyAsDouble(z);
        }
    }

    private static ActivationContract contract(Activation activation) {
        class Type extends Named implements ActivationType<Named.None> {
            @Override
            public Activation create(None options) {
                return activation;
            }
        }
        return new ActivationContract(new Type(), new Named.None()) {};
    }

    private static double ramp(double z) {
        return Math.max(z, 0);
    }

    @Test
    void soundActivationsPass() {
        var cubedRamp = new Given(z -> Math.pow(ramp(z), 3), z -> 3 * ramp(z) * ramp(z), z -> 6 * ramp(z));
        for (Activation activation : List.of(Activation.TANH, Activation.SIN, cubedRamp)) {
            contract(activation).slopeMatchesDifferences();
            contract(activation).curvatureMatchesDifferences();
            contract(activation).staysFiniteForLargeArguments();
        }
    }

    @Test
    void eachFaultIsCaught() {
        Named.assertCaught(contract(new Given(Math::cos, Math::sin, Math::cos))::slopeMatchesDifferences, "the slope");
        Named.assertCaught(
                contract(new Given(Math::sin, Math::cos, Math::sin))::curvatureMatchesDifferences, "the curvature");
        var squaredRamp = new Given(z -> ramp(z) * ramp(z), z -> 2 * ramp(z), z -> z > 0 ? 2 : 0);
        Named.assertCaught(contract(squaredRamp)::curvatureMatchesDifferences, "the curvature at 0.0");
        var naiveSoftplus = new Given(z -> Math.log1p(Math.exp(z)), z -> 1 / (1 + Math.exp(-z)), _ -> 0);
        Named.assertCaught(contract(naiveSoftplus)::staysFiniteForLargeArguments, "the value at 800");
    }
}
