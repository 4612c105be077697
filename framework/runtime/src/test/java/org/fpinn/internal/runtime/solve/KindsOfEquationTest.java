package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Field;
import org.fpinn.spi.StateFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The right values are closed forms, published figures, or the independent tables of examples/equations. */
class KindsOfEquationTest {
    @TempDir
    Path folder;

    private Solver solver(String text) throws IOException {
        return new Solver(Files.writeString(folder.resolve("given.yaml"), text.replace(" // ", "\n")));
    }

    private static final String UNIT = "domain: {type: box, dimension: 1, lower: 0, upper: 1} // ";
    private static final String LINE = "domain: {type: box, dimension: 1} // ";
    private static final String L_SHAPE =
            "domain: {type: polygon, vertices: [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]]} // ";

    private static final String WAVE = UNIT
            + "equation: {time: {type: second-order, until: 1.5}, terms: [laplacian], initial: sin(pi*x), initial-rate: sin(2*pi*x)/2, exact: sin(pi*x)*cos(pi*t) + sin(2*pi*x)*sin(2*pi*t)/(4*pi)}";
    private static final String TURNING = LINE + "equations: // "
            + "  a: {time: first-order, terms: [{type: laplacian, of: b, coefficient: -1}], initial: cos(pi*x/2), exact: cos(pi*x/2)*cos(pi^2*t/4)} // "
            + "  b: {time: first-order, terms: [{type: laplacian, of: a}], exact: -cos(pi*x/2)*sin(pi^2*t/4)}";

    static Stream<String> closedForms() {
        return Stream.of(
                WAVE,
                TURNING,
                L_SHAPE + "equation: {terms: [laplacian], exterior: exp(x)*cos(y), exact: exp(x)*cos(y)}",
                "domain: {type: ball, dimension: 2} // equation: {terms: [{type: fractional-laplacian, alpha: 2}], source: 4, exterior: x*y + 0*sqrt(1.001 - r2), exact: x*y + 1 - r2}",
                UNIT
                        + "equation: {terms: [{type: riemann-liouville, alpha: 1.4, direction: -1, coefficient: -1}], source: gamma(2.4), exact: (1 - x)^0.4*x}",
                UNIT
                        + "equation: {terms: [{type: riemann-liouville, alpha: 0.5, direction: 1}], source: 1 + x, exact: x^0.5/gamma(1.5) + x^1.5/gamma(2.5)}",
                UNIT
                        + "equation: {terms: [{type: riemann-liouville, alpha: 1.6, direction: 1, lambda: 2, coefficient: -1}], source: (2^1.6 - 3^1.6)*exp(x), exterior: exp(x), exact: exp(x)}",
                "equation: {time: {type: caputo, gamma: 0.6, until: 2}, terms: [{type: reaction, formula: u}], initial: 1, exact: 'mittag_leffler(0.6, -t^0.6)'}",
                "equation: {time: {type: caputo, gamma: 1.5, until: 2}, terms: [{type: reaction, formula: u}], initial-rate: 1, exact: 't*mittag_leffler(1.5, 2, -t^1.5)'}",
                "equation: {time: {type: multi-term, orders: [2, 1.5], until: 1}, source: 2 + 4*sqrt(t/pi), initial: 1, initial-rate: 1, exact: 1 + t + t^2}",
                LINE
                        + "equation: {terms: [{type: laplacian, coefficient: 1 + u^2}], source: 2*(1 + (1 - x^2)^2), exact: 1 - x^2}",
                LINE
                        + "equation: {terms: [{type: laplacian, coefficient: 0.5}, {type: advection, velocity: u}], exterior: -tanh(x), exact: -tanh(x)}",
                LINE
                        + "equations: //   u: {time: {type: first-order, until: 0.2}, terms: [{type: laplacian, of: w}], initial: cos(pi*x/2), exact: exp(-pi^4*t/16)*cos(pi*x/2)} // "
                        + "  w: {terms: [{type: reaction, formula: w}, {type: laplacian, of: u, coefficient: -1}], exact: pi^2/4*exp(-pi^4*t/16)*cos(pi*x/2)}");
    }

