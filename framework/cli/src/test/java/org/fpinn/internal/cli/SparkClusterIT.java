package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.cli.Invocation.EXAMPLES;
import static org.fpinn.internal.cli.SweepResults.column;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs the installed launcher against a real cluster. The profile spark-cluster provides Spark. */
@EnabledIfSystemProperty(named = "fpinn.spark.jars", matches = ".+")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class SparkClusterIT {
    private static final Path PLUGIN = EXAMPLES.resolve("plugins/ellipsoid");
    private static final String SWEEP = """
            trial: {network: {width: 8, depth: 2}}
            training: {steps: 30, points: 16}
            sweep: [{seed: 0}, {seed: 1}, {equation.source: log(x1)}, {training.optimizer: adam}, {scheme: qe-mc}]
            """;

    @TempDir
    Path folder;

    private SparkCluster cluster;

    @AfterEach
    void stopTheCluster() throws InterruptedException {
        cluster.stop();
    }

    @Test
    void resultsEqualTheLocalOnesBitForBitThoughAWorkerIsKilled() throws Exception {
        cluster = new SparkCluster(Path.of(System.getProperty("fpinn.spark.jars")), folder);
        String master = cluster.start();
        Files.writeString(folder.resolve("study.yaml"), Files.readString(PLUGIN.resolve("inverse.yaml")) + SWEEP);
        Path data = Files.copy(PLUGIN.resolve("observations.csv"), folder.resolve("observations.csv"));
        Path local = folder.resolve("local");
        Path remote = folder.resolve("remote");
        assertThat(sweep("local").waitFor()).as(cluster.log("local")).isEqualTo(1);

        Path cutShort = Path.of(column(local, "folder").getFirst());
        Files.createDirectories(remote.resolve(cutShort).resolve("data"));
        for (String name : List.of("run.yaml", "data/observations.csv", "history.csv", "checkpoint.safetensors")) {
            Files.copy(
                    local.resolve(cutShort).resolve(name),
                    remote.resolve(cutShort).resolve(name));
        }

        Process sweep = sweep("remote", "--master=" + master);
        cluster.await(sweep, "remote", "(Connected)");
        // From here on, an executor can have the data only if they were shipped.
        Files.delete(data);
        cluster.await(sweep, "remote", "(completed after)");
        Running orphan = awaitNewCase(sweep);
        orphan.worker().destroyForcibly().waitFor();

        assertThat(sweep.waitFor()).as(cluster.log("remote")).isEqualTo(1);
        assertThat(column(remote, "status"))
                .as(cluster.log("remote"))
                .containsExactly("completed", "completed", "failed", "completed", "completed");
        assertThat(remote.resolve("spark.log")).content().contains("Lost executor", "Starting task 0.1 ");
        assertThat(folder.resolve("driver-jvm.log")).content().contains("Heap Max Capacity: 600M");
        assertThat(orphan.run().onExit()).succeedsWithin(1, TimeUnit.MINUTES);
        assertThat(column(remote, "message").get(2))
                .contains(column(local, "message").get(2));
        for (String name : List.of("folder", "loss", "relative_residual", "found.alpha", "standard_error.alpha")) {
            assertThat(column(remote, name)).isEqualTo(column(local, name)).doesNotContainNull();
        }
        assertThat(column(remote, "seconds").getFirst())
                .as("the time in the shipped checkpoint")
                .isEqualTo(column(local, "seconds").getFirst());
        for (int row : List.of(0, 1, 3, 4)) {
            Path run = Path.of(column(local, "folder").get(row));
            for (String name :
                    List.of("model.safetensors", "run.yaml", "data/observations.csv", "plots/solution.svg")) {
                assertThat(remote.resolve(run).resolve(name))
                        .hasSameBinaryContentAs(local.resolve(run).resolve(name));
            }
        }

        Files.copy(PLUGIN.resolve("observations.csv"), data);
        assertASignalEndsTheCasesOn(master);
    }

    private void assertASignalEndsTheCasesOn(String master) throws Exception {
        Process sweep =
                sweep("stopped", "--master=" + master, "--set=training.steps=100000000", "--set=sweep={seed: [0, 1]}");
        Running endless = awaitNewCase(sweep);
        sweep.destroy();
        assertThat(sweep.waitFor()).as(cluster.log("stopped")).isEqualTo(1);
        assertThat(column(folder.resolve("stopped"), "status")).containsExactly("pending", "pending");
        assertThat(folder.resolve("stopped/.stage")).doesNotExist();
        assertThat(endless.run().onExit()).succeedsWithin(1, TimeUnit.MINUTES);
    }

    private Process sweep(String out, String... options) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of("target/fpinn/bin/fpinn").toAbsolutePath().toString(),
                "sweep",
                "study.yaml",
                "--out=" + out,
                "--plugins=" + PLUGIN.resolve("target")));
        command.addAll(List.of(options));
        return cluster.launch(out, command);
    }

    private record Running(Process worker, ProcessHandle run) {}

    /** Waits for a case that has only just started, and so is far from its end. */
    private Running awaitNewCase(Process sweep) throws InterruptedException {
        List<ProcessHandle> before = ProcessHandle.current().descendants().toList();
        while (sweep.isAlive()) {
            for (Process worker : cluster.workers()) {
                Optional<ProcessHandle> run = worker.descendants()
                        .filter(process -> !before.contains(process))
                        .filter(process ->
                                process.info().commandLine().orElse("").contains(Main.class.getName()))
                        .findFirst();
                if (run.isPresent()) {
                    return new Running(worker, run.get());
                }
            }
            Thread.sleep(50);
        }
        throw new AssertionError("the sweep ended before a worker took another case");
    }
}
