package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.fpinn.api.DivergedException;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The true errors come from the independent values of examples/hard and examples/reference, or from closed forms. */
@Tag("slow")
class ErrorEstimateTest {
    private static final String WAVE = "reference/ball-10d-wave";

    @TempDir
    Path folder;

    private static Solver solver(String name, String settings) {
        Solver solver = new Solver(Solving.REFERENCE.resolveSibling(name + ".yaml"));
        for (String setting : settings.split(" ", -1)) {
            String[] parts = setting.split("=", 2);
            solver.set(parts[0], parts[1].matches("true|false") ? Boolean.valueOf(parts[1]) : parts[1]);
        }
        return solver;
    }

    /** The norms, over a problem's table, of the error and of its estimate, relative to the values less their mean. */
    private record Norms(double error, double estimate) {
        static Norms of(String name, Solution u) throws IOException {
            List<String> lines = Files.readAllLines(Solving.REFERENCE.resolveSibling(name + ".csv"));
            List<String> header = List.of(lines.getFirst().split(","));
            var expected = new SummaryStatistics();
            double error = 0;
            double estimate = 0;
            for (String line : lines.subList(1, lines.size())) {
                double[] row = Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                double[][] x = {Arrays.copyOf(row, u.dimension())};
                double t = header.contains("t") ? row[header.indexOf("t")] : 0;
                expected.addValue(row[header.indexOf("expected")]);
                error = Math.hypot(error, u.values(x, t)[0] - row[header.indexOf("expected")]);
                estimate = Math.hypot(estimate, u.errors(x, t)[0]);
            }
            double size = Math.sqrt(expected.getSecondMoment());
            return new Norms(error / size, estimate / size);
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            hard/growth, accuracy=1e-4
            hard/step, accuracy=1e-3
            hard/seedling-5d, training.windows=true training.steps=12 training.points=64
            hard/pairs-20d, trial.split=true training.steps=25 training.points=96
            reference/ball-10d-wave, scheme=mc training.steps=20 training.points=128
            reference/ball-3d-relaxation, equation.time.rule=gauss-jacobi equation.time.nodes=2 training.steps=25
            reference/ball-10d-wave, preset=paper trial.network.width=16 training.steps=100
            """)
    void theEstimateIsWithinAFactorOfThree(String name, String settings) throws IOException {
        Solution u = solver(name, settings).solve();
        Norms norms = Norms.of(name, u);

        assertThat(u.estimatedError().orElseThrow() / norms.error).isBetween(1 / 3.0, 3.0);
        assertThat(norms.estimate / norms.error).as("from point to point").isBetween(0.25, 4.0);
    }

    /** After so little work the estimate is cruder, and must err on the high side. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            hard/square, training.max-seconds=1e-9
            reference/ball-10d-wave, training.steps=40
            reference/ball-3d-relaxation, training.steps=25 training.points=128
            """)
    void aRunCutShortIsNotFlattered(String name, String settings) throws IOException {
        Solution u = solver(name, settings).solve();
        Norms norms = Norms.of(name, u);

        assertThat(u.estimatedError().orElseThrow() / norms.error).isBetween(1.0, 12.0);
        assertThat(norms.estimate / norms.error).as("from point to point").isGreaterThan(0.25);
    }

    /** The model misses the growth altogether, so it knows only that its relative error is about 1. */
    @Test
    void aModelThatIsWhollyWrongSaysSo() throws IOException {
        Solution u =
                solver("hard/growth", "training.steps=40 training.points=96").solve();

        assertThat(Norms.of("hard/growth", u).error).isGreaterThan(0.9);
        assertThat(u.estimatedError().orElseThrow()).isGreaterThan(0.5);
        assertThat(u.converged()).isFalse();
    }

    @Test
    void aLooseAccuracyStopsEarlyAndARunFromItGoesOn() throws IOException {
        Solution loose = solver(WAVE, "accuracy=0.03").solve(folder.resolve("loose"));
        Solution fine =
                solver(WAVE, "accuracy=1e-4").from(folder.resolve("loose")).solve();

        assertThat(loose.converged()).isTrue();
        assertThat(loose.steps())
                .isLessThan(solver(WAVE, "accuracy=1e-4").solve().steps());
        assertThat(Norms.of(WAVE, loose).error).isLessThan(0.03);
        assertThat(fine.converged()).isTrue();
        assertThat(Norms.of(WAVE, fine).error).isLessThan(1e-4);
        assertThat(Norms.of(WAVE, Solution.load(folder.resolve("loose")))).isEqualTo(Norms.of(WAVE, loose));
    }

    @Test
    void aRunFromAnotherStartsWhereThatEnded() {
        solver(WAVE, "training.steps=30").solve(folder);
        double[] firstLosses = new double[2];
        solver(WAVE, "training.steps=1")
                .onProgress(step -> firstLosses[0] = step.loss())
                .solve();
        solver(WAVE, "training.steps=1 equation.terms[0].alpha=0.801")
                .from(folder)
                .onProgress(step -> firstLosses[1] = step.loss())
                .solve();

        assertThat(firstLosses[1]).isLessThan(1e-3 * firstLosses[0]);
    }