    @ParameterizedTest
    @MethodSource("closedForms")
    void splinesMeetTheAccuracy(String text) throws IOException {
        Solution u = solver(text).set("accuracy", 1e-5).solve();

        assertThat(u.converged()).isTrue();
        assertThat(u.relativeError().orElseThrow()).isLessThan(1e-5);
    }

    @ParameterizedTest
    @MethodSource("closedForms")
    void theNetworkComesNearAndDoesNotFlatterItself(String text) throws IOException {
        Solution u = solver(text)
                .set("training.steps", 40)
                .set("training.points", 96)
                .set("trial.network.width", 16)
                .solve();

        assertThat(u.relativeError().orElseThrow())
                .isLessThan(2e-2)
                .isLessThan(10 * u.estimatedError().orElseThrow());
    }

    /** The second field is 1e6 times smaller, and far narrower. */
    @Test
    void eachFieldIsAccurateInItsOwnUnits() throws IOException {
        Solution u = solver(
                        LINE
                                + "accuracy: 1e-5 // equations: //   u: {terms: [laplacian], source: 2e6, exact: 1e6*(1 - x^2)} // "
                                + "  v: {terms: [laplacian, {type: reaction, formula: u/1e6 - 1 + x^2}], source: 900*sin(30*x), exterior: sin(30*x), exact: sin(30*x)}")
                .solve();

        assertThat(u.relativeError().orElseThrow()).isLessThan(1e-5);
        assertThat(u.fields()).containsExactly("u", "v");
        assertThat(u.field("v").gradient(new double[] {0}, 0)[0]).isCloseTo(30, within(1e-2));
        assertThat(u.field("v").errors(new double[][] {{0.3}}, 0)[0]).isLessThan(1e-4);
    }

    /** The values are from fractional differences, extrapolated. */
    @Test
    void burgersEquationSteepens() throws IOException {
        Solution u = solver(
                        LINE
                                + "accuracy: 1e-4 // equation: {time: first-order, terms: [{type: fractional-laplacian, alpha: 1.5, coefficient: 0.1}, {type: advection, velocity: u}], initial: -sin(pi*x)}")
                .solve();

        assertThat(u.values(new double[][] {{-0.5}, {-0.1}}, 1))
                .containsExactly(new double[] {0.3352, 0.40265}, within(5e-5));
    }

    /** Bratu's problem has u(1/2) = 2 log cosh(c/4), for the two roots of c = sqrt(2 lambda) cosh(c/4). */
    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void aGuessPicksAmongSolutions(String space) throws IOException {
        Solver solver = solver(
                        UNIT + "accuracy: 1e-3 // equation: {terms: [laplacian, {type: reaction, formula: -2*exp(u)}]}")
                .set("trial.space", space);

        assertThat(solver.solve().value(0.5)).isCloseTo(0.328952, within(1e-3));
        assertThat(solver.set("equation.guess", "3*sin(pi*x)").solve().value(0.5))
                .isCloseTo(2.895531, within(3e-3));
    }

    /** Fang and Oosterlee give the call; the put follows by parity. */
    @Test
    void theCgmyPriceIsThePublishedOne() {
        Solution put = new Solver(Solving.REFERENCE.resolveSibling("equations/cgmy.yaml"))
                .set("accuracy", 1e-5)
                .solve();

        assertThat(put.value(new double[] {0}, 1) + 100 - 100 * Math.exp(-0.1))
                .isCloseTo(49.790905469, withinPercentage(1e-3));
    }

