package org.fpinn.internal.plugins.splines.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.stencil.RadialRule;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the integral of {@code (H(x) - H(y)) / |x - y|^(d + a)} over all y, for the lifted exterior data H. */
class LiftRuleTest {
    private static final Workers ALONE = new Workers(1);
    private static final int NODES = 10;

    /** The data are y up to |y| = 3 and 0 beyond, so the lift is linear and the integral is elementary. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1.5})
    void onALineACutOffRampGivesItsClosedForm(double a) {
        Domain interval = RoundDomain.unitBall(1);
        LiftRule rule = rule(interval, a, (y, _) -> Math.abs(y[0]) < 3 ? y[0] : 0, 1e-9);
        for (double x : new double[] {-0.9, 0.2, 0.99}) {
            double exact = (Math.pow(3 + x, 1 - a) - Math.pow(3 - x, 1 - a)) / (1 - a)
                    + x * (Math.pow(3 + x, -a) + Math.pow(3 - x, -a)) / a;
            assertThat(along(rule, interval, a, new double[] {x}, new double[] {1}))
                    .isCloseTo(exact, within(1e-6));
        }
    }

    /**
     * The data are 1 on a disk of radius p at the distance D, and 0 elsewhere. The integral is then
     * {@code -pi p^2 D^(-2-a) 2F1(1 + a/2, 1 + a/2; 2; p^2 / D^2)}. The first disk is integrated along lines, the
     * last as point sources, and the second partly in each way.
     */
    @ParameterizedTest
    @CsvSource({"1.65, 0.25", "2.1, 0.5", "6, 1"})
    void inThePlaneADiskOfDataGivesItsHypergeometricClosedForm(double center, double p) {
        double a = 1.2;
        Domain disk = RoundDomain.unitBall(2);
        LiftRule rule = rule(disk, a, (y, _) -> Math.hypot(y[0] - center, y[1]) < p ? 1 : 0, 1e-4);
        double[] x = {0.3, -0.2};
        int lines = 600;
        double mean = IntStream.range(0, lines)
                .mapToDouble(k -> Math.PI * (k + 0.5) / lines)
                .map(angle -> along(rule, disk, a, x, new double[] {Math.cos(angle), Math.sin(angle)}) / 2)
                .average()
                .orElseThrow();

        double distance = Math.hypot(x[0] - center, x[1]);
        double series = 0;
        double term = 1;
        for (int n = 0; n < 30; n++) {
            series += term;
            term *= Math.pow((1 + a / 2 + n) * p / distance, 2) / ((n + 2) * (n + 1));
        }
        assertThat(2 * Math.PI * (mean + rule.beyond(new Riesz(a), x)[0]))
                .isCloseTo(-Math.PI * p * p * Math.pow(distance, -2 - a) * series, withinPercentage(0.1));
    }

    private static double along(LiftRule rule, Domain domain, double order, double[] x, double[] direction) {
        Ray ray = Ray.of(domain, x, direction);
        var inside = new Intervals();
        domain.intersect(ray, inside);
        return rule.along(new RadialRule(new Riesz(order), NODES, domain.radius(), false), ray, inside)[0];
    }

    private static LiftRule rule(Domain domain, double order, Field data, double accuracy) {
        var term = new Term("jumps", Field.constant(1), JumpOperator.of(new Riesz(order)));
        var problem = new Problem(new Equation(domain, null, List.of(term)), Field.ZERO, Field.ZERO, data);
        Shapes shapes = Shapes.of(problem, 0).orElseThrow();
        return new LiftRule(
                domain,
                Lift.of(domain, shapes, accuracy, accuracy, ALONE),
                new Surroundings(problem, shapes, accuracy, accuracy, ALONE),
                NODES,
                accuracy / 100);
    }
}
