package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.disk.Disk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the launchers ask of Java, for which a script stands in. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final Path DIST = Path.of("src/main/dist");
    private static final List<String> VARIABLES =
            List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");
    private static final List<String> COLLECTORS = List.of("Serial", "Parallel", "G1", "Z", "Shenandoah", "Epsilon");

    /** The Unix launcher adds this only with its own choice of collector. */
    private static final String OWN_COLLECTOR = "-XX:+UseParallelGC -XX:MaxNewSize";

    @TempDir
    Path folder;

    private Path home;

    @BeforeEach
    void install() throws IOException {
        home = folder.resolve("my programs");
        Disk.copy(DIST, home);
        Files.writeString(home.resolve("lib/fpinn.jar"), "classes");
        program("jdk/bin/java", """
                echo "$*" >> "$CALLS"
                for argument; do
                  case $argument in -XX:ArchiveClassesAtExit=*) [ -z "$FAIL" ] && : > "${argument#*=}" || exit 1 ;; esac
                done
                """);
        Files.writeString(folder.resolve("jdk/release"), "JAVA_VERSION=\"25\"\n");
    }

    @ParameterizedTest
    @FieldSource("VARIABLES")
    void aCollectorOfTheUsersIsTheOnlyOne(String variable) throws Exception {
        for (String collector : COLLECTORS) {
            assertThat(launch(Map.of(variable, "-Xss2m -XX:+Use" + collector + "GC"), "check"))
                    .singleElement()
                    .asString()
                    .doesNotContain(OWN_COLLECTOR);
        }
        assertThat(launch(Map.of(variable, "@options"), "check").getFirst()).doesNotContain(OWN_COLLECTOR);
        assertThat(launch(Map.of(variable, "-XX:+UseNUMA -XX:ParallelGCThreads=2"), "check")
                        .getFirst())
                .contains(OWN_COLLECTOR);
    }

    @Test
    void theWindowsLauncherLooksInTheSameVariablesForTheSameCollectors() throws IOException {
        List<String> lines = Files.readAllLines(DIST.resolve("bin/fpinn.cmd"));
        assertThat(lines)
                .filteredOn(line -> line.endsWith("set \"FPINN_COLLECTOR=\""))
                .singleElement()
                .asString()
                .contains(VARIABLES.stream().map(name -> "\"" + name + "=\"").toList())
                .contains(COLLECTORS.stream().map(name -> "+Use" + name + "GC").toList());
        assertThat(lines)
                .filteredOn(line -> line.contains(Main.class.getName()))
                .singleElement()
                .asString()
                .contains("%FPINN_COLLECTOR%")
                .doesNotContain("GC");
    }

    @Test
    void theBuildOfACheckoutKeepsAllOfTheUsersOptionsButTheCollector() throws Exception {
        Path checkout = folder.resolve("checkout");
        Disk.copy(DIST, checkout.resolve("framework/cli").resolve(DIST));
        Files.copy(Path.of("../../fpinn"), checkout.resolve("fpinn"));
        program("jdk/bin/javac", "");
        program("tools/mvn", "echo $_JAVA_OPTIONS >> \"$CALLS\"");
        program("checkout/framework/cli/target/fpinn/bin/fpinn", "echo $_JAVA_OPTIONS >> \"$CALLS\"");

        assertThat(calls(checkout.resolve("fpinn"), Map.of("_JAVA_OPTIONS", "-XX:+UseG1GC -Xss2m"), "check"))
                .containsExactly("-Xss2m", "-XX:+UseG1GC -Xss2m");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "serve", "sweep"})
    void theFirstCommandThatSolvesArchivesTheClassesOfASmallSolve(String command) throws Exception {
        assertThat(launch(Map.of(), command, "--help").getFirst()).doesNotContain("Archive");

        assertThat(launch(Map.of(), command))
                .satisfiesExactly(
                        first -> assertThat(first).contains("ArchiveClassesAtExit", "small-solve.yaml"),
                        second ->
                                assertThat(second).contains("SharedArchiveFile").endsWith(command));
        assertThat(home.resolve("cache").toFile().list()).hasSize(1);
        assertThat(launch(Map.of(), command)).singleElement().asString().contains("SharedArchiveFile");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdk/release", "my programs/lib/fpinn.jar"})
    void anotherJdkOrJarGetsAnArchiveOfItsOwn(String changed) throws Exception {
        launch(Map.of(), "run");
        Files.writeString(folder.resolve(changed), "JAVA_VERSION=\"25.0.1\"\n");

        assertThat(launch(Map.of(), "run")).hasSize(2);
    }

    @Test
    void aFailureToArchiveNeitherStopsTheCommandNorRepeats() throws Exception {
        assertThat(launch(Map.of("FAIL", "yes"), "run")).hasSize(2);
        assertThat(launch(Map.of(), "run")).singleElement().asString().doesNotContain("Archive");
    }

    @ParameterizedTest
    @FieldSource("VARIABLES")
    void aChoiceOfSharingTurnsTheArchiveOff(String variable) throws Exception {
        assertThat(launch(Map.of(variable, "-Xshare:auto"), "run").getFirst()).doesNotContain("Archive");
        assertThat(home.resolve("cache")).doesNotExist();
    }

    private void program(String name, String script) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + script);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    /** Returns the arguments of each start of Java. */
    private List<String> launch(Map<String, String> variables, String... arguments) throws Exception {
        return calls(home.resolve("bin/fpinn"), variables, arguments);
    }

    private List<String> calls(Path launcher, Map<String, String> variables, String... arguments) throws Exception {
        Path calls = Files.writeString(folder.resolve("calls"), "");
        List<String> command = new ArrayList<>(List.of("sh", launcher.toString()));
        command.addAll(List.of(arguments));
        Path log = folder.resolve("log");
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().retainAll(List.of("PATH"));
        environment.put("PATH", folder.resolve("tools") + ":" + environment.get("PATH"));
        environment.put("JAVA_HOME", folder.resolve("jdk").toString());
        environment.put("CALLS", calls.toString());
        environment.putAll(variables);
        int exitCode = builder.start().waitFor();
        assertThat(exitCode).as(Files.readString(log)).isZero();
        return Files.readAllLines(calls);
    }
}
