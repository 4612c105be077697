package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.core.kind.UncertainValue;
import org.fpinn.internal.core.method.TaskSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Observations come from the closed form of the mean exit time from the ball, for alpha = 1.4 and c = 0.7. */
class InverseProblemTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"2, 0, 0.1", "10, 0, 0.1", "2, 0.01, 2", "10, 0.01, 2"})
    void orderAndCoefficientAreFoundTogether(int d, double noise, double percent) throws IOException {
        Map<String, UncertainValue> found = solve(d, noise, TaskSolver::unknowns);
        assertThat(found.get("alpha").value()).isCloseTo(1.4, withinPercentage(percent));
        assertThat(found.get("c").value()).isCloseTo(0.7, withinPercentage(percent));
        if (noise > 0) {
            assertThat(found.get("alpha").standardError())
                    .isBetween(Math.abs(found.get("alpha").value() - 1.4) / 4, 0.02);
        }
    }

    @Test
    void adamFindsThemToo() throws IOException {
        Map<String, UncertainValue> found = solve(
                2, 0, TaskSolver::unknowns, "training.optimizer=adam", "training.steps=3000", "training.points=16");
        assertThat(found.get("alpha").value()).isCloseTo(1.4, withinPercentage(1));
        assertThat(found.get("c").value()).isCloseTo(0.7, withinPercentage(1));
    }

    @Test
    void anUnknownHeldByItsBoundIsReported() throws IOException {
        assertThat(solve(2, 0, TaskSolver::audit, "unknowns.alpha.max=1.2").warnings())
                .anyMatch(warning -> warning.contains("alpha ended on its bound"));
    }

    @Test
    void unknownsThatOnlyActTogetherAreReported() throws IOException {
        assertThat(solve(2, 0, TaskSolver::audit, "equation.source=f", "unknowns.f={guess: 2}")
                        .warnings())
                .anyMatch(warning -> warning.contains("cannot tell the unknowns apart"));
    }

    @Test
    void aGuessThatRemovesTheExteriorDataIsRefused() {
        assertThatThrownBy(() -> solve(2, 0, TaskSolver::unknowns, "equation.exterior=g", "unknowns.g={guess: 0}"))
                .hasMessageContaining("guess another value");
    }

    private <T> T solve(int d, double noise, Function<TaskSolver, T> result, String... overrides) throws IOException {
        var random = new SplittableRandom(d);
        double height = Gamma.gamma(d / 2.0) / (0.7 * Math.pow(2, 1.4) * Gamma.gamma(1.7) * Gamma.gamma(d / 2.0 + 0.7));
        var table = new StringBuilder();
        for (int n = 0; n < 200; n++) {
            double radius = random.nextDouble();
            double[] x = new ArrayRealVector(
                            DoubleStream.generate(random::nextGaussian).limit(d).toArray())
                    .unitVector()
                    .mapMultiply(radius)
                    .toArray();
            Arrays.stream(x).forEach(coordinate -> table.append(coordinate).append(','));
            table.append(height * Math.pow(1 - radius * radius, 0.7) * (1 + noise * random.nextGaussian()))
                    .append('\n');
        }
        Path file = Files.writeString(folder.resolve("data.csv"), table);
        String text = """
                domain: {type: ball, dimension: %d}
                equation: {terms: [{type: fractional-laplacian, alpha: alpha, coefficient: c}], source: 1}
                unknowns: {alpha: {guess: 0.8, min: 0.1, max: 1.95}, c: {guess: 3, min: 0.01}}
                observations: {file: '%s'}
                training: {steps: 100, points: 48}
                trial: {network: {width: 16, depth: 3}}
                """.formatted(d, file);
        return Solving.solve(Solving.load(text, overrides), result);
    }
}
