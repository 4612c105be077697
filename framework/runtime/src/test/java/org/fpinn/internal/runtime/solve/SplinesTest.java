package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.api.DivergedException;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.store.StoredRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplinesTest {
    private static final Path HARD = Path.of("../../examples/hard");
    private static final String LINE = "{type: ball, dimension: 1}";
    private static final String HALF = "{type: fractional-laplacian, alpha: 1}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "allen-cahn, 3e-5",
        "fisher-front, 3e-5",
        "growth, 2e-6",
        "pulse, 3e-4",
        "seasons, 3e-5",
        "seedling, 2e-6",
        "step, 1e-5",
        "helmholtz, 1e-3",
        "corridor, 4e-4"
    })
    void aHardProblemMeetsItsReferenceWithTheDefaults(String name, double target) throws IOException {
        Solution u = new Solver(HARD.resolve(name + ".yaml")).solve();
        List<String> lines = Files.readAllLines(HARD.resolve(name + ".csv"));
        List<String> header = List.of(lines.getFirst().split(",", -1));
        double difference = 0;
        double size = 0;
        for (String line : lines.subList(1, lines.size())) {
            double[] row = Arrays.stream(line.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double expected = row[header.indexOf("expected")];
            difference = Math.hypot(
                    difference,
                    u.value(Arrays.copyOf(row, u.dimension()), header.contains("t") ? row[header.indexOf("t")] : 0)
                            - expected);
            size = Math.hypot(size, expected);
        }
        assertThat(difference / size).isLessThan(target);
        assertThat(u.warnings()).isEmpty();
    }

    /** Each rests on the half Laplacian of sqrt(1 - x^2), which is 1, or on a manufactured solution. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: ball, dimension: 1, center: 5e6, radius: 10} | terms: [HALF], source: 1e-200, exact: 1e-200*sqrt(100-(x-5e6)^2)
        LINE | terms: [HALF, {type: reaction, formula: u^3}], source: 1e3 + 1e9*(1-r2)^1.5, exact: 1e3*sqrt(1-r2)
        LINE | terms: [{type: fractional-laplacian, alpha: 0.5}], exterior: cos(3*x), source: sqrt(3)*cos(3*x), exact: cos(3*x)
            LINE | time: {type: first-order, until: 2}, terms: [HALF, {type: advection, velocity: 1}], exterior: (1+t)/((1+t)^2+(x-t)^2), initial: 1/(1+x^2), exact: (1+t)/((1+t)^2+(x-t)^2)
            LINE | time: {type: caputo, gamma: 0.6, until: 3}, terms: [{type: fractional-laplacian, alpha: 1, coefficient: 1+0.9*sin(4*t+x)}], source: t*(1+0.9*sin(4*t+x))+t^0.4/gamma(1.4)*sqrt(1-r2), exact: t*sqrt(1-r2)
            LINE | time: first-order, terms: [{type: fractional-laplacian, alpha: 1.5}, {type: advection, velocity: cos(9*t)}], exterior: x - sin(9*t)/9, initial: x, exact: x - sin(9*t)/9
            {type: box, lower: [0, 0], upper: [2, 1]} | terms: [{type: fractional-laplacian, alpha: 1.4}], exterior: 101325 + x - 2*y, exact: 101325 + x - 2*y
            LINE | terms: [HALF], source: 8*sin(8*acos(x))/sqrt(1-r2), exact: sin(8*acos(x))
        LINE | time: {type: caputo, gamma: 0.1, until: 1}, terms: [{type: fractional-laplacian, alpha: 0.2}], solution: ball-time-singular
        LINE | time: {type: caputo, gamma: 0.95, until: 1}, terms: [{type: fractional-laplacian, alpha: 1.95}, {type: advection, velocity: 3}], solution: ball-time-smooth
        LINE | time: {type: first-order, until: 100}, terms: [HALF], source: exp(-400*(t-71.3)^2)*(1 - 800*(t-71.3)*sqrt(1-r2)), exact: exp(-400*(t-71.3)^2)*sqrt(1-r2)
        {type: ball, dimension: 2} | terms: [{type: fractional-laplacian, alpha: 0.6}], solution: ball-anisotropic
        """)
    void theErrorIsSmallAndNoMoreThanThriceItsEstimate(String domain, String equation) throws IOException {
        Solution u = solver(domain.replace("LINE", LINE), equation.replace("HALF", HALF))
                .solve();
        assertThat(u.relativeError().orElseThrow())
                .isLessThan(1e-6)
                .isLessThan(3 * u.estimatedError().orElseThrow() + 1e-10);
    }

    /** Green's function of the half Laplacian is log((1 + sqrt(1 - y^2)) / |y|) / pi from the centre. */
    @Test
    void aNeedleBetweenTheFirstPointsIsFoundOverALargeBackground() throws IOException {
        Solution u = solver(
                        LINE, "terms: [" + HALF + "], exterior: 101325, source: 'if(abs(x - 0.3) < 0.0002, 2500, 0)'")
                .solve();
        assertThat(u.value(0) - 101325).isCloseTo(Math.log((1 + Math.sqrt(0.91)) / 0.3) / Math.PI, within(1e-6));
    }

    /** The equation is linear, so switching a source off adds minus the response to switching it on. */
    @Test
    void aSourceThatIsSwitchedOffUnderCaputoObeysSuperposition() throws IOException {
        String equation = "time: {type: caputo, gamma: 0.4, until: 2}, terms: [" + HALF + "], source: ";
        Solution on = solver(LINE, equation + "1").solve();
        Solution off = solver(LINE, equation + "'if(t < 0.7, 1, 0)'").solve();
        double[] x = {0.3};
        assertThat(off.value(x, 1)).isCloseTo(on.value(x, 1) - on.value(x, 0.3), within(2e-6));
    }

    /** The expected value is from a Galerkin method in Jacobi polynomials. */
    @Test
    void theExitTimeFromAWellIsFoundThoughItsOperatorIsNearlySingular() throws IOException {
        Solution u = solver(
                        LINE,
                        "terms: [{type: fractional-laplacian, alpha: 1.5, coefficient: 0.03}, {type: advection, velocity: x}], source: 1")
                .solve();
        assertThat(u.value(0)).isCloseTo(79.4167, within(1e-3));
    }

    /** In an endless strip of half width w, the half Laplacian's exit time from the middle is w. */
    @Test
    void aSlantedStripThatIsThinnerThanACellIsMet() throws IOException {
        Solver solver = solver(
                "{type: polygon, vertices: [[0.006, -0.008], [1.606, 1.192], [1.594, 1.208], [-0.006, 0.008]]}",
                "terms: [" + HALF + "], source: 1");
        Solution u = solver.onProgress(_ -> solver.cancel()).solve();
        for (double along = 0.6; along < 1.4; along += 0.07) {
            assertThat(u.value(0.8 * along, 0.6 * along)).isCloseTo(0.01, within(2e-4));
        }
    }

    /** The expected values are quadratures of the disc's Poisson kernel. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1   | if(norm(x - [10, 0]) < 0.5, 1, 0) | 8.0205935e-5 | 1e-5
        1.2 | if(x > 0.3, 1, 0)                 | 0.43037963 | 1e-3
        """)
    void theChanceOfLandingOnATargetIsThatOfPoissonsKernel(double alpha, String target, double expected, double error)
            throws IOException {
        Solution u = solver(
                        "{type: ball, dimension: 2}",
                        "terms: [{type: fractional-laplacian, alpha: " + alpha + "}], exterior: '" + target + "'")
                .set("accuracy", 10 * error)
                .solve();
        assertThat(u.value(0, 0) / expected).isCloseTo(1, within(error));
    }

    /** With a drift c at order 1, the exit time is (1 + x)^q (1 - x)^(1 - q) / sqrt(1 + c^2), for q = 1/2 + arctan(c) / pi. */
    @Test
    void aFlowAsStrongAsTheJumpsTiltsTheBoundaryPowers() throws IOException {
        double q = 0.5 + Math.atan(2) / Math.PI;
        Solution u = solver(LINE, "terms: [" + HALF + ", {type: advection, velocity: 2}], source: 1")
                .solve();
        assertThat(u.value(0.5)).isCloseTo(Math.pow(1.5, q) * Math.pow(0.5, 1 - q) / Math.sqrt(5), within(1e-8));
    }

    /** The observations are of the closed form, strength / Gamma(1 + alpha) (1 - x^2)^(alpha / 2). */
    @Test
    void unknownsAreFoundFromFarAwayAndAResumedSearchEndsOnTheSameBits() throws IOException {
        Files.writeString(
                folder.resolve("seen.csv"),
                "x1,u\n"
                        + DoubleStream.of(-0.9, -0.4, 0, 0.3, 0.7)
                                .mapToObj(x -> x + "," + 3e-4 / Gamma.gamma(2.4) * Math.pow(1 - x * x, 0.7) + "\n")
                                .collect(Collectors.joining()));
        Solver solver = new Solver(Files.writeString(folder.resolve("run.yaml"), """
        unknowns: {a: {guess: 0.5, min: 0.1, max: 1.9}, strength: {guess: 1e5}}
        observations: seen.csv
        domain: {type: ball, dimension: 1}
        equation: {terms: [{type: fractional-laplacian, alpha: a}], source: strength}
        """));
        Solution unbroken = solver.solve();
        assertThat(unbroken.warnings()).isEmpty();
        assertThat(unbroken.unknowns().get("a")).isCloseTo(1.4, within(1e-7));
        assertThat(unbroken.unknowns().get("strength")).isCloseTo(3e-4, within(1e-10));
        solver.onProgress(_ -> solver.cancel());
        Solution broken = solver.solve(folder.resolve("broken"));
        while (!broken.isComplete()) {
            broken = solver.solve(folder.resolve("broken"));
        }
        assertThat(broken.unknowns()).isEqualTo(unbroken.unknowns());
    }

    @Test
    void aBlowUpIsNotCalledSolved() throws IOException {
        Solver solver = solver(
                LINE,
                "time: first-order, terms: [" + HALF + ", {type: reaction, formula: -u^2}], initial: 100*(1 - r2)");
        assertThatThrownBy(solver::solve)
                .isInstanceOf(DivergedException.class)
                .hasMessageContainingAll("blow up", "t = 0.010");
    }

    @ParameterizedTest
    @ValueSource(strings = {"step", "helmholtz"})
    void aRunResumedAfterEveryRoundOnOtherThreadsEndsOnTheSameBits(String name) {
        Solver solver =
                new Solver(HARD.resolve(name + ".yaml")).set("accuracy", 2e-3).set("training.threads", 1);
        int rounds = solver.solve(folder.resolve("unbroken")).steps();
        solver.onProgress(_ -> solver.cancel());
        for (int round = 1; round <= rounds; round++) {
            assertThat(solver.solve(folder.resolve("broken")).steps()).isEqualTo(round);
            solver.set("training.threads", 2);
        }
        assertThat(rounds).isGreaterThan(1);
        assertThat(StoredRun.open(folder.resolve("broken"), TinyRuns.LOADER)
                        .model()
                        .tensors()
                        .get("coefficients")
                        .data())
                .isEqualTo(StoredRun.open(folder.resolve("unbroken"), TinyRuns.LOADER)
                        .model()
                        .tensors()
                        .get("coefficients")
                        .data());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        seed=1 | SPLINES |
        training.max-seconds=9 | SPLINES |
        training.steps=9 | NETWORK |
        scheme=mc | NETWORK |
        trial.space=network | NETWORK |
        domain.dimension=3 | NETWORK |
        equation.time.nodes=8 | NETWORK |
        domain={type: box, dimension: 3, lower: 0, upper: 1} | SPLINES |
            equation.exterior=exp(-r2) | SPLINES |
            equation.terms[0].coefficient=1+t | SPLINES |
            equation.terms[1]={type: advection, velocity: 1} | SPLINES |
            equation.exterior=if(x < 1 + 9*t, 1, 0) | NETWORK | change their shape
            equation.terms[1]={type: advection, velocity: cos(9*t)} | NETWORK | turns round
            """)
    void splinesAreChosenUnlessTheNetworkIsAskedForOrTheyCannotServe(String override, String space, String reason) {
        Run run = Solving.load(
                "domain: " + LINE + "\nequation: {time: {type: caputo, gamma: 0.5, until: 1}, terms: [" + HALF
                        + "], source: 1}",
                override);
        assertThat(run.plan().method().name()).isEqualToIgnoringCase(space);
        assertThat(Solving.load(run.yaml(run.plan().method())).plan().method().name())
                .isEqualToIgnoringCase(space);
        assertThat(run.planNotes().stream().filter(note -> note.contains("splines cannot")))
                .hasSize(reason == null ? 0 : 1)
                .allMatch(note -> note.contains(reason));
    }

    @Test
    void whatSplinesOrTheNetworkCannotHonourIsSaid() throws IOException {
        Solver solver = solver(LINE, "terms: [" + HALF + "], source: 1")
                .set("training.steps", 2)
                .set("accuracy", 1e-3);
        assertThat(solver.solve().warnings()).anyMatch(warning -> warning.contains("where 1.0e-03 is wanted"));
        assertThatThrownBy(() -> solver.set("trial.space", "splines").solve())
                .hasMessageContaining("training.steps is a key of the network");
    }

    private Solver solver(String domain, String equation) throws IOException {
        Path file = Files.createTempFile(folder, "run", ".yaml");
        return new Solver(Files.writeString(file, "domain: " + domain + "\nequation: {" + equation + "}"));
    }
}
