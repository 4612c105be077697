package org.fpinn.internal.runtime.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fpinn.internal.runtime.formula.Scopes.everything;
import static org.fpinn.internal.runtime.formula.Scopes.steady;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fpinn.spi.Field;
import org.fpinn.spi.StateFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class SlopesTest {
    @ParameterizedTest
    @CsvFileSource(resources = "functions.csv", delimiter = ';')
    void functionsAndTheirSlopesMatchHighPrecisionValues(String text, double x, double value, double slope) {
        Field field = Formula.parse(text, steady(1)).field();

        assertThat(field.value(new double[] {x}, 0)).isCloseTo(value, within(2e-11 * Math.abs(value)));
        assertThat(gradient(field, x)[0]).isCloseTo(slope, within(2e-11 * Math.abs(slope)));
    }

    @Test
    void everyFunctionHasAReferenceValue() throws IOException {
        try (var in = getClass().getResourceAsStream("functions.csv")) {
            String table = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            assertThat(Calls.names())
                    .filteredOn(name -> !Calls.takesVectors(name)
                            && !Set.of("but_first", "but_last", "indices").contains(name))
                    .allSatisfy(name -> assertThat(table).contains("\n" + name + "("));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            max(1 - r2, 0)^6; 1
            max(1 - r2, 0)^6; 2
            max(1 - r2, 0)^0.75; 2
            max(0, 1 - r2)^0.75; 1
            sqrt(max(1 - r2, 0)); 2
            r2^0.75; 0
            exp(-norm(x)^3); 0
            hypot(x1, x2)^2; 0
            abs(x1)^1.5; 0
            if(r2 < 1, sqrt(1 - r2), 0); 2
            (x1 > 0)*sqrt(abs(x1))*x2; 0
            """)
    void theGradientIsZeroAndNotUndefinedWhereAKinkIsFlat(String text, double x1) {
        assertThat(gradient(Formula.parse(text, steady(2)).field(), x1, 0)).containsExactly(0, 0);
    }

    @Test
    void theReactionsDerivativeIsExact() {
        StateFunction reaction = Formula.parse("x1*u^3 - u + t", everything()).stateFunction();

        assertThat(reaction.derivative(2, new double[] {5, 0, 0}, 1)).isEqualTo(59);
        assertThat(Formula.parse("x1", everything()).stateFunction().derivative(2, new double[3], 1))
                .isZero();
    }

    @Test
    void gradientsOfRandomSmoothFormulasMatchDifferences() {
        Random random = new Random(7);
        for (int trial = 0; trial < 300; trial++) {
            String text = randomFormula(random, 4);
            Field exact = Formula.parse(text, steady(3)).field();
            Field differenced = (place, t) -> exact.value(place, t);
            double[] x = random.doubles(3, -0.5, 0.5).toArray();

            assertThat(gradient(exact, x)).as(text).containsExactly(gradient(differenced, x), within(1e-6));
        }
    }

    private static String randomFormula(Random random, int depth) {
        List<String> forms = depth == 0
                ? List.of("x1", "x2", "x3", "r2", "dot(c, x)", "alpha", "prod(1 - x^2)", "norm(x - c)")
                : List.of("(A + B)", "(A - B)", "A*B", "A/(2 + (B)^2)", "sin(A)", "-tanh(A)^3", "(2 + cos(A))^sin(B)");
        String form = forms.get(random.nextInt(forms.size()));
        return depth == 0
                ? form
                : form.replace("A", randomFormula(random, depth - 1)).replace("B", randomFormula(random, depth - 1));
    }

    private static double[] gradient(Field field, double... x) {
        double[] gradient = new double[x.length];
        Arrays.fill(gradient, Double.NaN);
        field.gradient(x, 0, 0.1, gradient);
        return gradient;
    }
}
