package org.fpinn.numerics.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Riesz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadialRuleTest {
    private static final double LENGTH = 0.7;

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 1.9})
    void theTwoSidedRuleIntegratesEvenPowersAgainstThePowerLawExactly(double order) {
        RadialRule rule = new RadialRule(new Riesz(order), 6, 1, true);
        for (int power = 2; power <= 12; power += 2) {
            assertThat(sum(rule, power))
                    .isCloseTo(Math.pow(LENGTH, power - order) / (power - order), withinPercentage(1e-9));
        }
        assertThat(rule.density(0.3)).isCloseTo(Math.pow(0.3, -1 - order), withinPercentage(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1.6})
    void theOneSidedRuleWithItsSlopeWeightGivesTheFinitePartOfEveryPower(double order) {
        RadialRule rule = RadialRule.oneSided(new Riesz(order), 4, 1);
        for (int power = 1; power <= 9; power++) {
            assertThat(sum(rule, power) - (power == 1 ? rule.slopeWeight(LENGTH) : 0))
                    .isCloseTo(Math.pow(LENGTH, power - order) / (power - order), withinPercentage(1e-9));
        }
    }

    @Test
    void theRuleReachesAtMostHalfwayToTheBoundary() {
        Intervals inside = new Intervals();
        inside.add(-0.4, 3);
        RadialRule rule = new RadialRule(new Riesz(1), 4, 1, false);
        assertThat(rule.length(5, inside)).isEqualTo(0.2);
        assertThat(rule.length(0.1, inside)).isEqualTo(0.1);
    }

    private static double sum(RadialRule rule, int power) {
        return IntStream.range(0, rule.size())
                .mapToDouble(k -> rule.weight(k, LENGTH) * Math.pow(rule.distance(k, LENGTH), power))
                .sum();
    }
}
