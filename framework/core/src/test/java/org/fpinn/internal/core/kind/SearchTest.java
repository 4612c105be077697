package org.fpinn.internal.core.kind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.internal.core.Examples;
import org.fpinn.internal.core.FormulaMethod;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Unknown;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SearchTest {
    private static final int COUNT = 21;
    private static final double[] X =
            IntStream.range(0, COUNT).mapToDouble(i -> -0.3 + 0.06 * i).toArray();
    private static final Unknown A = new Unknown("a", 1, -100, 100);
    private static final Unknown B = new Unknown("b", -1, -100, 100);

    private static Field straight(double[] p) {
        return (x, _) -> p[0] + p[1] * x[0];
    }

    private static Field decaying(double[] p) {
        return (x, _) -> p[0] * Math.exp(p[1] * x[0]);
    }

    private static Task task(Function<double[], Field> solution, double[] truth, double noise, Unknown... unknowns) {
        RandomGenerator random = new SplittableRandom(3);
        List<Observation> observations = Arrays.stream(X)
                .mapToObj(x -> new double[] {x})
                .map(x -> new Observation(x, 0, 0, solution.apply(truth).value(x, 0) + noise * random.nextGaussian()))
                .toList();
        return Examples.task(
                values -> Equations.of(Examples.steady(solution.apply(values.clone()), Field.ZERO)),
                new Goal.Inverse(List.of(unknowns), observations));
    }

    private static Search start(FormulaMethod.Style style, Task task, Map<String, Tensor> state) {
        FormulaMethod method = new FormulaMethod(style);
        return Search.start(method, method.plan(new FormulaMethod.Options(), task), state);
    }

    private static Search finish(Search search) {
        while (search.outcome(0).isEmpty()) {
            assertThat(search.steps()).isLessThan(500);
            search.step(0);
        }
        return search;
    }

    @ParameterizedTest
    @EnumSource(FormulaMethod.Style.class)
    void exactObservationsGiveTheTrueValues(FormulaMethod.Style style) {
        try (Search search =
                finish(start(style, task(SearchTest::decaying, new double[] {3, -2}, 0, A, B), Map.of()))) {
            assertThat(search.unknowns().get("a").value()).isCloseTo(3, within(1e-7));
            assertThat(search.unknowns().get("b").value()).isCloseTo(-2, within(1e-7));
            assertThat(search.audit().complaints()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(FormulaMethod.Style.class)
    void aSearchSettlesWithAsManyObservationsAsUnknowns(FormulaMethod.Style style) {
        Task all = task(SearchTest::straight, new double[] {3, -2}, 0, A, B);
        Task two = all.with(
                all.family(),
                new Goal.Inverse(
                        all.unknowns(),
                        List.of(
                                all.observations().getFirst(),
                                all.observations().getLast())));
        try (Search search = finish(start(style, two, Map.of()))) {
            assertThat(search.unknowns().get("b").value()).isCloseTo(-2, within(1e-6));
            assertThat(search.audit().doubts()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(FormulaMethod.Style.class)
    void aStraightLineGetsTheValuesAndStandardErrorsOfLinearRegression(FormulaMethod.Style style) {
        Task task = task(SearchTest::straight, new double[] {3, -2}, 0.05, A, B);
        double[] y = task.observations().stream().mapToDouble(Observation::u).toArray();
        double meanX = Arrays.stream(X).sum() / COUNT;
        double sxx = Arrays.stream(X).map(x -> (x - meanX) * (x - meanX)).sum();
        double slope = IntStream.range(0, COUNT)
                        .mapToDouble(i -> (X[i] - meanX) * y[i])
                        .sum()
                / sxx;
        double intercept = Arrays.stream(y).sum() / COUNT - slope * meanX;
        double variance = IntStream.range(0, COUNT)
                        .mapToDouble(i -> Math.pow(y[i] - intercept - slope * X[i], 2))
                        .sum()
                / (COUNT - 2);
        try (Search search = finish(start(style, task, Map.of()))) {
            assertMatches(
                    search.unknowns().get("a"), intercept, Math.sqrt(variance * (1.0 / COUNT + meanX * meanX / sxx)));
            assertMatches(search.unknowns().get("b"), slope, Math.sqrt(variance / sxx));
        }
    }

    /** A search may stop at 5% of a standard error, and may reuse sensitivities over a change of 3%. */
    private static void assertMatches(UncertainValue found, double value, double standardError) {
        assertThat(found.value()).isCloseTo(value, within(0.05 * standardError));
        assertThat(found.standardError()).isCloseTo(standardError, withinPercentage(3));
    }

    @ParameterizedTest
    @EnumSource(FormulaMethod.Style.class)
    void aSearchResumedAfterAnyStepEndsOnTheSameBits(FormulaMethod.Style style) {
        Task task = task(SearchTest::decaying, new double[] {3, -2}, 0.05, A, B);
        try (Search whole = finish(start(style, task, Map.of()));
                Search first = start(style, task, Map.of())) {
            while (first.outcome(0).isEmpty()) {
                first.step(0);
                try (Search resumed = finish(start(style, task, first.state()))) {
                    assertThat(resumed.unknowns()).isEqualTo(whole.unknowns());
                    assertThat(resumed.steps()).isEqualTo(whole.steps());
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(FormulaMethod.Style.class)
    void anUnknownWhoseTrueValueIsOutOfRangeEndsOnItsBoundWithAWarning(FormulaMethod.Style style) {
        Task task = task(SearchTest::straight, new double[] {3, -2}, 0, A, new Unknown("b", -1, -1.5, 0));
        try (Search search = finish(start(style, task, Map.of()))) {
            assertThat(search.unknowns().get("b").value()).isEqualTo(-1.5);
            assertThat(search.audit().warnings()).anyMatch(line -> line.contains("b ended on its bound"));
        }
    }

    @ParameterizedTest
    @EnumSource(FormulaMethod.Style.class)
    void unknownsThatActOnlyThroughTheirSumAreReportedAsIndistinguishable(FormulaMethod.Style style) {
        Task task = task(p -> (x, _) -> (p[0] + p[1]) * x[0], new double[] {3, -2}, 0, A, B);
        try (Search search = finish(start(style, task, Map.of()))) {
            assertThat(search.audit().warnings()).anyMatch(line -> line.contains("cannot tell the unknowns apart"));
        }
    }
}
