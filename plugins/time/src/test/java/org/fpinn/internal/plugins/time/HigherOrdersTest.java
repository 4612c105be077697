package org.fpinn.internal.plugins.time;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.commons.math3.special.Gamma;
import org.fpinn.testkit.TimeDerivativeContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class HigherOrdersTest {
    private static double caputo(double order, double power, double t) {
        return Gamma.gamma(power + 1) / Gamma.gamma(power + 1 - order) * Math.pow(t, power - order);
    }

    abstract static class OfOrder extends TimeDerivativeContract {
        private final double order;

        OfOrder(double order) {
            super(new CaputoType(), new CaputoType.Options(order, 3, CaputoType.Rule.GRADED, null), 1e-6);
            this.order = order;
        }

        @Override
        protected double expectedOfPower(double power, double t) {
            return caputo(order, power, t);
        }
    }

    @Nested
    class One extends OfOrder {
        One() {
            super(1);
        }
    }

    @Nested
    class JustAboveOne extends OfOrder {
        JustAboveOne() {
            super(1.01);
        }
    }

    @Nested
    class Between extends OfOrder {
        Between() {
            super(1.5);
        }
    }

    @Nested
    class NearlyTwo extends OfOrder {
        NearlyTwo() {
            super(1.9);
        }
    }

    @Nested
    class Second extends TimeDerivativeContract {
        Second() {
            super(new SecondOrderType(), new SecondOrderType.Options(3), 1e-6);
        }

        @Override
        protected double expectedOfPower(double power, double t) {
            return caputo(2, power, t);
        }
    }

    @Nested
    class Several extends TimeDerivativeContract {
        Several() {
            super(
                    new MultiTermType(),
                    new MultiTermType.Options(new double[] {0.4, 1.6, 1, 2}, new double[] {2, 0.5, 3, 0}, 3),
                    1e-6);
        }

        @Override
        protected double expectedOfPower(double power, double t) {
            return 2 * caputo(0.4, power, t) + 0.5 * caputo(1.6, power, t) + 3 * caputo(1, power, t);
        }
    }

    @Test
    void senselessOptionsAreRefused() {
        assertThatThrownBy(() -> new MultiTermType()
                        .create(new MultiTermType.Options(new double[] {1, 0.5, 2}, new double[2], 1)))
                .hasMessageContaining("2 for 3 orders");
        assertThatThrownBy(
                        () -> new MultiTermType().create(new MultiTermType.Options(new double[] {1}, new double[1], 1)))
                .hasMessageContaining("no derivative is left");
        assertThatThrownBy(() ->
                        new CaputoType().create(new CaputoType.Options(1.5, 1, CaputoType.Rule.GAUSS_JACOBI, null)))
                .hasMessageContaining("serves orders below 1");
    }
}
