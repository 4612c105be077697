package org.fpinn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    private static final Solution BALL = Solution.load(Path.of("src/test/resources/format-1/ball"));

    @TempDir
    Path folder;

    @Test
    void aReportIsWrittenForASolutionThatWasNeverSaved() {
        new Solver()
                .domain("ball", Map.of("dimension", 1))
                .term("fractional-laplacian", Map.of("alpha", 1))
                .source((x, t) -> 1 + x[0])
                .set("training.steps", 2)
                .solve()
                .saveReport(folder.resolve("new"));
        assertThat(folder.resolve("new/report.html"))
                .content()
                .contains("weighted residual", "<svg")
                .doesNotContain("is left out");
        assertThat(folder.resolve("new/plots/solution.pdf")).isNotEmptyFile();
    }

    /** The stored solution is sqrt(1 - r2) (1 + x1). */
    @Test
    void aSliceHoldsTheSolutionAlongItsAxis() throws IOException {
        BALL.saveGrid(folder.resolve("u.csv"), 3, new int[] {2}, new double[] {0.6, 0, 0});
        List<String> lines = Files.readAllLines(folder.resolve("u.csv"));
        assertThat(lines).hasSize(4).startsWith("x1,x2,x3,u");
        assertThat(Double.parseDouble(lines.get(2).replaceFirst(".*,", ""))).isCloseTo(0.8 * 1.6, within(0.02));
        BALL.saveGrid(folder.resolve("u.npy"), 4);
        assertThat(folder.resolve("u.npy")).hasSize(128 + 8 * 4 * 4 * 4);
    }

    @Test
    void aGridThatMakesNoSenseIsRefusedAndLeavesNoFile() {
        Path file = folder.resolve("u.npy");
        assertThatIllegalArgumentException().isThrownBy(() -> BALL.saveGrid(folder.resolve("u.txt"), 3));
        assertThatIllegalArgumentException().isThrownBy(() -> BALL.saveGrid(file, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> BALL.saveGrid(file, 3, new int[] {3}, new double[3]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BALL.saveGrid(file, 3, new int[] {0}, new double[3], 0.5));
        assertThat(folder).isEmptyDirectory();
    }
}
