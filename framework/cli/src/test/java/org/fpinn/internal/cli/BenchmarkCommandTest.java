package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fpinn.internal.cli.Invocation.fpinn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BenchmarkCommandTest {
    @Test
    void aMissingPythonIsNamedWithTheCure() {
        Invocation run = fpinn("benchmark", "--python", "no-such-python");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err())
                .contains("no-such-python", "--python", "--no-peer")
                .doesNotContain("\tat ");
    }

    @Test
    void badOptionsAreRefusedBeforeAnyWork() {
        assertThat(fpinn("benchmark", "--steps", 0).exitCode()).isEqualTo(2);
        assertThat(fpinn("benchmark", "--dimensions", "3,0").err()).contains("--dimensions is 0");
        Invocation misspelt = fpinn("benchmark", "--backend", "tornadovn");
        assertThat(misspelt.exitCode()).isEqualTo(2);
        assertThat(misspelt.err()).contains("tornadovm");
        assertThat(misspelt.out()).isEmpty();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theRatioIsToTheFasterPeerAndAMissingOneIsOnlyAWarning(@TempDir Path folder) throws IOException {
        Path python = Files.writeString(folder.resolve("python"), """
            #!/bin/sh
            case "$2 $3" in
              *"import jax"*=1) echo '{"seconds_per_step": 1000}' ;;
              *"import jax"*) echo "No module named 'jax'"; exit 1 ;;
              *) echo '{"seconds_per_step": 3000}' ;;
            esac
            """);
        assertThat(python.toFile().setExecutable(true)).isTrue();
        Invocation run = Invocation.fpinn("benchmark", "--python", python, "--dimensions=1,2", "--steps=1");
        List<String[]> rows =
                run.out().lines().skip(1).map(line -> line.strip().split(" +")).toList();
        assertThat(Double.parseDouble(rows.get(0)[1]) * Double.parseDouble(rows.get(0)[4]))
                .isCloseTo(1000, withinPercentage(2));
        assertThat(Double.parseDouble(rows.get(1)[1]) * Double.parseDouble(rows.get(1)[4]))
                .isCloseTo(3000, withinPercentage(2));
        assertThat(run.err()).contains("warning: the JAX peer failed", "No module named 'jax'");
        assertThat(run.exitCode()).isZero();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theGridsTimeIsThatOfItsFirstAnswerWithinTheErrorOrElseABound(@TempDir Path folder) throws IOException {
        Path python = Files.writeString(folder.resolve("python"), """
        #!/bin/sh
        echo '{"seconds": 100, "extrapolated": 0.5}'
        echo '{"seconds": 200, "extrapolated": 0.005}'
        echo '{"seconds": 300, "extrapolated": 0.004}'
        """);
        assertThat(python.toFile().setExecutable(true)).isTrue();
        Invocation run = fpinn("benchmark", "--grid", "--python", python, "--errors=1e-2,1e-3");
        List<String[]> rows =
                run.out().lines().skip(1).map(line -> line.split(" +")).toList();
        assertThat(rows)
                .extracting(row -> row[0] + " " + row[3])
                .containsExactly("square 200.00", "square >300.00", "l-shape 200.00", "l-shape >300.00");
        assertThat(rows).allMatch(row -> Double.parseDouble(row[2]) > 0);
    }
}
