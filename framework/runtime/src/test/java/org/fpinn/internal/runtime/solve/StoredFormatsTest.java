package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fpinn.internal.runtime.solve.TinyRuns.LOADER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.read.Sweep;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.Safetensors;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.internal.runtime.store.TensorFile;
import org.fpinn.internal.runtime.sweep.Job;
import org.fpinn.internal.runtime.sweep.Row;
import org.fpinn.internal.runtime.sweep.SweepFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Users keep run folders for years, so every release must read these, which between them use every bundled domain,
 * set of features and optimizer. Opening one compares its model with the values stored in it. Never write them anew.
 */
public class StoredFormatsTest {
    public static final Path STORED = Path.of("src/test/resources/format-1");
    private static final int STORED_STEPS = 60;

    @Test
    void theStoredBallStillGivesItsClosedForm() {
        Solution u = Solution.load(STORED.resolve("ball"));

        assertThat(u.value(0.6, 0, 0)).isCloseTo(0.8 * 1.6, within(0.02));
        assertThat(u.value(0, 0, -0.8)).isCloseTo(0.6, within(0.02));
        assertThat(u.unknowns().get("strength")).isCloseTo(2, within(0.05));
    }

    @Test
    void theStoredPolygonStillMeetsItsInitialAndExteriorData() {
        Solution u = Solution.load(STORED.resolve("polygon"));

        assertThat(u.value(new double[] {0.5, 0.25}, 0)).isCloseTo(Math.exp(-0.3125), within(1e-9));
        assertThat(u.value(new double[] {1.5, 1.5}, 1)).isCloseTo(Math.exp(-5.5), within(1e-12));
    }

    /** The errors are those of the release that wrote the folder, when it resumed the same checkpoint for two steps. */
    @ParameterizedTest
    @CsvSource({
        "format-1/ball, 4.0e-4, 6.3e-5",
        "format-1/polygon, 0.38,",
        "format-1/box, 0.38,",
        "format-1/paper, 1.8, 0.713",
        "format-1/qe-mc, 1.04, 0.539",
        "format-2/ball, 4.0e-4, 6.3e-5",
        "format-2/qe-mc, 1.03, 0.530",
        "format-3/ball, 4.0e-4, 6.3e-5"
    })
    void aStoredRunResumesFromItsOwnRunFileAndEndsNoWorse(
            String name, double estimate, Double error, @TempDir Path copy) throws IOException {
        Path stored = STORED.resolveSibling(name);
        Disk.copy(stored, copy);
        double[] before = StoredRun.open(stored, LOADER).history().loss();

        Solution resumed = new Solver(STORED.resolveSibling(name + ".yaml")).solve(copy);

        assertThat(resumed.isComplete()).isTrue();
        assertThat(StoredRun.open(copy, LOADER).history().loss())
                .hasSize(STORED_STEPS + 2)
                .startsWith(before);
        assertThat(resumed.estimatedError().orElseThrow()).isLessThan(2 * estimate);
        if (error != null) {
            assertThat(resumed.relativeError().orElseThrow()).isLessThan(1.2 * error);
        }
    }

    @Test
    void aChangedFileDoesNotResumeAnEarlierFormat(@TempDir Path copy) throws IOException {
        Disk.copy(STORED.resolve("qe-mc"), copy);
        assertThatThrownBy(() -> new Solver(STORED.resolve("qe-mc.yaml"))
                        .set("scheme.sampling", "shared")
                        .solve(copy))
                .hasMessageContaining("scheme.sampling was separate and is now shared");
    }

    /** Other scales in the stored file stand for a release whose planning measured other ones. */
    @ParameterizedTest
    @CsvSource({"format-1/ball, model", "format-2/ball, checkpoint"})
    void storedWeightsKeepTheirScalesWhateverPlanningMeasures(String name, String kind, @TempDir Path copy)
            throws IOException {
        Disk.copy(STORED.resolveSibling(name), copy);
        Path file = copy.resolve(kind + ".safetensors");
        TensorFile contents = Safetensors.decode(kind, Files.readAllBytes(file));
        double[] scales = contents.tensors().get("scales").data();
        scales[0] *= 1.25;
        Files.write(file, Safetensors.encode(kind, contents));

        new Solver(copy.resolve(RunFolder.RUN)).solve(copy);

        assertThat(StoredRun.open(copy, LOADER)
                        .model()
                        .tensors()
                        .get("scales.solution")
                        .data())
                .containsExactly(scales[0]);
    }

    @Test
    void aStoredSweepKeepsItsFinishedCases(@TempDir Path copy) throws IOException {
        Disk.copy(STORED.resolve("sweep"), copy);
        Sweep sweep = LOADER.loadSweep(STORED.resolve("sweep.yaml"), List.of("sweep.seed=[0, 1, 2]"));
        try (var folder = SweepFolder.take(copy, sweep.keys(), Job.all(sweep, Long.MAX_VALUE))) {
            assertThat(folder.begin(LOADER)).isEmpty();
            assertThat(folder.rows()).extracting(Row::status).containsExactly("completed", "completed", "pending");
        }
    }