    /** The interval's are Kwasnicki's, the disc's first is Dyda's, and the others are closed forms. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
 {type: box, dimension: 1} | {type: fractional-laplacian, alpha: 1} | 1.15777388 2.75475474 4.31680107 | 1e-8
 {type: ball, dimension: 2} | {type: fractional-laplacian, alpha: 1} | 2.006119 | 1e-5
 {type: box, dimension: 2, lower: 0, upper: pi} | laplacian | 2 5 5 8 10 | 1e-6
 {type: box, dimension: 1, lower: -9, upper: 9} | laplacian, {type: reaction, formula: (x^2 - 4)*u} | -3 -1 1 3 5 7 9 11 | 1e-7
 {type: box, dimension: 1, lower: 0, upper: pi} | laplacian, {type: advection, velocity: 4} | 5 8 13 | 1e-7
 {type: ball, dimension: 10} | {type: fractional-laplacian, alpha: 1} | 7.2329456 | 7e-4
 """)
    void eigenvaluesComeAsOftenAsTheyOccur(String domain, String terms, String values, double tolerance)
            throws IOException {
        double[] expected = Arrays.stream(values.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        solver("domain: " + domain + " // equation: {terms: [" + terms + "]} // eigenvalues: " + expected.length)
                .solve(folder.resolve("run"));
        Solution u = Solution.load(folder.resolve("run"));

        assertThat(u.eigenvalues()).containsExactly(expected, within(tolerance));
        assertThat(u.converged()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void eigenfunctionsAreTheSines(String space) throws IOException {
        Solution u = solver(UNIT + "accuracy: 1e-3 // equation: {terms: [laplacian]} // eigenvalues: 2")
                .set("trial.space", space)
                .solve();

        assertThat(u.eigenvalues())
                .containsExactly(new double[] {Math.PI * Math.PI, 4 * Math.PI * Math.PI}, within(0.02));
        assertThat(Math.abs(u.field("u2").value(0.125)))
                .isCloseTo(space.equals("splines") ? 1 : Math.sqrt(0.5), within(3e-3));
    }

    /** A rotation gives each pair of the disc's modes the imaginary parts +-m. */
    @Test
    void complexEigenvaluesAreNamed() throws IOException {
        Solution u = solver(
                        "domain: {type: ball, dimension: 2} // accuracy: 1e-3 // equation: {terms: [laplacian, {type: advection, velocity: [-y, x]}]} // eigenvalues: 2")
                .solve();

        assertThat(u.converged()).isFalse();
        assertThat(u.warnings())
                .anyMatch(warning -> warning.contains("complex pair 14.682") && warning.contains("+- 1.0000"));
    }

    static Stream<Arguments> resumable() {
        return Stream.of(WAVE, TURNING, UNIT + "equation: {terms: [laplacian]} // eigenvalues: 2")
                .flatMap(text -> Stream.of(
                        Arguments.of(text + " // accuracy: 1e-4", 1),
                        Arguments.of(
                                text + " // training: {steps: 18, points: 32} // trial: {network: {width: 8}}", 16)));
    }

