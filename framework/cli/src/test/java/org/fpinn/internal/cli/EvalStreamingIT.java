package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.fpinn;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class EvalStreamingIT {
    private static final int ROWS = 1_000_000;

    @Test
    void aMillionRowsPassThroughAHeapThatCouldNotHoldThem(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("run.yaml"), """
                domain: {type: ball, dimension: 2}
                equation: {terms: [{type: fractional-laplacian, alpha: 1.5}], source: 1}
                trial: {network: {width: 4, depth: 2}}
                training: {steps: 1, points: 8}
                """);
        Path run = folder.resolve("run");
        assertThat(fpinn("run", file, "--out", run).exitCode()).isZero();
        List<String> rows =
                IntStream.range(0, ROWS).mapToObj(i -> "0." + i + " 0").toList();
        Path points = Files.write(folder.resolve("points.txt"), rows);

        ProcessBuilder builder = new ProcessBuilder("target/fpinn/bin/fpinn", "eval", run.toString(), "--points", "-")
                .redirectInput(points.toFile())
                .redirectError(folder.resolve("err.txt").toFile());
        builder.environment().put("JAVA_OPTS", "-Xmx40m");
        Process eval = builder.start();

        try (BufferedReader out = eval.inputReader()) {
            assertThat(out.lines().count()).isEqualTo(ROWS + 1);
        }
        assertThat(eval.waitFor())
                .as(Files.readString(folder.resolve("err.txt")))
                .isZero();
    }
}
