package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fpinn.internal.cli.Attempt.Effort;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The example plugins, loaded from their jars, are solved with no help from the framework. */
class OutsidePluginsTest {
    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(strings = {"truncated-kernel", "variable-order", "ellipsoid"})
    void gaussNewtonFindsTheExactSolution(String plugin) throws IOException {
        assertThat(number(run(plugin, "run.yaml", "gauss-newton", 25, 32), "relative_l2_error"))
                .isLessThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"truncated-kernel, run.yaml", "variable-order, exit-time.yaml", "ellipsoid, run.yaml"})
    void adamComesNearTheKnownAnswer(String plugin, String file) {
        new Attempt(loader(plugin), folder(plugin).resolve(file), "network")
                .assertSolves(Effort.network(0.3, 100, 8, 12).with("training.optimizer={type: adam, rate: 0.02}"));
    }

    static Stream<Attempt> forwardProblems() throws IOException {
        return onOtherMethods().stream().filter(attempt -> !attempt.name().equals("inverse"));
    }

    static Stream<Attempt> inverseProblems() throws IOException {
        return onOtherMethods().stream().filter(attempt -> attempt.name().equals("inverse"));
    }

    private static List<Attempt> onOtherMethods() throws IOException {
        List<Attempt> attempts = new ArrayList<>();
        for (String plugin : List.of("truncated-kernel", "variable-order", "ellipsoid")) {
            RunLoader loader = loader(plugin);
            try (Stream<Path> files = Files.list(folder(plugin))) {
                files.filter(file -> file.toString().endsWith(".yaml"))
                        .sorted()
                        .forEach(file -> attempts.addAll(Attempt.onEveryMethod(loader, file)));
            }
        }
        attempts.removeIf(attempt -> attempt.method().equals("network"));
        return attempts;
    }

    @ParameterizedTest
    @MethodSource("forwardProblems")
    void everyOtherMethodFindsTheKnownAnswer(Attempt attempt) {
        attempt.assertSolves(attempt.usualEffort());
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("inverseProblems")
    void everyOtherMethodFindsTheUnknown(Attempt attempt) {
        attempt.assertSolves(attempt.usualEffort());
    }

    @ParameterizedTest
    @CsvSource({"truncated-kernel, horizon, 0.5", "variable-order, middle, 1.2", "ellipsoid, alpha, 1"})
    void anInverseProblemFindsItsUnknown(String plugin, String unknown, double truth) throws IOException {
        JsonNode result = run(plugin, "inverse.yaml", "gauss-newton", 40, 48);
        assertThat(result.required("unknowns").required(unknown).asDouble()).isCloseTo(truth, withinPercentage(10));
    }

    private static Path folder(String plugin) {
        return Invocation.EXAMPLES.resolve("plugins").resolve(plugin);
    }

    private static RunLoader loader(String plugin) {
        return Services.of(Registry.load(List.of(folder(plugin).resolve("target"))))
                .loader();
    }

    private JsonNode run(String plugin, String file, String optimizer, int steps, int points) throws IOException {
        Path folder = folder(plugin);
        Invocation run = Invocation.fpinn(
                "run",
                folder.resolve(file),
                "--plugins=" + folder.resolve("target"),
                "--out=" + out,
                "--set=method=network",
                "--set=trial.network.width=12",
                "--set=training.optimizer=" + optimizer,
                "--set=training.steps=" + steps,
                "--set=training.points=" + points);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return new ObjectMapper().readTree(out.resolve("result.json").toFile());
    }

    private static double number(JsonNode result, String key) {
        return result.required(key).asDouble(Double.NaN);
    }
}