    @Test
    void aRunInStagesResumesOnTheSameBits() throws IOException {
        // The tolerance ends the first stage far short of the accuracy.
        String settings = "accuracy=1e-4 training.tolerance=0.5 training.correction=false";
        Solution whole = solver(WAVE, settings).solve(folder.resolve("whole"));
        Solver broken = solver(WAVE, settings);
        broken.onProgress(step -> {
            if (step.step() == whole.steps() - 5) {
                broken.cancel();
            }
        });
        assertThat(broken.solve(folder.resolve("broken")).isComplete()).isFalse();
        broken.solve(folder.resolve("broken"));

        assertThat(solver(WAVE, settings + " training.stages=1").solve().converged())
                .isFalse();
        assertThat(Norms.of(WAVE, whole).error).isLessThan(2e-4);
        assertThat(folder.resolve("broken/model.safetensors"))
                .hasSameBinaryContentAs(folder.resolve("whole/model.safetensors"));
    }

    @Test
    void theCorrectionTakesOffMostOfTheError() throws IOException {
        Solution plain = solver(WAVE, "training.correction=false").solve();
        solver(WAVE, "training.correction=true").solve(folder);
        Solution corrected = Solution.load(folder);

        assertThat(Norms.of(WAVE, corrected).error).isLessThan(Norms.of(WAVE, plain).error / 3);
        assertThat(corrected.estimatedError().orElseThrow() / Norms.of(WAVE, corrected).error)
                .isBetween(0.3, 6.0);
    }

    @Test
    void theErrorIsLargeWhereTheModelExtrapolates() {
        Solution u = new Solver()
                .domain("ball", Map.of("dimension", 400))
                .term("fractional-laplacian", Map.of("alpha", 1))
                .set("equation.source", "cos(30*x1)")
                .set("training.sampling", "volume")
                .set("training.steps", 25)
                .solve();
        double[][] points = new double[3][400];
        points[0][1] = 0.9;
        points[1][0] = 0.9;
        points[2][0] = 1.1;

        double[] errors = u.errors(points, 0);

        assertThat(errors[1]).isGreaterThan(10 * errors[0]);
        assertThat(errors[2]).as("outside").isZero();
    }

    /** The solution is (1 + t) sqrt(1 - x^2), since the operator takes that root to 1. */
    @Test
    void theGradientIsThatOfTheClosedForm() {
        Solution u = new Solver()
                .domain("ball", Map.of("dimension", 1))
                .time("first-order", Map.of("until", 2))
                .term("fractional-laplacian", Map.of("alpha", 1))
                .set("equation.source", "1 + t + sqrt(1 - r2)")
                .set("equation.initial", "sqrt(1 - r2)")
                .solve();
        Random random = new Random(3);
        for (double t : new double[] {0, 0.7, 2}) {
            double x = random.nextDouble(-0.99, 0.99);
            double root = Math.sqrt(1 - x * x);
            assertThat(u.gradient(new double[] {x}, t))
                    .containsExactly(new double[] {-(1 + t) * x / root, root}, within(1e-5));
        }
        assertThat(u.gradient(new double[] {1}, 1)[0]).as("on the boundary").isNaN();
    }

    private static Solver line(String reaction, String space) {
        return new Solver()
                .domain("ball", Map.of("dimension", 1))
                .term("fractional-laplacian", Map.of("alpha", 1.5))
                .term("reaction", Map.of("formula", reaction))
                .set("trial.space", space);
    }

    private static List<String> complaints(Solver solver) {
        Solution u;
        try {
            u = solver.solve();
        } catch (DivergedException diverged) {
            u = diverged.lastGood();
        }
        assertThat(u.converged()).isFalse();
        return u.warnings();
    }

    /** Differences on 1,600 cells blow up near t = 0.053, and find the fold of the steady problem near 0.572. */
    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void aProblemWithNoAnswerIsNamed(String space) {
        Solver blowUp =
                line("-u^2", space).time("first-order", Map.of("until", 1)).set("equation.initial", "20*(1 - r2)");
        Solver fold = line("-0.575*exp(u)", space);
        if (space.equals("network")) {
            blowUp.set("training.windows", true).set("training.steps", 15).set("training.points", 48);
            fold.set("training.steps", 40).set("training.points", 64);
        }

        assertThat(complaints(blowUp)).anyMatch(warning -> warning.contains("blow up") && warning.contains("t = 0.05"));
        assertThat(complaints(fold)).anyMatch(warning -> warning.matches(".*(have no solution|may have none).*"));
        assertThatThrownBy(blowUp.set("equation.terms[0].coefficient", "x1")::solve)
                .hasMessageContaining("backward in time");
    }
}