    @ParameterizedTest
    @MethodSource("resumable")
    void aRunResumesOnTheSameBitsWithOtherThreads(String text, int stop) throws IOException {
        solver(text).set("training.threads", 1).solve(folder.resolve("whole"));
        Solver broken = solver(text).set("training.threads", 2);
        broken.onProgress(step -> {
            if (step.step() == stop) {
                broken.cancel();
            }
        });
        assertThat(broken.solve(folder.resolve("broken")).isComplete()).isFalse();
        broken.set("training.threads", 1).solve(folder.resolve("broken"));

        assertThat(folder.resolve("broken/model.safetensors"))
                .hasSameBinaryContentAs(folder.resolve("whole/model.safetensors"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void anUnknownOfASystemIsFoundFromItsSecondField(String space) throws IOException {
        Files.writeString(folder.resolve("seen.csv"), "x,v\n0,3\n0.5,2.25\n-0.8,1.08\n");
        Solver solver = solver(
                LINE
                        + "equations: //   u: {terms: [laplacian], source: 2} //   v: {terms: [{type: reaction, formula: v - k*u}]} // unknowns: {k: 2} // observations: {file: seen.csv, fields: v}");
        Solution u = (space.equals("splines")
                        ? solver
                        : solver.set("training.steps", 100)
                                .set("training.points", 32)
                                .set("trial.network.width", 8))
                .solve();

        assertThat(u.unknowns().get("k")).isCloseTo(3, within(5e-3));
    }

    @Test
    void lambdasStateASystemAndAVelocity() {
        Solution u = new Solver()
                .domain("box", Map.of("dimension", 1))
                .set("accuracy", 1e-5)
                .set("equations.u.terms[]", Map.of("type", "laplacian", "coefficient", 0.5))
                .set("equations.u.terms[]", Map.of("type", "advection", "velocity", (StateFunction) (own, x, t) -> own))
                .set("equations.u.exterior", (Field) (x, t) -> -Math.tanh(x[0]))
                .set("equations.v.terms[]", Map.of("type", "reaction", "formula", (Coupling)
                        (fields, x, t) -> fields[1] - fields[0] * fields[0]))
                .solve();

        assertThat(u.field("v").value(0.5)).isCloseTo(Math.pow(Math.tanh(0.5), 2), within(1e-5));
        assertThatThrownBy(() -> u.field("w")).hasMessageContaining("[u, v]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
 equation: {terms: [laplacian], boundary: periodic} | does not solve periodic problems
 equation: {terms: [laplacian], exterior: neumann} | reflecting boundaries
 equation: {terms: [{type: spectral-laplacian, alpha: 1}]} | The nearest is fractional-laplacian
 equation: {terms: [laplacian]} // parameters: {L: inf} | whole space
 equation: {time: first-order, terms: [{type: advection, velocity: u}], initial: x} | add a term that diffuses
 equation: {time: first-order, terms: [{type: reaction, formula: u}], exterior: 1} | have no effect
 equation: {time: first-order, terms: [{type: riemann-liouville, alpha: 1.5, direction: 1}]} | negative coefficient above order 1
 equation: {time: first-order, terms: [{type: laplacian, coefficient: -1 - u^2}]} | minus the Laplacian
 equation: {time: first-order, terms: [laplacian], initial-rate: 1} | above 1
 equation: {time: first-order, terms: [laplacian], guess: 1} | only in a steady problem
 equation: {terms: [laplacian], source: 1} // eigenvalues: 1 | source has no meaning beside eigenvalues
 equation: {terms: [laplacian, {type: reaction, formula: u^2}]} // eigenvalues: 1 | need a linear equation
 equation: {terms: [{type: laplacian, coefficient: -1}]} // eigenvalues: 1 | none is the lowest
 equation: {terms: [{type: laplacian, of: v}]} | name one of the fields u
 equations: {u: {terms: [laplacian]}, x: {terms: [laplacian]}} | means something else
 equations: {terms: [laplacian]} | equations.u.terms
 equations: {u: {time: {type: first-order, until: 2}, terms: [laplacian]}, v: {time: first-order, terms: [laplacian]}} | one final time
 equations: {u: {terms: [laplacian]}, v: {time: first-order, terms: [{type: laplacian, coefficient: -1}]}} | equations.v.terms[0].coefficient
 equations: {u: {terms: [laplacian], source: v}, v: {terms: [laplacian]}} | only in a reaction's formula
 """)
    void whatMakesNoSenseIsRefusedByName(String text, String cause) throws IOException {
        assertThatThrownBy(solver(LINE + text)::solve)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void splinesPassAJumpInTheSourceOfAnOrdinaryEquation() throws IOException {
        assertThat(solver(
                                "equation: {time: {type: caputo, gamma: 0.4, until: 10}, terms: [{type: reaction, formula: u}], source: t < 5, exact: 'mittag_leffler(0.4, -max(t - 5, 0)^0.4) - mittag_leffler(0.4, -t^0.4)'}")
                        .solve()
                        .relativeError()
                        .orElseThrow())
                .isLessThan(1e-5);
    }
}
