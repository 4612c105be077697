package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.read.Sweep;
import org.fpinn.internal.runtime.wiring.Services;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The run files and the plugin jars of release 1.0, which every release must run. Never change or rebuild them. */
class FirstReleaseTest {
    private static final Path RELEASE = Path.of("src/test/resources/release-1.0");

    static List<Path> runFiles() throws IOException {
        try (Stream<Path> files = Files.walk(RELEASE)) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ellipsoid"})
    void aPluginOfThenServesSplines(String name) {
        Path folder = RELEASE.resolve("plugins").resolve(name);
        Solution u = new Solver(folder.resolve("run.yaml"))
                .plugins(folder)
                .set("trial", Map.of("space", "splines"))
                .set("training", Map.of())
                .set("accuracy", 1e-3)
                .solve();
        assertThat(u.relativeError().orElseThrow()).isLessThan(1e-3);
        assertThat(u.estimatedError()).isPresent();
    }

    @ParameterizedTest
    @MethodSource("runFiles")
    void aRunFileIsReadAndItsFirstCaseTrains(Path file) {
        RunLoader loader = file.startsWith(RELEASE.resolve("plugins"))
                ? Services.of(Registry.load(List.of(file.getParent()))).loader()
                : TinyRun.LOADER;
        List<Sweep.Case> cases = loader.loadSweep(file, List.of("training.steps=3", "training.points=8"))
                .cases();
        Run run = cases.getFirst().run().get();
        if (file.getFileName().toString().startsWith("apply-")) {
            // These have no data, since they are for fpinn apply.
            assertThat(run.yaml(run.plan().method())).contains("steps: 3\n");
        } else {
            TinyRun.assertTrains(run);
        }
    }
}
