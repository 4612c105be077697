package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The observations are closed forms: under the order 1 and a coefficient c, a source of 1 gives sqrt(1 - r2) / c on a line. */
class FitTest {
    @TempDir
    Path folder;

    private Solver solver(DoubleUnaryOperator observed, Object coefficient, double guess) throws IOException {
        var table = new StringBuilder("x1,u\n");
        for (int i = -39; i < 40; i += 2) {
            table.append(i / 40.0)
                    .append(',')
                    .append(observed.applyAsDouble(i / 40.0))
                    .append('\n');
        }
        return new Solver()
                .domain("ball", Map.of("dimension", 1))
                .term("fractional-laplacian", Map.of("alpha", 1, "coefficient", coefficient))
                .set("equation.source", 1)
                .set("unknowns.c", Map.of("guess", guess))
                .set("observations.file", Files.writeString(folder.resolve("observed.csv"), table));
    }

    private static double half(double x) {
        return Math.sqrt(1 - x * x) / 2;
    }

    @Test
    void noiseIsReportedAndIsNoPoorFit() throws IOException {
        Random random = new Random(5);
        Solution u = solver(x -> half(x) + 0.01 * random.nextGaussian(), "c", 1).solve();

        // The clean values spread by 0.11 about their mean.
        assertThat(u.misfit().orElseThrow()).isCloseTo(0.09, within(0.03));
        assertThat(u.warnings()).isEmpty();
        assertThat(u.unknowns().get("c"))
                .isCloseTo(2, within(3 * u.standardErrors().get("c")));
    }

    private Solution fit(String table) throws IOException {
        return solver(FitTest::half, "c", 1)
                .set("observations.file", Files.writeString(folder.resolve("own.csv"), table))
                .solve();
    }

    /** At x = 0, u is 1/c, so the weighted mean of the values gives c, and its standard error follows from theirs. */
    @Test
    void observationsAreWeighedByTheirStandardDeviations() throws IOException {
        Solution u = fit("x,u,Sigma (m)\n0,0.5,0.01\n0,0.51,0.02\n0,40,1000\n");
        double mean = (0.5e4 + 0.51 * 2500 + 40e-6) / 12500;

        assertThat(u.converged()).isTrue();
        assertThat(u.standardErrors().get("c")).isCloseTo(1 / Math.sqrt(12500) / mean / mean, withinPercentage(5));
        assertThat(u.unknowns().get("c"))
                .isCloseTo(1 / mean, within(0.1 * u.standardErrors().get("c")));
    }

    @Test
    void oneObservationGivesAnUncertaintyOnlyWithItsStandardDeviation() throws IOException {
        assertThat(fit("x,u\n0,0.5\n").warnings()).singleElement().asString().contains("too few for an uncertainty");

        Solution u = fit("x,u,sigma\n0,0.5,0.001\n");
        assertThat(u.warnings()).isEmpty();
        assertThat(u.standardErrors().get("c")).isCloseTo(0.004, withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"sigma | 0 | not positive", "sigma | n/a | holds 'n/a'", "station | 7 | ignored: 'station'"})
    void aColumnThatIsNotUsedIsNamed(String name, String cell, String note) throws IOException {
        Path file = Files.writeString(folder.resolve("own.csv"), "x,u," + name + "\n0,0.5,1\n0.6,0.4," + cell + "\n");
        Solution u =
                solver(FitTest::half, "c", 1).set("observations.file", file).solve(folder.resolve("run"));

        assertThat(u.unknowns().get("c")).isCloseTo(2, within(1e-5));
        assertThat(Files.readString(folder.resolve("run/result.json"))).contains(note);
    }

    @Test
    void aPoorFitHasNotConverged() throws IOException {
        assertThat(solver(x -> x + 1, "c", 1).solve().converged()).isFalse();
    }

    @Test
    void aWrongModelIsAPoorFit() throws IOException {
        assertThat(solver(x -> half(x) * (1 + 0.05 * x), "c", 1).solve().warnings())
                .anyMatch(warning -> warning.contains("the fit is poor") && warning.contains("pattern"));
        assertThat(solver(x -> x + 1, "c", 1).solve().warnings())
                .anyMatch(warning -> warning.contains("the fit is poor"));
    }

    @ParameterizedTest
    @CsvSource({"c, 2e9, 2", "c, 2e-9, 2", "1 + c*1e-9, 1, 1e9"})
    void aGuessNineOrdersOffStillFindsTheValue(String coefficient, double guess, double value) throws IOException {
        Solver solver = solver(FitTest::half, coefficient, guess);
        assertThat(solver.solve().unknowns().get("c")).isCloseTo(value, withinPercentage(1e-3));

        Solution network =
                solver.set("training.steps", 60).set("training.points", 32).solve();
        assertThat(network.unknowns().get("c")).isCloseTo(value, withinPercentage(1));
    }

    @Test
    void theUncertaintyIncludesTheSolversOwnError() throws IOException {
        Solution u = solver(FitTest::half, "c", 1.8)
                .set("scheme", "mc")
                .set("training.steps", 40)
                .set("training.points", 32)
                .solve();

        assertThat(u.unknowns().get("c"))
                .isCloseTo(2, within(3 * u.standardErrors().get("c")));
    }

    @Test
    void aRunFromAnotherStartsAtItsUnknowns() throws IOException {
        solver(FitTest::half, "c", 50).solve(folder.resolve("first"));
        List<Double> path = new ArrayList<>();
        solver(FitTest::half, "c", 50)
                .from(folder.resolve("first"))
                .onProgress(step -> path.add(step.unknowns().get("c")))
                .solve();

        assertThat(path.getFirst()).isCloseTo(2, within(1e-5));
    }

    @Test
    void aGuessThatIsSetCountsAboveTheEarlierRun() throws IOException {
        solver(FitTest::half, "c", 50).solve(folder.resolve("first"));
        List<Double> path = new ArrayList<>();
        solver(FitTest::half, "c", 50)
                .set("unknowns.c.guess", 7)
                .from(folder.resolve("first"))
                .onProgress(step -> path.add(step.unknowns().get("c")))
                .solve();

        assertThat(path.getFirst()).isEqualTo(7);
    }
}