    /** Opening a folder checks its model against the values stored in it. The line's solution is t sqrt(1 - x^2). */
    @ParameterizedTest
    @ValueSource(strings = {"format-2/splines-line", "format-2/splines-plane", "format-3/splines-plane"})
    void storedSplinesOpenAndGoOn(String name, @TempDir Path copy) throws IOException {
        Disk.copy(STORED.resolveSibling(name), copy);
        Solution stored = Solution.load(copy);
        Solution resumed = new Solver(copy.resolve(RunFolder.RUN)).solve(copy);
        double[] x = Arrays.copyOf(new double[] {0.6, 0.3}, stored.dimension());
        double t = stored.dimension() == 1 ? 0.5 : 0;
        assertThat(resumed.isComplete()).isTrue();
        assertThat(resumed.steps()).isGreaterThan(stored.steps());
        assertThat(stored.value(x, t)).isCloseTo(stored.dimension() == 1 ? 0.4 : resumed.value(x, t), within(2e-3));
    }

    /** Opening a folder checks its model against the values stored in it. */
    @ParameterizedTest
    @ValueSource(strings = {"format-2/parts-in-windows", "format-2/data-features", "format-3/parts-in-windows"})
    void storedNetworksOfManyDimensionsOpenAndGoOn(String name, @TempDir Path copy) throws IOException {
        Disk.copy(STORED.resolveSibling(name), copy);
        int steps = Solution.load(copy).steps();
        Solution resumed = new Solver(STORED.resolveSibling(name + ".yaml")).solve(copy);
        assertThat(resumed.isComplete()).isTrue();
        assertThat(resumed.steps()).isGreaterThan(steps);
    }

    /** These runs solve for sqrt(1 - x^2) (1 + x/2). One was stopped in its second stage. */
    @ParameterizedTest
    @ValueSource(strings = {"format-2", "format-3"})
    void storedStagesGoOnAndAStoredErrorOpens(String format, @TempDir Path copy) throws IOException {
        Disk.copy(STORED.resolveSibling(format).resolve("stages"), copy);
        Solution resumed = new Solver(copy.resolve(RunFolder.RUN)).solve(copy);
        assertThat(resumed.isComplete()).isTrue();
        assertThat(resumed.value(0.6)).isCloseTo(1.04, within(1e-8));

        for (String name : List.of("format-2/corrected", "format-2/splines-error", "format-3/sine")) {
            Solution stored = Solution.load(STORED.resolveSibling(name));
            assertThat(stored.value(0.6)).isCloseTo(1.04, within(1e-4));
            assertThat(stored.errors(new double[][] {{0.6}}, 0)[0]).isStrictlyBetween(0.0, 1e-4);
        }
    }

    @Test
    void theErrorOfAModelOfFormat1IsEstimatedWhenItIsAskedFor() {
        Solution u = Solution.load(STORED.resolve("polygon"));

        assertThat(u.estimatedError()).isEmpty();
        assertThat(u.errors(new double[][] {{0.5, 0.25}}, 0.5)[0]).isStrictlyBetween(1e-5, 1.0);
    }

    /** The data are a Cauchy density that spreads and moves with the speed 1. */
    @ParameterizedTest
    @ValueSource(strings = {"format-2", "format-3"})
    void aStoredSearchOnSplinesWithExteriorDataGoesOn(String format, @TempDir Path copy) throws IOException {
        Disk.copy(STORED.resolveSibling(format).resolve("splines-inverse"), copy);
        assertThat(Solution.load(copy).value(new double[] {0.5}, 0.5)).isCloseTo(1 / 1.5, within(2e-3));
        assertThat(new Solver(copy.resolve(RunFolder.RUN))
                        .solve(copy)
                        .unknowns()
                        .get("speed"))
                .isCloseTo(1, within(1e-3));
    }

    /** The fields are a = 1001 - x^2, on a background, and b = 2 (1 - x^2). */
    @ParameterizedTest
    @ValueSource(strings = {"format-2/system", "format-2/system-network"})
    void aStoredSystemOpensAndGoesOn(String name, @TempDir Path copy) throws IOException {
        Disk.copy(STORED.resolveSibling(name), copy);
        for (Solution solution : List.of(Solution.load(copy), new Solver(copy.resolve(RunFolder.RUN)).solve(copy))) {
            assertThat(solution.field("a").value(0.5)).isCloseTo(1000.75, within(1e-3));
            assertThat(solution.field("b").value(0.5)).isCloseTo(1.5, within(1e-3));
        }
    }

    /** The first eigenvalue is that of Kulczycki, Kwasnicki, Malecki and Stos. */
    @ParameterizedTest
    @ValueSource(strings = {"format-2/spectrum", "format-2/spectrum-network", "format-3/spectrum-network"})
    void aStoredSpectrumOpensAndGoesOn(String name, @TempDir Path copy) throws IOException {
        Disk.copy(STORED.resolveSibling(name), copy);
        for (Solution solution : List.of(Solution.load(copy), new Solver(copy.resolve(RunFolder.RUN)).solve(copy))) {
            assertThat(solution.eigenvalues()[0]).isCloseTo(1.1577738837, within(1e-3));
        }
    }
}
