package org.fpinn.internal.runtime.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.spi.Enclosable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IntervalRulesTest {
    private static final int BOXES = 300;
    private static final int POINTS = 20;

    static Stream<String> formulas() {
        Stream<String> unary = Stream.of(
                        "abs", "sign", "floor", "ceil", "round", "sqrt", "cbrt", "exp", "expm1", "log", "log1p", "sin",
                        "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "sech", "asinh", "acosh", "atanh",
                        "erf", "erfc", "gamma", "lgamma")
                .map(name -> name + "(x)");
        return Stream.concat(
                unary,
                Stream.of(
                        "x*y - z",
                        "x/y",
                        "x*x",
                        "x^3",
                        "x^(-2)",
                        "x^(-3)",
                        "x^0.3",
                        "abs(x)^y",
                        "mod(x, 0.7)",
                        "mod(x, y)",
                        "min(x, y) + max(z, t)",
                        "hypot(x, y)",
                        "atan2(x, y)",
                        "r2*u",
                        "dot(c, x)",
                        "besselj(0, x)",
                        "besselj(2, abs(x))",
                        "mittag_leffler(0.5, 1, -abs(x))",
                        "if(x < y, z, t)",
                        "if(x >= 0 and y > 0 or not z <= t, 1, -1)",
                        "if(floor(x) == 0, 2, y)"));
    }

    /** The boxes have places and sides over many orders of magnitude. */
    @ParameterizedTest
    @MethodSource("formulas")
    void theBoundsHoldEveryValueInTheBox(String text) {
        Formula formula = Formula.parse(text, Scopes.everything());
        var random = new SplittableRandom(text.hashCode());
        int checked = 0;
        for (int box = 0; box < BOXES; box++) {
            double[] lower = random.doubles(5)
                    .map(_ -> random.nextGaussian() * Math.pow(10, random.nextDouble(-2, 1)))
                    .toArray();
            double[] upper = Arrays.stream(lower)
                    .map(x -> x + Math.pow(10, random.nextDouble(-6, 1)))
                    .toArray();
            Enclosable.Enclosure bounds = formula.enclosable().over(lower, upper);
            for (int point = 0; point < POINTS; point++) {
                double[] v = IntStream.range(0, 5)
                        .mapToDouble(k -> random.nextDouble(lower[k], upper[k]))
                        .toArray();
                double value = formula.stateFunction().value(v[4], Arrays.copyOf(v, 3), v[3]);
                if (Double.isFinite(value)) {
                    double rounding = 1e-10 * (1 + Math.abs(value));
                    assertThat(value).isBetween(bounds.lower() - rounding, bounds.upper() + rounding);
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(BOXES);
    }

    @Test
    void onlyTheVariableOfASwitchIsRoughAndOnlyWhereTheSwitchLies() {
        Enclosable formula = Formula.parse("if(0.3 < t < 0.31, 5, 0)*x + y", Scopes.everything())
                .enclosable();
        double[] lower = new double[5];
        Enclosable.Enclosure across = formula.over(lower, new double[] {1, 1, 1, 1, 1});
        Enclosable.Enclosure before = formula.over(lower, new double[] {1, 1, 1, 0.2, 1});

        assertThat(across.rough().stream()).containsExactly(3);
        assertThat(across.upper()).isEqualTo(6);
        assertThat(before.rough().stream()).isEmpty();
        assertThat(before.upper()).isEqualTo(1);
    }
}
