package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Quality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The defaults, with short runs, against values from other methods. */
class AccuracyTest {
    @ParameterizedTest
    @CsvSource({
        "disc-wave, 120, 256, 2e-6",
        "ball-10d-wave, 60, 128, 1e-4",
        "ball-100d-wave, 60, 128, 5e-4",
        "ball-3d-relaxation, 60, 128, 1e-3",
        "disc-heating, 60, 128, 1e-3",
        "l-shape, 60, 128, 4e-3",
        "disc-exterior, 40, 128, 4e-3"
    })
    void referenceCasesAreMet(String name, int steps, int points, double bound) throws IOException {
        var run = Solving.load(
                Files.readString(Solving.REFERENCE.resolve(name + ".yaml")),
                "training.steps=" + steps,
                "training.points=" + points);
        Model model = Solving.solve(run, Iteration::model);
        int d = model.problem().domain().dimension();
        int time = model.problem().equation().time() == null ? 0 : 1;
        List<double[]> rows = Files.readAllLines(Solving.REFERENCE.resolve(name + ".csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        var expected = new ArrayRealVector(
                rows.stream().mapToDouble(row -> row[d + time]).toArray());
        double[] values = model.evaluate(
                rows.stream().map(row -> Arrays.copyOf(row, d)).toArray(double[][]::new),
                rows.stream().mapToDouble(row -> time * row[d]).toArray());
        assertThat(expected.getDistance(new ArrayRealVector(values)) / expected.getNorm())
                .isLessThan(bound);
    }

    /** On a disc of radius R at order 1, a constant source f gives u = (2 f / pi) sqrt(R^2 - |x - c|^2). */
    @ParameterizedTest
    @CsvSource({"1, 0, 1", "500, 4e6, 1e-6", "1e-4, 0, 1e12"})
    void sizesDoNotMatter(double radius, double center, double source) {
        String text = """
                parameters: {R: %s, c: %s, f: %s}
                domain: {type: ball, dimension: 2, radius: R, center: c}
                equation:
                  terms: [{type: fractional-laplacian, alpha: 1}]
                  source: f
                  exact: 2 * f / pi * sqrt(R^2 - (x - c)^2 - (y - c)^2)
                """.formatted(radius, center, source);
        assertThat(Solving.error(Solving.load(text))).isLessThan(1e-6);
    }

    /** An affine function is harmonic for orders above 1. */
    @Test
    void exteriorDataThatGrowAreContinuedInside() {
        String text = """
                domain: {type: box, dimension: 1, lower: 0, upper: 3}
                equation:
                  terms: [{type: fractional-laplacian, alpha: 1.2}]
                  exterior: x + 2
                  exact: x + 2
                training: {steps: 100, points: 64}
                """;
        assertThat(Solving.error(Solving.load(text))).isLessThan(1e-4);
    }

    /** The operator multiplies cos(k x) by |k|^alpha. */
    @Test
    void exteriorDataThatOscillateForEverAreNotAliased() {
        String text = """
                domain: {type: ball, dimension: 1}
                equation:
                  terms: [{type: fractional-laplacian, alpha: 0.6}, {type: reaction, formula: u^3}]
                  source: 2^0.6 * cos(2*x) + cos(2*x)^3
                  exterior: cos(2*x)
                  exact: cos(2*x)
                training: {steps: 150, points: 128}
                """;
        assertThat(Solving.error(Solving.load(text))).isLessThan(3e-3);
    }

    @ParameterizedTest
    @CsvSource({"x^2, 1.5", "x, 1", "abs(x)^0.7, 0.5", "exp(-x), 1.9"})
    void exteriorDataWithoutAnIntegralAreRefused(String exterior, double alpha) {
        String text =
                "{domain: {type: ball, dimension: 2}, equation: {terms: [{type: fractional-laplacian, alpha: %s}], exterior: %s}}"
                        .formatted(alpha, exterior);
        assertThatThrownBy(() -> Solving.load(text).plan())
                .hasMessageContaining("equation.exterior")
                .hasMessageContaining("grow too fast");
    }

    @Test
    void highDimensionsAreSolvedWithoutSymmetryToo() {
        String text = """
                domain: {type: ball, dimension: 40}
                equation: {terms: [{type: fractional-laplacian, alpha: 1.5}], solution: ball-anisotropic}
                trial: {symmetry: false}
                training: {steps: 80}
                scheme: {type: chord, nodes: 5, angles: 1}
                """;
        assertThat(Solving.error(Solving.load(text))).isLessThan(3e-3);
    }

    /** With no solution at all, the residual is the data. */
    @Test
    void anUntrainedSolutionHasARelativeResidualOf1AndAWarning() {
        String text =
                "{domain: {type: ball, dimension: 3}, equation: {terms: [{type: fractional-laplacian, alpha: 1}], source: 7}, training: {steps: 200, points: 2, optimizer: {type: adam, rate: 1e-12}}}";
        Quality quality = Solving.solve(Solving.load(text), Iteration::audit);
        assertThat(quality.relativeResidual()).isCloseTo(1, within(0.05));
        assertThat(quality.converged()).isFalse();
        assertThat(quality.complaints())
                .anySatisfy(complaint -> assertThat(complaint).contains("training.steps"));
    }

    @Test
    void aSourceThatNoPointMeetsIsNotTakenForZeroInSilence() {
        String text =
                "{domain: {type: box, dimension: 3}, equation: {terms: [{type: fractional-laplacian, alpha: 1}], source: 1e9 * (r2 < 1e-6)}, training: {points: 8}}";
        assertThat(Solving.solve(Solving.load(text), Iteration::audit).complaints())
                .anyMatch(warning -> warning.contains("almost no random point"));
    }

    /** At order 1 the operator maps sqrt(1 - x^2) U_n(x) to (n + 1) U_n(x), for the Chebyshev polynomials. */
    @Test
    void anIntervalIsSolvedBetweenTheSpectralNodesToo() {
        String text = """
                domain: {type: ball, dimension: 1}
                equation:
                  terms: [{type: fractional-laplacian, alpha: 1}]
                  source: 5 * (16*x^4 - 12*x^2 + 1)
                  exact: sqrt(1 - x^2) * (16*x^4 - 12*x^2 + 1)
                training: {steps: 200, points: 64}
                """;
        assertThat(Solving.error(Solving.load(text))).isLessThan(2e-5);
    }

    @Test
    void theResidualExposesASchemeTooCoarseForTheData() {
        String text =
                "{domain: {type: ball, dimension: 3}, equation: {terms: [{type: fractional-laplacian, alpha: 1}], source: cos(3*x)}, training: {steps: 100, points: 64}}";
        assertThat(Solving.solve(Solving.load(text), Iteration::audit).relativeResidual())
                .isLessThan(3e-4);
        assertThat(Solving.solve(Solving.load(text, "scheme.nodes=4"), Iteration::audit)
                        .relativeResidual())
                .isGreaterThan(1e-2);
    }
}
