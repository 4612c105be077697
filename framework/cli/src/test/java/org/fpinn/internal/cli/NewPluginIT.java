package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Follows the README of each kind of new plugin with the installed command and a real Maven. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class NewPluginIT {
    private static final String FPINN =
            Path.of("target/fpinn/bin/fpinn").toAbsolutePath().toString();

    /** The accuracy in the method's run file, which is also the method's default. */
    private static final double ACCURACY = 1e-6;

    /** The equation {@code -u'' + k^2 u = 0}, whose solution is {@code sinh(k x) / sinh(k)}. */
    private static final String DECAY = """
            domain: {type: box, dimension: 1, lower: 0, upper: 1}
            equation:
              terms: [{type: laplacian}, {type: reaction, formula: k^2*u}]
              exterior: x
              exact: sinh(k*x)/sinh(k)
            accuracy: 1e-6
            """;

    @TempDir
    static Path parent;

    private static Path method;

    @BeforeAll
    static void buildAndRunTheMethod() throws Exception {
        method = built("my-method", "--kind=method");
        fpinn(method, "run", "run.yaml", "--out=first");
    }

    @Test
    void aNewOperatorBuildsPassesItsTestAndSolves() throws Exception {
        Path project = built("My Kernel");
        fpinn(project, "run", "run.yaml", "--out=first", "--set=training.steps=2", "--set=training.points=8");
        assertThat(project.resolve("first/run.yaml")).content().contains("my-kernel", "layered-laplacian");
    }

    @Test
    void aNewDomainGivesTheExactSolution() throws Exception {
        Path project = built("my-domain", "--kind=domain");
        fpinn(project, "run", "run.yaml", "--out=first", "--set=accuracy=1e-2");
        assertThat(project.resolve("first/run.yaml")).content().contains("my-domain", "spherical-shell");
        assertThat(trueError(project.resolve("first"))).isLessThan(1e-2);
    }

    @Test
    void aNewActivationGivesTheExactSolution() throws Exception {
        Path project = built("my-activation", "--kind=activation");
        fpinn(project, "run", "run.yaml", "--out=first", "--set=trial.network.width=8", "--set=training.points=32");
        assertThat(project.resolve("first/run.yaml")).content().contains("my-activation", "swish");
        assertThat(trueError(project.resolve("first"))).isLessThan(1e-3);
    }

    @Test
    void aNewMethodIsCheckedAndRefusesWithAReason() throws Exception {
        assertThat(fpinn(method, "check", "run.yaml")).contains("most-cells: 65536", "run.yaml is valid");
        List<String> evolution =
                withPlugin("check", "run.yaml", "--set=equation.time=first-order", "--set=equation.initial=1");
        assertThat(execute(method, 2, evolution)).contains("because the equation has a derivative in time");
    }

    @Test
    void aNewMethodSolvesAndGetsAReport() throws Exception {
        Path run = method.resolve("first");
        assertThat(result(run).required("space").asText()).isEqualTo("finite-differences");
        assertThat(result(run).required("estimated_error").asDouble()).isBetween(trueError(run), ACCURACY);
        assertThat(run.resolve("report.html")).content().contains("finite-differences", "The estimated absolute error");
    }

    @Test
    void aNewMethodIsEvaluatedWithItsErrorAndGradient() throws Exception {
        double x = 0.3;
        Files.writeString(method.resolve("points.csv"), "x\n" + x + "\n");
        List<String> table = fpinn(method, "eval", "first", "--points=points.csv", "--error", "--gradient")
                .lines()
                .dropWhile(line -> !line.equals("x,u,error,du_dx1"))
                .toList();
        double[] row = Arrays.stream(table.get(1).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(row[2]).isBetween(Math.abs(row[1] - (1 + x + Math.sin(Math.PI * x))), 10 * ACCURACY);
        // The slope of a chord errs by up to half of the spacing, which is 1e-3, times the curvature.
        assertThat(row[3]).isCloseTo(1 + Math.PI * Math.cos(Math.PI * x), within(5e-3));
    }

    /** The grids are so fine that the signal arrives before the last step, and that a rounding error would show. */
    @Test
    void aNewMethodResumesAfterAnInterruption() throws Exception {
        List<String> command = withPlugin(
                "run",
                "run.yaml",
                "--out=broken",
                "--resume",
                "--set=method.cells=500000",
                "--set=method.most-cells=2000000");
        Process process = builder(method, command).start();
        try (BufferedReader output = process.inputReader()) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.contains("step 1 ")) {
                    process.toHandle().destroy();
                }
            }
        }
        Path run = method.resolve("broken");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(result(run).required("status").asText()).isEqualTo("interrupted");

        assertThat(execute(method, 0, command)).containsPattern("Resuming after step [12]");
        assertThat(result(run).required("estimated_error").asDouble()).isBetween(trueError(run), ACCURACY);
    }

    @Test
    void aNewMethodStartsAfreshFromAnEarlierRunAndSaysSo() throws Exception {
        assertThat(fpinn(method, "run", "run.yaml", "--out=second", "--from=first", "--set=accuracy=1e-7"))
                .contains("starts afresh");
        assertThat(trueError(method.resolve("second"))).isLessThan(1e-7);
    }

    @Test
    void aNewMethodIsSweptBesideSplines() throws Exception {
        Files.writeString(method.resolve("sweep.yaml"), DECAY + """
                parameters: {k: 1}
                sweep: {parameters.k: [1, 3], method: [finite-differences, splines]}
                """);
        fpinn(method, "sweep", "sweep.yaml", "--out=sweep");
        List<String> methods = new ArrayList<>();
        try (var cases = Files.newDirectoryStream(method.resolve("sweep/cases"), Files::isDirectory)) {
            for (Path run : cases) {
                assertThat(trueError(run)).isLessThan(ACCURACY);
                methods.add(result(run).required("space").asText());
            }
        }
        assertThat(methods).containsExactlyInAnyOrder("finite-differences", "finite-differences", "splines", "splines");
    }

    @Test
    void aNewMethodFindsAnUnknown() throws Exception {
        double k = 3;
        Files.writeString(
                method.resolve("data.csv"),
                DoubleStream.of(0.2, 0.4, 0.6, 0.8)
                        .mapToObj(x -> x + "," + Math.sinh(k * x) / Math.sinh(k))
                        .collect(Collectors.joining("\n", "x,u\n", "\n")));
        Files.writeString(method.resolve("inverse.yaml"), DECAY + """
                unknowns: {k: {guess: 1, min: 0.1}}
                observations: {file: data.csv}
                method: finite-differences
                """);
        fpinn(method, "run", "inverse.yaml", "--out=inverse", "--set=equation.exact=null");
        assertThat(result(method.resolve("inverse")).requiredAt("/unknowns/k").asDouble())
                .isCloseTo(k, within(1e-4));
    }

    private static Path built(String name, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(FPINN, "new-plugin", name));
        command.addAll(List.of(flags));
        execute(parent, 0, command);
        Path project = parent.resolve(name);
        assertThat(execute(project, 0, List.of("mvn", "--batch-mode", "package")))
                .containsPattern("Tests run: [1-9]");
        return project;
    }

    private static JsonNode result(Path run) throws IOException {
        return new ObjectMapper().readTree(run.resolve("result.json").toFile());
    }

    private static double trueError(Path run) throws IOException {
        return result(run).required("relative_l2_error").asDouble();
    }

    private static String fpinn(Path project, String... arguments) throws IOException, InterruptedException {
        return execute(project, 0, withPlugin(arguments));
    }

    private static List<String> withPlugin(String... arguments) {
        List<String> command = new ArrayList<>(List.of(FPINN));
        command.addAll(List.of(arguments));
        command.add("--plugins=target");
        return command;
    }

    private static String execute(Path folder, int expectedExitCode, List<String> command)
            throws IOException, InterruptedException {
        Path log = parent.resolve("log.txt");
        int exitCode =
                builder(folder, command).redirectOutput(log.toFile()).start().waitFor();
        String output = Files.readString(log);
        assertThat(exitCode).as(output).isEqualTo(expectedExitCode);
        return output;
    }

    private static ProcessBuilder builder(Path folder, List<String> command) {
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().remove("TORNADOVM_HOME");
        // Maven ends before the optimizing compiler would repay its work.
        builder.environment().merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (given, more) -> given + " " + more);
        return builder;
    }
}
