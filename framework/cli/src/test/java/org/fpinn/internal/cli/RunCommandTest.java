package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.fpinn;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    static final String PROBLEM = """
            domain: {type: ball, dimension: 1}
            equation:
              terms: [{type: fractional-laplacian, alpha: 1}]
              source: 1
              exact: sqrt(1 - r2)
            trial: {network: {width: 8, depth: 2}}
            training: {steps: 40, points: 16, tolerance: 0, threads: 1}
            """;

    private Path file;
    private Path out;

    @BeforeEach
    void writeProblem(@TempDir Path folder) throws IOException {
        file = Files.writeString(folder.resolve("problem.yaml"), PROBLEM);
        out = folder.resolve("new/out");
    }

    @Test
    void aRunWritesItsFolderOnceAndReportsOnStandardError() throws IOException {
        Invocation run = fpinn("run", file, "--out", out, "--set", "training.steps=30");

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("Completed after 30 steps", "relative L2 error", out.toString());
        assertThat(out.toFile().list())
                .contains(
                        "run.yaml",
                        "model.safetensors",
                        "checkpoint.safetensors",
                        "history.csv",
                        "result.json",
                        "report.html");
        String json = Files.readString(out.resolve("result.json"));
        JsonNode result = new ObjectMapper().readTree(json);
        assertThat(result.get("format_version").intValue()).isEqualTo(3);
        assertThat(result.get("status").textValue()).isEqualTo("completed");
        assertThat(result.get("steps").intValue()).isEqualTo(30);
        assertThat(result.get("backend").textValue()).isEqualTo("cpu");
        assertThat(result.get("seconds").doubleValue())
                .isGreaterThan(result.get("seconds_per_step").doubleValue());
        assertThat(result.get("relative_l2_error").doubleValue()).isStrictlyBetween(0.0, 1e-3);

        Invocation again = fpinn("run", file, "--out", out);
        assertThat(again.exitCode()).isEqualTo(2);
        assertThat(again.err()).contains("already holds result.json", "--resume");
        Invocation resumed = fpinn("run", out, "--resume");
        assertThat(resumed.exitCode()).isZero();
        assertThat(resumed.err()).contains("already complete");
        assertThat(out.resolve("result.json")).hasContent(json);
    }

    @Test
    void aReportThatCannotBeWrittenDoesNotFailTheRun() throws IOException {
        // A folder where the page's temporary file belongs makes that one write fail.
        Files.createDirectories(out.resolve(".report.html.partial/in the way"));

        Invocation run = fpinn("run", file, "--out", out, "--set", "training.steps=1");

        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).contains("report.html was not written");
        assertThat(out.resolve("result.json")).content().contains("completed");
    }

    @Test
    void aRefusedRunLeavesNoFolder() {
        Invocation run = fpinn("run", file, "--out", out, "--set", "equation.terms[0].alpha=2.3");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(out.getParent()).doesNotExist();
    }

    @Test
    void aSourceThatIsNotFiniteIsNamedWithAPoint() {
        Invocation run = fpinn("run", file, "--out", out, "--set", "equation.source=sqrt(x1)");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("source", "sqrt(x1)", "NaN", "-0.").doesNotContain("\tat ");
    }

    @Test
    void aFileCannotServeAsTheFolder() {
        Invocation run = fpinn("run", file, "--out", file);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("cannot be used as a run folder");
        assertThat(file).hasContent(PROBLEM);
    }

    @Test
    void aMissedAccuracyExitsWithOneAndKeepsTheBestSolution(@TempDir Path own) throws IOException {
        Path run = Files.writeString(own.resolve("spike.yaml"), """
        domain: {type: ball, dimension: 1}
        equation:
          terms: [{type: fractional-laplacian, alpha: 0.3}]
          source: abs(x - 0.21)^-0.3
        """);
        Invocation missed = Invocation.fpinn("run", run, "--out", own.resolve("missed"), "--set=accuracy=1e-9");
        assertThat(missed.exitCode()).as(missed.err()).isEqualTo(1);
        assertThat(missed.err()).contains("with splines", "estimated error", "where 1.0e-09 is wanted");
        assertThat(own.resolve("missed/result.json"))
                .content()
                .contains("\"space\": \"splines\"", "\"converged\": false");
        assertThat(own.resolve("missed/report.html"))
                .content()
                .contains("estimated error")
                .doesNotContain("is left out");
        assertThat(Invocation.fpinn("run", run, "--out", own.resolve("met"), "--set=accuracy=1e-2")
                        .exitCode())
                .isZero();
    }
}
