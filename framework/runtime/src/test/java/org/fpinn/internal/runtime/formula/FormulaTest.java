package org.fpinn.internal.runtime.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fpinn.internal.runtime.formula.Scopes.everything;
import static org.fpinn.internal.runtime.formula.Scopes.steady;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fpinn.spi.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static final double[] X = {3, -2, 6};

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x1^2; -9
            -2^2; -4
            2^3^2; 512
            2**3**2; 512
            2^-1; 0.5
            2^-x1^2; 0.001953125
            2^-1*4; 2
            2*-3; -6
            --x1; 3
            1 - 2 - 3; -4
            24/4/2; 3
            1/2*4; 2
            1 + 2*3^2; 19
            -x1 + 1; -2
            1e-3*1E+3 + 20_000 + .5 + 1.; 20002.5
            x + 10*y + 100*z; 583
            x_1*x2; -6
            r2; 49
            t*u; 2
            dot(c, x); 15.5
            dot(x, c) + dot(x, x) + dot(c, c); 69.75
            dot([1, 0, alpha], x); 12
            dot([y, x, 0], c); -4
            norm(x); 7
            norm(x - [0, 2, 6]); 5
            sum(x); 7
            sum(c*x^2 + 1); 75.5
            prod(1 - x^2); -840
            sum(max(x, 0)/norm(x))*7; 9
            c1 + c_3; 2.5
            gamma(gamma)^2/pi; 1
            log(e); 1
            x1 > 2; 1
            1 + 1 == 2; 1
            (x1 >= 3) + (x1 <= 2) + (x1 != 3); 1
            0 < x1 < 2; 0
            5 > 4 > x1; 1
            (5 > 4) > x1; 0
            x1 > 0 or x2 > 0 and x3 < 0; 1
            x1 > 0 && x2 > 0 || x3 < 0; 0
            not x1 > 5 and x2 > 0; 0
            if(x2 > 0, sqrt(x2), 7); 7
            x2 > 0 and log(x2) > 1; 0
            \u22122\u00d7x1\u00b2\u00a0+ \u03c0/pi; -17
            """)
    void aFormulaMeansWhatItDoesInMathematics(String text, double expected) {
        assertThat(Formula.parse(text, everything()).stateFunction().value(4, X, 0.5))
                .isCloseTo(expected, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"0; 0", "2*alpha; 3", "dot(c, c); 5.25", "if(alpha > 1, 4, x1); 4"})
    void aFormulaWithoutVariablesIsKnownToBeConstant(String text, double value) {
        assertThat(Formula.parse(text, steady(3)).field().constant()).hasValue(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x1", "t", "r2", "0*log(x1)", "dot(c, x)"})
    void aFormulaWithAVariableIsNotConstant(String text) {
        assertThat(Formula.parse(text, everything()).constant()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sqrt(x2) > 0",
                "if(sqrt(x2), 1, 2)",
                "max(sqrt(x2), 0)",
                "not sqrt(x2)",
                "0*sqrt(x2)",
                "besselj(0.5, x2)",
                "besselj(-1, x1)",
                "mittag_leffler(2.5, x2)",
                "gamma(x2)",
                "erf(sqrt(x2))"
            })
    void anUndefinedValueIsNeverHidden(String text) {
        assertThat(Formula.parse(text, steady(3)).field().value(X, 0)).isNaN();
    }

    @Test
    void aFieldIsNamedByItsText() {
        assertThat(Formula.parse("1 / x1", steady(3)).field()).hasToString("1 / x1");
    }

    @Test
    void aFormulaNamesTheParametersThatItUses() {
        Formula formula = Formula.parse("alpha*dot(c, x) + gamma(2)", steady(3));

        assertThat(formula.parameters()).containsExactly("alpha", "c");
        assertThat(formula.field().value(X, 0)).isEqualTo(24.25);
    }

    @Test
    void aSumOfTenThousandTermsIsEvaluatedAndDifferentiated() {
        int terms = 10_000;
        String text =
                IntStream.rangeClosed(1, terms).mapToObj(i -> i + "*x" + i).collect(Collectors.joining(" + "));
        double[] ones = new double[terms];
        Arrays.fill(ones, 1);
        double[] gradient = new double[terms];

        Field field = Formula.parse(text, steady(terms)).field();
        field.gradient(ones, 0, 1, gradient);

        assertThat(field.value(ones, 0)).isEqualTo(terms * (terms + 1.0) / 2);
        assertThat(gradient)
                .isEqualTo(IntStream.rangeClosed(1, terms).asDoubleStream().toArray());
    }

    @Test
    void anInlineListMayHaveAHundredThousandNumbers() {
        int dimension = 100_000;
        String list = IntStream.range(0, dimension).mapToObj(i -> i + ".5").collect(Collectors.joining(", "));
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);

        assertThat(Formula.parse("dot([" + list + "], x)", steady(dimension))
                        .field()
                        .value(ones, 0))
                .isEqualTo(5e9);
    }

    @Test
    void aFormulaReadsOnlyTheCoordinatesThatItNames() {
        assertThat(Formula.parse("x1 + x2", steady(1_000_000)).field().value(new double[] {1, 2}, 0))
                .isEqualTo(3);
    }

    @Test
    void threadsDoNotDisturbEachOther() {
        Field field = Formula.parse("(x1 + 1)*(x1 - 1) + 1", steady(1)).field();

        assertThat(IntStream.range(0, 200_000)
                        .parallel()
                        .filter(i -> field.value(new double[] {i}, 0) != (double) i * i))
                .isEmpty();
    }
}
