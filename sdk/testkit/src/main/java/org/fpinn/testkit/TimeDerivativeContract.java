package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.Field;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.spi.TimeDerivativeType;
import org.junit.jupiter.api.Test;

/** The laws of a {@link TimeDerivative}: it ignores constants, looks only at the past, and is right on powers of t. */
public abstract class TimeDerivativeContract extends ExtensionContract {
    private final TimeDerivative derivative;
    private final double tolerance;

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options
     * @param tolerance the relative error allowed on powers of t
     */
    protected <O extends Record> TimeDerivativeContract(TimeDerivativeType<O> type, O options, double tolerance) {
        super(type);
        this.derivative = type.create(options);
        this.tolerance = tolerance;
    }

    /**
     * {@return the true derivative of {@code t^power}, from a source other than the plugin}
     *
     * @param power above 0
     * @param t the time
     */
    protected abstract double expectedOfPower(double power, double t);

    /** {@return the powers of t to try} By default they are gamma, 2 gamma, 2.5 and, up to order 1, 1. */
    protected double[] powers() {
        double order = derivative.order();
        return order > 1 ? new double[] {order, 2 * order, 2.5} : new double[] {order, 2 * order, 1, 2.5};
    }

    /** The order is above 0 and at most 2, and the final time is positive. */
    @Test
    public void orderAndFinalTimeAreInRange() {
        assertThat(derivative.order()).as("the order").isPositive().isLessThanOrEqualTo(2);
        assertThat(derivative.until()).as("the final time").isPositive().isFinite();
    }

    /** The initial value does not count. */
    @Test
    public void constantsHaveNoDerivative() {
        double t = derivative.until() / 2;
        assertThat(apply((x, s) -> 1, t)).isCloseTo(0, within(1e-9 * Math.pow(t, -derivative.order())));
    }

    /** The stencil, and the closed form if there is one, are right on powers of t, early and late. */
    @Test
    public void reproducesPowersOfTime() {
        for (double power : powers()) {
            for (double share : new double[] {1e-6, 0.3, 1}) {
                double t = share * derivative.until();
                double expected = expectedOfPower(power, t);
                assertThat(apply((x, s) -> Math.pow(s, power), t))
                        .as("the stencil on t^%s at t = %s", power, t)
                        .isCloseTo(expected, within(tolerance * Math.abs(expected)));
                assertThat(derivative.ofPower(power, t).orElse(expected))
                        .as("ofPower(%s, %s)", power, t)
                        .isCloseTo(expected, within(1e-10 * Math.abs(expected)));
            }
        }
    }

    /** A derivative that lists its parts is their sum, and its order is their highest. Above order 1, a part does not see the initial rate. */
    @Test
    @Experimental
    public void partsAddUpToIt() {
        List<TimeDerivative.Part> parts = derivative.parts();
        double t = derivative.until() / 2;
        if (parts.isEmpty()) {
            return;
        }
        assertThat(parts.stream().mapToDouble(TimeDerivative.Part::order).max())
                .as("the highest order")
                .hasValue(derivative.order());
        for (double power : new double[] {1, 2.5}) {
            double expected = parts.stream()
                    .filter(part -> power > 1 || part.order() <= 1)
                    .mapToDouble(part -> part.weight()
                            * Gamma.gamma(power + 1)
                            / Gamma.gamma(power + 1 - part.order())
                            * Math.pow(t, power - part.order()))
                    .sum();
            assertThat(apply((x, s) -> Math.pow(s, power), Field.constant(power == 1 ? 1 : 0), t))
                    .as("the stencil on t^%s", power)
                    .isCloseTo(
                            expected,
                            within(tolerance * (Math.abs(expected) + Math.pow(t, power - derivative.order()))));
        }
    }

    private double apply(Field u, double t) {
        return apply(u, Field.ZERO, t);
    }

    private double apply(Field u, Field initialRate, double t) {
        RecordingStencil stencil =
                new RecordingStencil(RoundDomain.unitBall(1), new double[1], t, new SplittableRandom(1));
        derivative.emit(stencil);
        return stencil.apply(u, initialRate);
    }
}
