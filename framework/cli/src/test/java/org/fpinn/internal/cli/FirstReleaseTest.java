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
import org.fpinn.internal.core.method.TaskSolver;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The run files and the plugin jars of release 1.0, which every release must run. Never change or rebuild them. */
class FirstReleaseTest {
    private static final Path RELEASE = Path.of("src/test/resources/release-1.0");

    static Stream<Path> filesToSolve() throws IOException {
        return runFiles().stream().filter(file -> !isForApply(file));
    }

    static Stream<Path> filesForApply() throws IOException {
        return runFiles().stream().filter(FirstReleaseTest::isForApply);
    }

    /** A file for fpinn apply has no data, so there is nothing to solve. */
    private static boolean isForApply(Path file) {
        return file.getFileName().toString().startsWith("apply-");
    }

    private static List<Path> runFiles() throws IOException {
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
    @MethodSource("filesForApply")
    void aFileForApplyIsRead(Path file) {
        Run run = TinyRun.LOADER.load(file, List.of("training.steps=3", "training.points=8"));
        assertThat(run.yaml(run.plan().method())).contains("steps: 3\n");
    }

    /** A wrong sign of the data or of the leading term leads away from the answer, from the first step on. */
    @ParameterizedTest
    @MethodSource("filesToSolve")
    void aFewStepsOfTheNetworkLeadTowardsTheKnownAnswer(Path file) {
        Run run = Attempt.firstCase(
                loader(file), file, List.of("training.steps=6", "training.points=16", "trial.network.width=12"));
        KnownAnswer answer = KnownAnswer.of(run, file);
        try (TaskSolver solver = run.plan().start(Map.of())) {
            double before = answer.deviationOf(solver).error();
            TinyRun.train(solver);
            assertThat(answer.deviationOf(solver).error())
                    .as("the error of %s", file)
                    .isLessThan(before);
        }
    }

    static Stream<Attempt> onLaterMethods() throws IOException {
        return filesToSolve()
                .flatMap(file -> Attempt.onEveryMethod(loader(file), file).stream())
                .filter(attempt -> !attempt.method().equals("network"));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("onLaterMethods")
    void everyLaterMethodFindsTheKnownAnswer(Attempt attempt) {
        attempt.assertSolves(attempt.usualEffort());
    }

    private static RunLoader loader(Path file) {
        return file.startsWith(RELEASE.resolve("plugins"))
                ? Services.of(Registry.load(List.of(file.getParent()))).loader()
                : TinyRun.LOADER;
    }
}
