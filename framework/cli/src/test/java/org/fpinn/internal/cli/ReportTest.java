package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.fpinn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String TINY = """
            trial: {network: {width: 8, depth: 2}}
            training: {steps: 2, points: 8, threads: 1}
            """;
    private static final String INTERVAL = """
            domain: {type: ball, dimension: 1}
            equation:
              terms: [{type: fractional-laplacian, alpha: 1}]
            """;

    @TempDir
    Path folder;

    private Invocation run(String text, String... more) throws IOException {
        Path file = Files.writeString(folder.resolve("run.yaml"), TINY + text);
        return fpinn(Stream.concat(Stream.of("run", file, "--out", out()), Stream.of(more))
                .toArray());
    }

    private Path out() {
        return folder.resolve("a&b");
    }

    private String page() throws IOException {
        return Files.readString(out().resolve("report.html"));
    }

    /** Returns the plots that the page links to, having checked that it refers to nothing else outside itself. */
    private List<String> plots() throws IOException {
        List<String> links = Pattern.compile("(?:href|src)=\"(?!data:)([^\"]*)")
                .matcher(page())
                .results()
                .map(link -> link.group(1))
                .toList();
        assertThat(links).allSatisfy(link -> assertThat(out().resolve(link)).isNotEmptyFile());
        return links.stream()
                .filter(link -> link.endsWith(".pdf"))
                .map(link -> link.replaceAll("plots/|\\.pdf", ""))
                .toList();
    }

    @Test
    void anEvolvingSolutionInHighDimensionsGetsSlicesAtSeveralTimesAndItsError() throws IOException {
        Invocation run = run("""
                domain: {type: ball, dimension: 300}
                equation:
                  time: {type: first-order, until: 2}
                  terms: [{type: fractional-laplacian, alpha: 1.5}]
                  source: 1
                  exact: t * (1 - r2)
                """);
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(plots())
                .containsExactly(
                        "solution",
                        "solution-other-plane",
                        "profile",
                        "time",
                        "estimated-error",
                        "error",
                        "loss",
                        "error-history");
        assertThat(page()).contains(">t = 0<", ">t = 2<", ">300</tspan>", "headline missed", "was not met");
    }

    @Test
    void anInverseProblemGetsItsResidualAndItsUnknownsHistoryAndTextStaysText() throws IOException {
        Files.writeString(folder.resolve("seen.csv"), "x,y,u\n0.2,0.3,0.1\n0.5,0.5,0.2\n");
        Invocation run = run("""
                parameters: {strength: 1}
                domain: {type: box, dimension: 2, lower: 0, upper: 1}
                equation:
                  terms: [{type: fractional-laplacian, alpha: 1.5}]
                  source: strength * (x<y)
                unknowns: {strength: {guess: 1}}
                observations: {file: seen.csv}
                """);
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(plots())
                .containsExactly(
                        "fit", "misfit", "solution", "profile", "estimated-error", "residual", "loss", "unknown-1");
        assertThat(page())
                .contains("(x&lt;y)", "<h1>a&amp;b</h1>", "The unknown strength.")
                .doesNotContain("x<y", "<script");
    }

    @Test
    void aRunThatFailedInAFormulaStillHasAReport() throws IOException {
        Invocation run = run("""
                domain: {type: ball, dimension: 1}
                equation:
                  terms: [{type: fractional-laplacian, alpha: 1}, {type: reaction, formula: 'exp(1e4*(u < -0.001))*u'}]
                  source: -1
                """);
        assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
        assertThat(plots()).containsExactly("solution", "loss");
        assertThat(page()).contains("diverged", "&quot;residual&quot; is left out", "<h2>Problem</h2>");
    }

    @Test
    void aReportThatCannotBeWrittenCostsNoResultAndResumingWritesIt() throws IOException {
        String text = INTERVAL + "  source: 1\n";
        run(text);
        assertThat(plots()).containsExactly("solution", "estimated-error", "residual", "loss");
        Path plots = out().resolve("plots");
        Files.move(plots, folder.resolve("elsewhere"));
        Files.writeString(plots, "mine");
        Invocation blocked = run(text, "--resume");
        assertThat(blocked.exitCode()).isZero();
        assertThat(blocked.err()).contains("report.html was not written", "a file is in the way");
        assertThat(plots).hasContent("mine");
        Files.delete(plots);
        run(text, "--resume");
        assertThat(plots()).hasSize(4);
    }
}
