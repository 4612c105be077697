package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.fpinn.internal.runtime.solve.TinyRuns.LOADER;
import static org.fpinn.internal.runtime.solve.TinyRuns.STEPS;
import static org.fpinn.internal.runtime.solve.TinyRuns.contents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fpinn.api.Solver;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.store.History;
import org.fpinn.internal.runtime.store.Memory;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.Status;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.spi.ErrorMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
    @TempDir
    Path temporary;

    private TinyRuns runs;
    private Path out;

    @BeforeEach
    void writeProblem() throws IOException {
        runs = new TinyRuns(temporary.resolve("source"));
        out = temporary.resolve("out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"adam", "gauss-newton"})
    void aRunResumedAfterEveryStepEndsOnTheSameBits(String optimizer) {
        String choice = "training.optimizer=" + optimizer;
        Path unbroken = temporary.resolve("unbroken");
        Result expected = runs.finish(unbroken, choice);

        for (int step = 0; step < STEPS; step++) {
            Result result = runs.until(step, out, choice, "training.threads=" + (1 + step % 2));
            assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
            assertThat(result.steps()).isEqualTo(step);
        }
        Result result = runs.finish(out, choice, "training.threads=1");

        assertThat(out.resolve(RunFolder.MODEL)).hasSameBinaryContentAs(unbroken.resolve(RunFolder.MODEL));
        assertThat(result)
                .usingRecursiveComparison()
                .ignoringFields("seconds", "secondsPerStep", "totalSeconds", "countersPerStep")
                .isEqualTo(expected);
        History history = StoredRun.open(out, LOADER).history();
        History expectedHistory = StoredRun.open(unbroken, LOADER).history();
        assertThat(history.steps()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(history.seconds()).isSorted();
        assertThat(history.loss()).isEqualTo(expectedHistory.loss());
        assertThat(history.unknowns().get("strength"))
                .isEqualTo(expectedHistory.unknowns().get("strength"));
    }

    @Test
    void historyRowsBeyondTheCheckpointAreNotRepeated() throws IOException {
        runs.until(2, out);
        byte[] early = Files.readAllBytes(out.resolve(RunFolder.CHECKPOINT));
        runs.until(5, out);
        Files.write(out.resolve(RunFolder.CHECKPOINT), early);

        runs.finish(out);

        assertThat(Files.readAllLines(out.resolve(RunFolder.HISTORY)))
                .map(line -> line.substring(0, line.indexOf(',')))
                .containsExactly("step", "1", "2", "3", "4", "5", "6", "7", "8");
    }

    @Test
    void anEditedHistoryIsKeptAndDoesNotCostTheRun() throws IOException {
        runs.until(3, out);
        Files.writeString(out.resolve(RunFolder.HISTORY), "my notes");

        assertThat(runs.finish(out).status()).isEqualTo(Status.COMPLETED);
        assertThat(out.resolve("history.csv.old")).hasContent("my notes");
        assertThat(runs.said).anyMatch(line -> line.contains("lacks steps 1 to 3"));
    }

    @Test
    void aModelWhoseCheckpointIsGoneIsKept() throws IOException {
        runs.until(5, out);
        byte[] model = Files.readAllBytes(out.resolve(RunFolder.MODEL));
        Files.delete(out.resolve(RunFolder.CHECKPOINT));

        assertThat(runs.until(1, out).steps()).isEqualTo(1);
        assertThat(out.resolve("model.safetensors.old")).hasBinaryContent(model);
    }

    @Test
    void aCompleteRunGetsItsLostModelBackAndNothingElseChanges() throws IOException {
        Result first = runs.finish(out);
        var before = contents(out);
        Files.delete(out.resolve(RunFolder.MODEL));

        assertThat(runs.finish(out)).isEqualTo(first);
        assertThat(contents(out)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation: {terms: [{type: fractional-laplacian, alpha: 1}], source: exp(x)}",
                "equation: {terms: [laplacian], time: {type: first-order, until: 0.1}, initial: 1 - x^2}",
                "equation: {terms: [laplacian]}\neigenvalues: {count: 2}"
            })
    void splinesGetTheirLostModelBackWithItsEstimatedError(String problem) throws IOException {
        Path file = Files.writeString(
                temporary.resolve("line.yaml"), "domain: {type: ball, dimension: 1}\naccuracy: 1e-3\n" + problem);
        new Solver(file).solve(out);
        assertThat(StoredRun.open(out, LOADER).tensors().keySet()).anyMatch(name -> name.startsWith(ErrorMap.PREFIX));
        var before = contents(out);
        Files.delete(out.resolve(RunFolder.MODEL));

        new Solver(file).solve(out);

        assertThat(contents(out)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLostModelIsSolvedAgainIfTheLastCheckpointIsLostToo(boolean hasEarlierCheckpoint) throws IOException {
        Path checkpoint = out.resolve(RunFolder.CHECKPOINT);
        runs.until(2, out);
        byte[] early = Files.readAllBytes(checkpoint);
        runs.finish(out);
        byte[] model = Files.readAllBytes(out.resolve(RunFolder.MODEL));
        Files.delete(out.resolve(RunFolder.MODEL));
        Files.delete(checkpoint);
        if (hasEarlierCheckpoint) {
            Files.write(checkpoint, early);
        }

        assertThat(runs.finish(out).steps()).isEqualTo(STEPS);
        assertThat(out.resolve(RunFolder.MODEL)).hasBinaryContent(model);
        assertThat(Files.exists(out.resolve("result.json.old"))).isEqualTo(!hasEarlierCheckpoint);
    }

    @Test
    void resumingACompleteRunChangesNothing() throws IOException {
        Result first = runs.finish(out);
        var before = contents(out);

        assertThat(runs.finish(out)).isEqualTo(first);
        assertThat(contents(out)).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "equation.terms[0].alpha=1.25, equation.terms[0].alpha was 1",
        "equation.source=2*strength, equation.source was strength and is now 2*strength",
        "seed=7, seed was 0 and is now 7",
        "training.steps=9, training.steps was 8 and is now 9"
    })
    void aChangedRunIsNotResumed(String override, String change) throws IOException {
        runs.until(2, out);

        assertRefusedHarmlessly(() -> runs.finish(out, override), change);
    }

    @Test
    void changedObservationsAreNotResumed() throws IOException {
        runs.until(2, out);
        Files.writeString(runs.data(), "x1,u\n0,1.1\n0.6,0.8\n-0.8,0.6\n");

        assertRefusedHarmlessly(() -> runs.finish(out), "data/measured.csv has other contents");
    }

    @Test
    void theCheckpointOfAnotherRunIsNotResumed() throws IOException {
        Path other = temporary.resolve("other");
        runs.until(2, out);
        runs.until(2, other, "seed=1");
        Files.copy(
                other.resolve(RunFolder.CHECKPOINT),
                out.resolve(RunFolder.CHECKPOINT),
                StandardCopyOption.REPLACE_EXISTING);

        assertRefusedHarmlessly(() -> runs.finish(out), "seed was 1 and is now 0");
    }

    @Test
    void aTruncatedCheckpointIsRefused() throws IOException {
        runs.until(2, out);
        Path checkpoint = out.resolve(RunFolder.CHECKPOINT);
        Files.write(checkpoint, Arrays.copyOf(Files.readAllBytes(checkpoint), (int) Files.size(checkpoint) - 10));

        assertRefusedHarmlessly(
                () -> runs.finish(out), "checkpoint.safetensors: not a usable checkpoint: it is cut short by 10 bytes");
    }

    @Test
    void aFolderInUseIsRefusedUntilItIsFree() throws IOException {
        try (RunFolder _ = RunFolder.create(out)) {
            assertRefusedHarmlessly(() -> runs.finish(out.resolve("../out")), "another run is using this folder");
        }
        assertThat(runs.until(1, out).steps()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.yaml", "result.json", "history.csv", "model.safetensors", "report.html", "plots"})
    void noFileOfTheUsersIsOverwritten(String name) throws IOException {
        Files.writeString(Files.createDirectory(out).resolve(name), "mine");

        assertRefusedHarmlessly(() -> RunFolder.create(out), "already holds " + name);
    }

    @Test
    void aUsersOwnDataFolderIsNotOverwritten() throws IOException {
        Path mine =
                Files.writeString(Files.createDirectories(out.resolve("data")).resolve("measured.csv"), "mine");

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> runs.finish(out))
                .withMessageContaining("would overwrite");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void aMovedFolderEvaluatesAndRepeatsItsRunWithoutTheOriginalFiles() throws IOException {
        runs.finish(out);
        Files.delete(runs.data());
        Path moved = Files.move(out, temporary.resolve("moved away"));
        Path repeated = temporary.resolve("repeated");

        StoredRun stored = StoredRun.open(moved, LOADER);
        try (var solve = new Solve(stored.run(), LOADER)) {
            solve.inMemory(runs).save(repeated);
        }

        assertThat(stored.caution()).isEmpty();
        for (String name : List.of(RunFolder.RUN, RunFolder.MODEL, "data/measured.csv")) {
            assertThat(repeated.resolve(name)).hasSameBinaryContentAs(moved.resolve(name));
        }
    }

    @Test
    void anUnfinishedModelSaysSo() {
        runs.until(3, out);

        assertThat(StoredRun.open(out, LOADER).caution().orElseThrow()).contains("unfinished run, as of step 3");
    }

    @Test
    void aFolderOpensWithNewCommentsAndLineEndsButNotWithANewProblem() throws IOException {
        runs.until(1, out);
        Path runFile = out.resolve(RunFolder.RUN);
        for (Path file : List.of(runFile, out.resolve("data/measured.csv"))) {
            Files.writeString(file, Files.readString(file).replace("\n", "\r\n"));
        }
        Files.writeString(runFile, "# for the paper\n" + Files.readString(runFile));
        assertThat(StoredRun.open(out, LOADER).history().size()).isEqualTo(1);

        Files.writeString(runFile, Files.readString(runFile).replaceFirst("alpha: 1[.0]*", "alpha: 0.5"));
        assertRefusedHarmlessly(() -> StoredRun.open(out, LOADER), "equation.terms[0].alpha was 1");
    }

    @Test
    void aFaultyExactSolutionCostsOnlyTheError() {
        Result result = runs.finish(out, "equation.exact=log(x1)");

        assertThat(result.status()).isEqualTo(Status.COMPLETED);
        assertThat(result.relativeL2Error()).isNull();
        assertThat(result.warnings()).anyMatch(line -> line.startsWith("the error cannot be measured"));
    }

    /** Four matrices of 20,000 by 20,000 doubles take 11.9 GB. */
    @Test
    void aRunLargerThanTheHeapIsToldHowMuchToAskFor() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> Memory.require(
                        LOADER.load(
                                        temporary.resolve("source/problem.yaml"),
                                        List.of("training.points=20000", "training.optimizer=gauss-newton"))
                                .plan()
                                .plan(),
                        256L << 20))
                .withMessageContainingAll("about 12.", "256 MB", "training.points", "-Xmx18");
    }

    private void assertRefusedHarmlessly(ThrowingCallable action, String message) throws IOException {
        var before = contents(out);
        assertThatExceptionOfType(BadInputException.class).isThrownBy(action).withMessageContaining(message);
        assertThat(contents(out)).isEqualTo(before);
    }
}
