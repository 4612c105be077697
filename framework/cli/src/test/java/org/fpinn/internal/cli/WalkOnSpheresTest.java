package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fpinn.internal.core.check.Agreement;
import org.fpinn.internal.core.check.WalkOnSpheres;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WalkOnSpheresTest {
    private static final RunLoader LOADER =
            Services.of(Registry.load(List.of())).loader();

    /** The waves' values come from expansions in orthogonal polynomials, and the others from another code's walks. */
    @ParameterizedTest
    @ValueSource(strings = {"disc-wave", "ball-10d-wave", "disc-exterior", "square", "l-shape", "frame", "cube-10d"})
    void walksReproduceTheReferenceValues(String name) throws IOException {
        Path folder = Invocation.EXAMPLES.resolve("reference");
        Problem problem =
                LOADER.load(folder.resolve(name + ".yaml"), List.of()).task().problem();
        int d = problem.domain().dimension();
        for (String line : Files.readAllLines(folder.resolve(name + ".csv")).subList(1, 4)) {
            double[] row =
                    Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray();
            WalkOnSpheres.Mean mean = walk(problem, Arrays.copyOf(row, d), 8000);
            assertThat(mean.value()).isCloseTo(row[d], within(4 * Math.hypot(mean.standardError(), row[d + 1])));
            assertThat(mean.standardError()).isLessThan(0.01);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.02", "1, 1.5", "3, 1", "2, 1.97"})
    void walksAgreeWithAClosedFormOnAFarBallWithAVaryingCoefficient(int dimension, double alpha) {
        Run run = load(
                "{type: ball, dimension: " + dimension + ", center: 5e6, radius: 40}",
                "terms: [{type: fractional-laplacian, alpha: " + alpha
                        + ", coefficient: 2 + cos(x1)}], solution: ball-smooth");
        double[] x = new double[dimension];
        Arrays.fill(x, 5e6 + 10);
        WalkOnSpheres.Mean mean = walk(run.task().problem(), x, 5000);
        assertThat(mean.value())
                .isCloseTo(Math.pow(1 - dimension / 16.0, 1 + alpha / 2), within(4 * mean.standardError()));
        assertThat(mean.standardError()).isLessThan(0.02);
    }

    @Test
    void theStandardErrorIsTheSpreadOfRepeatedMeans() {
        // From the centre of an interval, a walk leaves to the right half the time.
        Problem problem = load(
                        "{type: box, dimension: 1}",
                        "terms: [{type: fractional-laplacian, alpha: 1}], exterior: x1 > 0")
                .task()
                .problem();
        assertThat(walk(problem, new double[1], 10_000).standardError()).isCloseTo(0.5 / 100, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time: {type: first-order, until: 1}, terms: [{type: fractional-laplacian, alpha: 1}]|depends on time",
                "terms: [{type: tempered-laplacian, alpha: 1, lambda: 2}]|tempered-laplacian",
                "terms: [{type: anisotropic-laplacian, alpha: 1, axes: true}]|anisotropic-laplacian",
                "terms: [{type: fractional-laplacian, alpha: 1}, {type: advection, velocity: 1}]|advection",
                "terms: [{type: fractional-laplacian, alpha: 1}, {type: reaction, formula: u}]|reaction",
                "terms: [{type: fractional-laplacian, alpha: 1}, {type: fractional-laplacian, alpha: 0.5}]|orders [1.0, 0.5]"
            })
    void otherProblemsAreRefusedWithTheReason(String equation, String reason) {
        Problem problem = load("{type: ball, dimension: 2}", equation + ", source: 1")
                .task()
                .problem();
        assertThatThrownBy(() -> new WalkOnSpheres(problem))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContainingAll("does not apply", reason);
    }

    @Test
    void noiseIsNotTakenForAnErrorButABiasIs() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            List<WalkOnSpheres.Mean> means = Stream.generate(
                            () -> new WalkOnSpheres.Mean(random.nextGaussian(50, 0.5), 0.5, 100))
                    .limit(16)
                    .toList();
            double[] values = new double[16];
            Arrays.fill(values, 50);
            assertThat(Agreement.of(values, means).leastError()).isZero();
            Arrays.fill(values, 52);
            assertThat(Agreement.of(values, means).leastError()).isBetween(0.02, 0.046);
        }
    }

    private static WalkOnSpheres.Mean walk(Problem problem, double[] x, int walks) {
        return new WalkOnSpheres(problem).at(x, OptionalInt.of(walks), new SplittableRandom(Arrays.hashCode(x)));
    }

    private static Run load(String domain, String equation) {
        return LOADER.loadText(
                "walk.yaml", "domain: " + domain + "\nequation: {" + equation + "}", Path.of("."), List.of(), Map.of());
    }
}
