package org.fpinn.internal.runtime.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Summable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummandsTest {
    private static Summable parse(String text) {
        return (Summable) Formula.parse(
                        text,
                        new Scope(8, Map.of(), Map.of("c", new double[] {1, -2, 0, 3, 1, 1, 0.5, 2}), true, List.of()))
                .field();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dot(c, cos(8*x + 1))",
                "-(x1*x2 - sum(x^3)/(2 + t))*exp(-r2) + 3",
                "x1*sum(sin(x))/(3 + x2)",
                "sin(dot(c, x))*(x1 - x2) - t",
                "(1 + r2)*(x1 + x2*(x3 - 0*x4))",
                "sum(if(but_first(x) > but_last(x), 1, indices(but_last(x))))"
            })
    void theTermsAddUpToTheFormula(String text) {
        Summable formula = parse(text);
        List<Summable.Summand> terms = formula.summands(3).orElseThrow();
        assertThat(terms).hasSizeGreaterThan(1).allMatch(term -> term.forms().size() <= 3);
        Random random = new Random(0);
        for (int trial = 0; trial < 20; trial++) {
            double[] x = random.doubles(8, -1, 1).toArray();
            double t = random.nextDouble();
            double sum = 0;
            for (Summable.Summand term : terms) {
                double norm = term.usesNorm() ? Vectors.dot(x, x) : Double.NaN;
                sum += term.function()
                        .value(
                                DoubleStream.concat(
                                                term.forms().stream()
                                                        .mapToDouble(form -> form.list() == null
                                                                ? x[form.coordinate()]
                                                                : Vectors.dot(form.list(), x)),
                                                DoubleStream.of(norm))
                                        .toArray(),
                                t);
            }
            assertThat(sum).isCloseTo(formula.value(x, t), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"prod(1 + x)", "sum(x^3)^2", "1/(9 + sum(x^3))", "sum(x^3)*sum(sin(x))"})
    void whatIsNoShortSumIsNotSplit(String text) {
        assertThat(parse(text).summands(3)).isEmpty();
    }
}
