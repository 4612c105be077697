package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.EXAMPLES;
import static org.fpinn.internal.cli.Invocation.fpinn;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.fpinn.internal.cli.command.LocalRunner;
import org.fpinn.internal.runtime.read.Sweep;
import org.fpinn.internal.runtime.sweep.Job;
import org.fpinn.internal.runtime.sweep.SweepFolder;
import org.fpinn.internal.runtime.wiring.Services;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepCommandTest {
    private static final String PROBLEM = RunCommandTest.PROBLEM.replace("steps: 40", "steps: 6");

    @TempDir
    Path folder;

    private Path file;
    private Path out;

    @BeforeEach
    void nameTheFiles() {
        file = folder.resolve("study.yaml");
        out = folder.resolve("out");
    }

    @Test
    void eachCaseIsTheRunThatItsValuesStateAndTheReportAveragesOverSeeds() throws IOException {
        Invocation sweep = sweep("{training.points: [8, 12], seed: [0, 1, 1]}");

        assertThat(sweep.exitCode()).as(sweep.err()).isZero();
        assertThat(sweep.out()).isEmpty();
        assertThat(column("training.points")).containsExactly("8", "8", "12", "12");
        assertThat(column("status")).containsOnly("completed");
        Path alone = folder.resolve("alone");
        fpinn("run", file, "--out", alone, "--set=sweep=null", "--set=training.points=12", "--set=seed=1");
        assertThat(model(3)).hasSameBinaryContentAs(alone.resolve("model.safetensors"));
        assertThat(alone.resolve("result.json"))
                .content()
                .contains(String.format(Locale.ROOT, "\"relative_l2_error\": %s,", error(3)));

        // Of two values, the sample standard deviation is their distance over the root of 2.
        String cell = String.format(
                Locale.ROOT, "%.2e ± %.1e", (error(2) + error(3)) / 2, Math.abs(error(2) - error(3)) / Math.sqrt(2));
        assertThat(out.resolve("report.html"))
                .content()
                .contains("<td>12</td><td>2 of 2</td><td>" + cell, "#1 points=8", "#2 points=12")
                .contains(column("folder").getLast() + "/report.html");
        assertThat(out.resolve("plots").toFile().list()).contains("loss-1.pdf", "error-1.svg");
    }

    @Test
    void oneInvalidCaseStopsTheSweepBeforeAnythingIsWritten() throws IOException {
        for (Invocation refused : List.of(sweep("{equation.terms.0.alpha: [1, 2.3]}"), fpinn("check", file))) {
            assertThat(refused.exitCode()).isEqualTo(2);
            assertThat(refused.err()).contains("study.yaml:8:", "in the case equation.terms.0.alpha=2.3");
        }
        assertThat(out).doesNotExist();
        assertThat(fpinn("run", file, "--out", out).err()).contains("fpinn sweep FILE");
        assertThat(sweep("null").err()).contains("has nothing to sweep");
        assertThat(out).doesNotExist();
    }

    @Test
    void checkListsEachCaseOfANarrowedSweepOnce() throws IOException {
        Files.writeString(file, PROBLEM + "sweep: {training.points: [8, 12], seed: [0, 1, 2]}");

        Invocation check = fpinn("check", file, "--set=seed=5");

        assertThat(check.out().lines().filter(line -> line.startsWith("---")))
                .containsExactly("--- # training.points=8, seed=5", "--- # training.points=12, seed=5");
        assertThat(check.err()).contains("valid in every case (2)");
    }

    @Test
    void aFailedCaseLeavesTheOthersAloneAndValuesStayText() throws IOException {
        Invocation sweep = sweep("{equation.source: [log(x1), -(x1<b)], parameters.b: [2]}");

        assertThat(sweep.exitCode()).as(sweep.err()).isEqualTo(1);
        assertThat(sweep.err()).contains("1 completed, 1 failed").doesNotContain("\tat ");
        assertThat(column("status")).containsExactly("failed", "completed");
        assertThat(column("equation.source")).containsExactly("log(x1)", "'-(x1<b)");
        assertThat(column("message").getFirst()).contains("source");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("Only 1 of 2 cases completed", "-(x1&lt;b)")
                .doesNotContain("x1<b");
    }

    @Test
    void aSweepThatWasStoppedResumesOnTheSameBitsAndThenSkipsWhatIsDone() throws IOException {
        Files.writeString(file, PROBLEM + "sweep: {seed: [0, 1]}");
        stopAtTheFirstStep();
        assertThat(column("status")).containsExactly("interrupted", "pending");

        assertThat(fpinn("sweep", file, "--out", out).err()).contains("Resuming after step 1.", "2 completed");
        Path unbroken = folder.resolve("unbroken");
        fpinn("run", file, "--out", unbroken, "--set=sweep=null");
        assertThat(model(0)).hasSameBinaryContentAs(unbroken.resolve("model.safetensors"));

        String table = Files.readString(out.resolve("results.csv"));
        Invocation again = fpinn("sweep", file, "--out", out, "--set=training.threads=2");
        assertThat(again.exitCode()).isZero();
        assertThat(again.err()).contains("2 already done").doesNotContain("[1/");
        assertThat(out.resolve("results.csv")).hasContent(table);
    }

    @Test
    void aChangedSweepReusesWhatIsTheSameAndDestroysNothing() throws IOException {
        Files.writeString(folder.resolve("u.csv"), "x1,u\n0,1\n0.6,0.8\n");
        String inverse = "{observations: [u.csv], unknowns.c: [2], equation.source: [c]%s}";
        assertThat(sweep(inverse.formatted("")).exitCode()).isZero();
        Path first = model(0);
        byte[] bytes = Files.readAllBytes(first);
        assertThat(column("found.c")).doesNotContain("");

        assertThat(sweep(inverse.formatted(", seed: [0]")).err()).contains("1 already done");
        assertThat(out.resolve("earlier-1")).doesNotExist();
        String table = Files.readString(out.resolve("results.csv"));

        Files.writeString(folder.resolve("u.csv"), "x1,u\n0,2\n0.6,1.6\n");
        assertThat(sweep(inverse.formatted("")).err()).contains("[1/1]", "earlier-1");
        assertThat(model(0)).exists().isNotEqualTo(first);
        assertThat(first).hasBinaryContent(bytes);
        assertThat(out.resolve("earlier-1/results.csv")).hasContent(table);
    }

    @Test
    void aFolderWithAnothersTableOrInUseIsRefused() throws IOException {
        Path table = Files.writeString(Files.createDirectory(out).resolve("results.csv"), "mine");
        assertThat(sweep("{seed: [0]}").err()).contains("already holds results.csv");
        assertThat(out.toFile().list()).containsExactly("results.csv");
        assertThat(table).hasContent("mine");

        Files.delete(table);
        try (var _ = SweepFolder.take(out, List.of(), List.of())) {
            assertThat(sweep("{seed: [0]}").err()).contains("another sweep or run is using this folder");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "defaults"})
    void theExampleSweepsHoldThePapersProblems(String protocol) throws IOException {
        List<String> problems = new ArrayList<>();
        for (String table : List.of("poisson", "time")) {
            Path example = EXAMPLES.resolve("sweeps/" + table + "-" + protocol + ".yaml");
            for (Sweep.Case one : TinyRun.LOADER.loadSweep(example, List.of()).cases()) {
                Map<String, String> values = one.values();
                problems.add(String.join(
                        ",",
                        table.equals("time") ? "time-dependent" : table,
                        values.get("equation.solution").replaceFirst(".*-", ""),
                        String.valueOf(one.run().get().task().problem().domain().dimension()),
                        values.getOrDefault("equation.terms[0].alpha", "1.5")));
            }
        }
        List<String> paper = Files.readAllLines(EXAMPLES.resolve("reference/paper-tables.csv")).stream()
                .skip(1)
                .map(row -> row.replaceFirst("(,[^,]*){3}$", ""))
                .toList();
        assertThat(problems).hasSize(3 * 38).hasSameElementsAs(paper);
    }

    /** Asks for a stop as a signal would, when the first line of progress is printed. */
    private void stopAtTheFirstStep() {
        var runner = new AtomicReference<LocalRunner>();
        var err = new PrintWriter(new StringWriter()) {
            @Override
            public void println(Object line) {
                if (line.toString().contains("% step 1 ")) {
                    runner.get().requestStop();
                }
            }

            @Override
            public void print(String line) {
                println((Object) line);
            }
        };
        Sweep sweep = TinyRun.LOADER.loadSweep(file, List.of());
        try (SweepFolder held = SweepFolder.take(out, sweep.keys(), Job.all(sweep, Long.MAX_VALUE))) {
            assertThat(held.begin(TinyRun.LOADER)).isEmpty();
            runner.set(new LocalRunner(held, Services.of(TinyRun.REGISTRY), err));
            runner.get().run(held.unfinished());
        }
    }

    private Invocation sweep(String cases) throws IOException {
        return fpinn("sweep", Files.writeString(file, PROBLEM + "sweep: " + cases), "--out", out);
    }

    private List<String> column(String name) throws IOException {
        return SweepResults.column(out, name);
    }

    private double error(int row) throws IOException {
        return Double.parseDouble(column("relative_l2_error").get(row));
    }

    private Path model(int row) throws IOException {
        return out.resolve(column("folder").get(row)).resolve("model.safetensors");
    }
}
