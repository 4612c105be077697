package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ends real processes badly. They save after every step, so most kills land inside a write. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 30, unit = TimeUnit.MINUTES)
@Tag("slow")
class RunProcessTest {
    /** Each kill costs a JVM's start; {@code -Dfpinn.kills=50} searches harder. */
    private static final int KILLS = Integer.getInteger("fpinn.kills", 3);

    private static final int KILLED = 128 + 9;
    private static final int STEPS = 60 * KILLS;

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();
    private Path file;
    private Path out;

    @BeforeEach
    void writeProblem() throws IOException {
        file = Files.writeString(
                folder.resolve("problem.yaml"), RunCommandTest.PROBLEM.replace("steps: 40", "steps: " + STEPS));
        out = folder.resolve("out");
    }

    @AfterEach
    void endProcesses() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"adam", "gauss-newton"})
    void aRunKilledAtManyMomentsEndsOnTheSameBits(String optimizer) throws Exception {
        String choice = "--set=training.optimizer=" + optimizer;
        Path unbroken = folder.resolve("unbroken");
        assertThat(start("", unbroken, choice).waitFor()).as(log()).isZero();

        var random = new SplittableRandom(optimizer.hashCode());
        List<Integer> exitCodes = new ArrayList<>();
        for (int kill = 0; kill < KILLS; kill++) {
            Process process = start("", out, choice, "--checkpoint-seconds=0");
            // The first kill falls as the folder is set up, and the last as the results are written.
            awaitRows(process, kill == KILLS - 1 ? STEPS : kill * STEPS / KILLS);
            LockSupport.parkNanos(random.nextInt(3_000_000));
            exitCodes.add(process.destroyForcibly().waitFor());
            assertThat(exitCodes).as(log()).isSubsetOf(KILLED, 0);
        }
        assertThat(exitCodes).startsWith(KILLED, KILLED);
        assertThat(start("", out, choice).waitFor()).as(log()).isZero();

        assertThat(out.resolve("model.safetensors")).hasSameBinaryContentAs(unbroken.resolve("model.safetensors"));
        assertThat(historyWithoutTimes(out)).isEqualTo(historyWithoutTimes(unbroken));
        assertEveryStepIsListedOnce(STEPS);
    }

    @Test
    void aRunningProcessHoldsItsFolderAndSavesItsStateOnASignal() throws Exception {
        String endless = "--set=training.steps=100000000";
        Process process = start("", out, endless, "--checkpoint-seconds=0.2");
        awaitRows(process, 1);

        Invocation second = Invocation.fpinn("run", file, "--out", out, "--resume", endless);
        process.destroy();

        assertThat(second.exitCode()).isEqualTo(2);
        assertThat(second.err()).contains("another run is using this folder");
        assertThat(process.waitFor()).isEqualTo(1);
        int steps = historyWithoutTimes(out).size();
        assertThat(log()).contains("Interrupted after " + steps + " step", "--resume");
        assertThat(out.resolve("result.json"))
                .content()
                .contains("\"status\": \"interrupted\"", "\"steps\": " + steps + ",");
        assertEveryStepIsListedOnce(steps);
    }

    @Test
    void aDiskThatFillsUpLosesNothing() throws Exception {
        // A limit on the size of a file fails a write half-way, as a full disk does. The history outgrows this one.
        String[] options = {"--set=training.steps=600", "--set=training.optimizer=adam"};
        Process full = start("ulimit -f 16;", out, options[0], options[1], "--checkpoint-seconds=0");

        assertThat(full.waitFor()).as(log()).isEqualTo(1);
        assertThat(log())
                .contains("history.csv: cannot be written", "last checkpoint is intact")
                .doesNotContain("\tat ");
        assertThat(start("", out, options).waitFor()).as(log()).isZero();
        assertThat(log()).contains("Resuming after step");
        assertEveryStepIsListedOnce(600);
    }

    private Process start(String shellPrefix, Path into, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", "-c", shellPrefix + " exec \"$@\"", "sh"));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Djava.io.tmpdir=" + folder));
        command.add("-Dfpinn.bundled="
                + Path.of("../runtime/target/classes/META-INF/fpinn/plugins").toAbsolutePath());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("run", file.toString(), "--resume", "--out", into.toString()));
        command.addAll(List.of(options));
        started.add(new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start());
        return started.getLast();
    }

    private void awaitRows(Process process, int rows) throws Exception {
        Path history = out.resolve("history.csv");
        while (process.isAlive()
                && !(rows == 0
                        ? Files.exists(out)
                        : Files.exists(history) && Files.readAllLines(history).size() > rows)) {
            Thread.sleep(5);
        }
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }

    private void assertEveryStepIsListedOnce(int steps) throws IOException {
        assertThat(historyWithoutTimes(out))
                .map(row -> Integer.valueOf(row.substring(0, row.indexOf(','))))
                .isEqualTo(IntStream.rangeClosed(1, steps).boxed().toList());
    }

    private static List<String> historyWithoutTimes(Path run) throws IOException {
        return Files.readAllLines(run.resolve("history.csv")).stream()
                .skip(1)
                .map(row -> row.replaceFirst(",[^,]*", ""))
                .toList();
    }
}
