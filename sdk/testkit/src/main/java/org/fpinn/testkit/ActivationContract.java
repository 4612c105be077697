package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.network.ActivationType;
import org.junit.jupiter.api.Test;

/** The laws of an {@link Activation}: its two derivatives are right, and nothing overflows. */
@Experimental
public abstract class ActivationContract extends ExtensionContract {
    /** The derivatives are checked from minus this argument to plus it, which covers the bend of the usual functions. */
    private static final int RANGE = 8;

    /** A power of two makes 0 and the integers exact arguments, and piecewise functions have their joints there. */
    private static final int POINTS_PER_UNIT = 16;

    /** Over this step a difference errs by about 1e-10 in rounding, and by 1e-6 where a third derivative jumps. */
    private static final double STEP = 1e-6;

    /** The error allowed, as a share of 1 plus the derivative. It lies well above the error of the differences. */
    private static final double TOLERANCE = 1e-5;

    /** An exponential overflows above 710, and its square above 355. A diverging step can give far larger sums. */
    private static final double[] LARGE_ARGUMENTS = {40, 400, 800, 1e4, 1e8, 1e30};

    private final Activation activation;

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options
     */
    protected <O extends Record> ActivationContract(ActivationType<O> type, O options) {
        super(type);
        activation = type.create(options);
    }

    /** The slope matches differences of the value. */
    @Test
    public void slopeMatchesDifferences() {
        assertDerivative("slope", activation::value, activation::slope);
    }

    /** The curvature matches differences of the slope. */
    @Test
    public void curvatureMatchesDifferences() {
        assertDerivative("curvature", activation::slope, activation::curvature);
    }

    /** The value and both derivatives are finite for large arguments of either sign. */
    @Test
    public void staysFiniteForLargeArguments() {
        for (double size : LARGE_ARGUMENTS) {
            for (double z : new double[] {-size, size}) {
                assertThat(activation.value(z)).as("the value at %s", z).isFinite();
                assertThat(activation.slope(z)).as("the slope at %s", z).isFinite();
                assertThat(activation.curvature(z)).as("the curvature at %s", z).isFinite();
            }
        }
    }

    private static void assertDerivative(String name, DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        for (int k = -RANGE * POINTS_PER_UNIT; k <= RANGE * POINTS_PER_UNIT; k++) {
            double z = (double) k / POINTS_PER_UNIT;
            double expected = RecordingStencil.slope(function, z, STEP);
            assertThat(expected).as("the difference for the %s at %s", name, z).isFinite();
            assertThat(derivative.applyAsDouble(z))
                    .as("the %s at %s", name, z)
                    .isCloseTo(expected, within(TOLERANCE * (1 + Math.abs(expected))));
        }
    }
}
