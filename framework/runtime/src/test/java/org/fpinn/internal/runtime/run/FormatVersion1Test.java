package org.fpinn.internal.runtime.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fpinn.internal.runtime.run.TinyRuns.LOADER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Users keep run folders for years, so every release must read these, which between them use every bundled domain,
 * set of features and optimizer. Opening one compares its model with the values stored in it. Never write them anew.
 */
class FormatVersion1Test {
    static final Path STORED = Path.of("src/test/resources/format-1");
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

    @ParameterizedTest
    @ValueSource(strings = {"ball", "polygon", "box", "paper"})
    void aStoredRunResumesAndKeepsItsHistory(String name, @TempDir Path copy) throws IOException {
        Path stored = STORED.resolve(name);
        for (Path file : TinyRuns.contents(stored).keySet()) {
            Path target = copy.resolve(stored.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
        double[] loss = StoredRun.open(stored, LOADER).history().loss();

        Solution resumed = new Solver(copy.resolve(RunFolder.RUN)).solve(copy);

        assertThat(resumed.isComplete()).isTrue();
        assertThat(loss).hasSize(STORED_STEPS);
        assertThat(StoredRun.open(copy, LOADER).history().loss())
                .hasSize(STORED_STEPS + 2)
                .startsWith(loss);
    }
}
