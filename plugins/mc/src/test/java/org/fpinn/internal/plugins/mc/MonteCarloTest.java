package org.fpinn.internal.plugins.mc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalInt;
import org.fpinn.spi.Equation;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Smoothness;
import org.fpinn.testkit.RoundDomain;
import org.fpinn.testkit.SchemeContract;
import org.junit.jupiter.api.Test;

class MonteCarloTest extends SchemeContract {
    private static final MonteCarloType TYPE = new MonteCarloType();
    private static final SchemeContext RADIUS_4 = new SchemeContext(
            new Equation(new RoundDomain(new double[3], 4, 0), null, List.of()),
            Smoothness.UNKNOWN,
            false,
            OptionalInt.empty(),
            1,
            0,
            false);

    MonteCarloTest() {
        super(TYPE, defaults(TYPE), 1e-4);
    }

    @Test
    void defaultsAreThePapersTimesTheDomainsRadius() {
        assertThat(TYPE.resolve(defaults(TYPE), RADIUS_4)).isEqualTo(new MonteCarloType.Options(64, 1.0, 4e-6));
    }

    @Test
    void givenRadiiAreInTheUsersUnits() {
        var options = new MonteCarloType.Options(8, 0.3, 1e-4);
        assertThat(TYPE.resolve(options, RADIUS_4)).isEqualTo(options);
    }

    @Test
    void epsilonBeyondTheRadiusIsRefused() {
        assertThatThrownBy(() -> TYPE.create(new MonteCarloType.Options(8, 0.1, 0.2), RADIUS_4))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("smaller than the radius, 0.1");
    }
}
