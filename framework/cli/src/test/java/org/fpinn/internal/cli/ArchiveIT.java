package org.fpinn.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.plugin.Registry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Installs the archive as a user would: under a path with spaces, with a link to its launcher on PATH. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void install() throws Exception {
        String name = "fpinn-" + Registry.version();
        home = folder.resolve("my programs").resolve(name);
        Path archive = Path.of("target", name + ".zip").toAbsolutePath();
        assertThat(shell("unzip -q \"$1\" -d 'my programs'", archive).exitCode())
                .isZero();
        Path links = Files.createDirectory(folder.resolve("links"));
        Files.createSymbolicLink(links.resolve("fpinn"), links.relativize(home.resolve("bin/fpinn")));
    }

    @Test
    void anExampleIsSolvedWithNoWarningButTheIncubators() throws Exception {
        Invocation run = shell(
                "fpinn run \"$1\" --out 'first run' --set training.steps=2 --set training.points=8",
                home.resolve("examples/poisson-ball.yaml"));
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(folder.resolve("first run/result.json")).content().contains("relative_l2_error");
        assertThat(run.err()).contains("-bit vectors").doesNotContain("scalar kernels");
        assertThat(run.err().lines().filter(line -> line.matches("WARNING.*|SLF4J.*|.*VM warning.*")))
                .containsExactly("WARNING: Using incubator modules: jdk.incubator.vector");
        assertThat(home.resolve("bin/fpinn.cmd")).content().contains("\r\n");
    }

    @Test
    void theClassesOfASolveComeFromTheArchiveThatServeMakes() throws Exception {
        Invocation check = shell(
                "fpinn serve < /dev/null && JAVA_OPTS=-Xlog:class+load:file=classes.txt fpinn check \"$1\"",
                home.resolve("lib/small-solve.yaml"));
        assertThat(check.exitCode()).as(check.err()).isZero();
        assertThat(Files.readAllLines(folder.resolve("classes.txt")))
                .anyMatch(line -> line.contains(".plugins.splines.") && line.contains("shared objects file"));
    }

    @Test
    void aFilePastTheLimitsIsRefusedUnderASmallHeap() throws Exception {
        Files.writeString(folder.resolve("long.yaml"), "parameters: {c: [" + "1, ".repeat(1_100_000) + "]}");
        Invocation check = shell("JAVA_OPTS='-Xmx48m -XX:+UseSerialGC' fpinn check \"$1\"", "long.yaml");
        assertThat(check.err()).contains("long.yaml:1: a run file may hold at most 1,000,000 values");
        assertThat(check.exitCode()).isEqualTo(2);
    }

    @Test
    void splinesRunWithNoSchemeOptimizerOrBackendInstalled() throws Exception {
        Files.writeString(folder.resolve("line.yaml"), """
                domain: {type: ball, dimension: 1}
                equation: {terms: [{type: fractional-laplacian, alpha: 1}], source: 1, exact: sqrt(1 - x^2)}
                """);
        for (String kept : List.of("domains operators splines", "domains operators splines network")) {
            Invocation run = shell(
                    "rm -rf lean exit && cp -r \"$1\" lean && rm lean/plugins/* && for name in " + kept
                            + "; do cp \"$1\"/plugins/fpinn-$name-*.jar lean/plugins; done && lean/bin/fpinn run line.yaml --out exit",
                    home);
            assertThat(run.exitCode()).as(run.err()).isZero();
            assertThat(new ObjectMapper()
                            .readTree(folder.resolve("exit/result.json").toFile())
                            .required("relative_l2_error")
                            .asDouble())
                    .isLessThan(1e-6);
        }
    }

    @Test
    void thePythonPackageHasTheReadmeThatItNames() {
        assertThat(home.resolve("python/pyproject.toml")).content().contains("readme = \"README.md\"");
        assertThat(home.resolve("python/README.md")).isNotEmptyFile();
    }

    @Test
    void theShellCompletesACommand() throws Exception {
        String script =
                ". \"$1\"; COMP_WORDS=(fpinn sch); COMP_CWORD=1; COMP_LINE='fpinn sch'; _fpinn_load; echo \"${COMPREPLY[@]}\"";
        assertThat(shell(script, home.resolve("completion/fpinn.bash")).out()).isEqualTo("schema\n");
    }

    private static Invocation shell(String script, Object argument) throws IOException, InterruptedException {
        Path err = folder.resolve("err.txt");
        var builder = new ProcessBuilder("bash", "-c", script, "bash", argument.toString())
                .directory(folder.toFile())
                .redirectError(err.toFile());
        Map<String, String> environment = builder.environment();
        environment.put("PATH", folder.resolve("links") + ":" + environment.get("PATH"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.remove("TORNADOVM_HOME");
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Invocation(process.waitFor(), out, Files.readString(err));
    }

    @Test
    void everyLibraryHasItsLicenceAndIsInTheBillOfMaterials() throws IOException {
        List<String> listed = new ObjectMapper()
                .readTree(home.resolve("bom.json").toFile())
                .get("components")
                .valueStream()
                .map(component -> component.get("name").asText())
                .filter(name -> !name.startsWith("fpinn"))
                .toList();
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            assertThat(Stream.concat(
                            Stream.of("jts-core", "json-simple"),
                            jars.map(jar -> jar.getFileName().toString())
                                    .filter(name -> name.endsWith(".jar") && !name.startsWith("fpinn"))
                                    .map(name -> name.replaceFirst("-\\d.*", ""))))
                    .containsExactlyInAnyOrderElementsOf(listed);
        }
        assertThat(listed)
                .allSatisfy(name ->
                        assertThat(home.resolve("licenses").resolve(name)).isDirectoryContaining("glob:**/LICENSE*"));
    }

    @Test
    void aShapePastTheLimitIsRefusedUnderASmallHeap() throws Exception {
        Files.writeString(
                folder.resolve("coast.json"),
                "{\"type\": \"Polygon\", \"coordinates\": [[" + "[1,2],".repeat(10_000_000) + "[0,0]]]}");
        Files.writeString(
                folder.resolve("coast.yaml"),
                "domain: {type: polygon, file: coast.json}\nequation: {terms: [laplacian], source: 1}");
        Invocation check = shell("JAVA_OPTS=-Xmx512m fpinn check \"$1\"", "coast.yaml");
        assertThat(check.err()).contains("coast.json", "limit of 200000");
        assertThat(check.exitCode()).isEqualTo(2);
    }
}
