package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.spi.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The closed forms rest on this: the fractional Laplacian takes (1 - r2)^(a/2) times a harmonic polynomial of degree k to that
 * polynomial, times 2^a Gamma(1 + a/2) Gamma((d + a)/2 + k) / Gamma(d/2 + k).
 */
class ManyDimensionsTest {
    private static final String HALF = "{type: fractional-laplacian, alpha: 1}";

    @TempDir
    Path folder;

    private static double rate(int d, int degree) {
        return Math.sqrt(Math.PI) * Math.exp(Gamma.logGamma((d + 1) / 2.0 + degree) - Gamma.logGamma(d / 2.0 + degree));
    }

    private Solver solver(int d, String equation, String more) throws IOException {
        return new Solver(Files.writeString(
                Files.createTempFile(folder, "run", ".yaml"),
                "domain: {type: ball, dimension: " + d + "}\nequation: {" + equation + "}\n" + more));
    }

    @Test
    void aSumOfTermsInSeveralFormsIsSolvedByPartsAndStored() throws IOException {
        String pairs = "dot(cos(indices(but_last(x))), but_last(x)*but_first(x))";
        String lines = "(dot(c, x) - 2*x7)";
        Solution u = solver(
                        12,
                        "terms: [" + HALF + "], source: '" + pairs + " + " + lines + "/3 + 0.1', exact: 'sqrt(1 - r2)*("
                                + pairs + "/" + rate(12, 2) + " + " + lines + "/3/" + rate(12, 1) + " + 0.1/"
                                + rate(12, 0) + ")'",
                        "parameters: {c: [1, 0, 2, -1, 0, 0, 1, 0, 0, 3, 0, 1]}\ntrial: {split: true}\ntraining: {steps: 60, points: 96}")
                .solve(folder.resolve("run"));
        assertThat(u.relativeError().orElseThrow()).isLessThan(2e-3);
        double[] x = new Random(1).doubles(12, -0.2, 0.2).toArray();
        assertThat(Solution.load(folder.resolve("run")).value(x)).isEqualTo(u.value(x));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source: 'sum(cos(3*x))'                                     | 20 terms in the radius and 1 linear form, solved as 1 part
            source: 'sum(x^3 + indices(x)*x)*exp(-r2)'                  | 20 terms in the radius and 1 linear form, solved as 2 parts
            source: 'x1*sum(sin(x))'                                    | 19 terms in the radius and 2 linear forms, solved as 1 part
            time: first-order, initial: '(1 - r2)*sum(x^3)'             | equation.initial has 20 terms
            source: 'prod(1 + indices(x)*x/9)'                          | built from copies
            source: 'x1 + x2^2 + exp(x3)'                               | symmetry
            source: 'sum(x)'                                            | symmetry
            time: {type: first-order, until: 9}, source: sin(7*t)       | one window after another
            """)
    void planningSaysWhatItFoundAndAResolvedFileFindsTheSame(String data, String note) {
        Run run = Solving.load("domain: {type: ball, dimension: 20}\nequation: {terms: [" + HALF + "], " + data + "}");
        assertThat(run.planNotes()).anyMatch(line -> line.contains(note));
        String resolved = run.yaml(run.plan().method());
        Run again = Solving.load(resolved);
        assertThat(again.plan().plan().notes()).isEqualTo(run.plan().plan().notes());
        assertThat(again.yaml(again.plan().method())).isEqualTo(resolved);
    }

    @Test
    void aNonlinearEquationIsNeverSplitAndNamedStepsKeepOneNetwork() {
        String text = "domain: {type: ball, dimension: 20}\nequation: {time: {type: first-order, until: 9}, terms: ["
                + HALF + "], source: 'sin(7*t)*sum(x^3)'}";
        String cubic = "equation.terms[1]={type: reaction, formula: u^3}";
        assertThat(Solving.load(text, cubic).planNotes()).noneMatch(note -> note.startsWith("superposition"));
        assertThatThrownBy(() -> Solving.load(text, cubic, "trial.split=true").plan())
                .hasMessageContaining("needs one linear equation");
        assertThat(Solving.load(text, "training.steps=50").planNotes())
                .noneMatch(note -> note.startsWith("superposition") || note.startsWith("windows"));
    }

    @Test
    void aLambdaInAllCoordinatesIsSolvedFromCopiesOfItself() throws IOException {
        Field pairs = (x, _) -> IntStream.range(1, x.length)
                .mapToDouble(i -> Math.cos(i) * x[i - 1] * x[i])
                .sum();
        double rate = rate(16, 2);
        Solver solver = solver(16, "terms: [" + HALF + "]", "training: {steps: 25, points: 32}")
                .source(pairs)
                .exact((x, t) -> Math.sqrt(1 - Arrays.stream(x).map(v -> v * v).sum()) * pairs.value(x, t) / rate);
        Solution u = solver.solve(folder.resolve("run"));
        assertThat(u.relativeError().orElseThrow()).isLessThan(1e-3);
        double[] x = new Random(1).doubles(16, -0.2, 0.2).toArray();
        assertThat(solver.load(folder.resolve("run")).value(x)).isEqualTo(u.value(x));
        assertThatThrownBy(() -> Solution.load(folder.resolve("run")).value(x)).hasMessageContaining("equation.source");
    }

    /** Splines march the same problem by another method altogether. */
    @Test
    void windowsCarryCaputosHistory() throws IOException {
        String equation = "time: {type: caputo, gamma: 0.6, until: 3}, terms: [" + HALF
                + "], source: sin(2*pi*t)*exp(x), initial: 1 - r2";
        Solution marched = solver(1, equation, "").solve();
        Solution u = solver(1, equation, "training: {windows: true, steps: 70, points: 128}")
                .solve();
        assertThat(u.steps()).isGreaterThanOrEqualTo(210);
        for (double t : new double[] {0.7, 1.3, 2.2, 3}) {
            assertThat(u.value(new double[] {0.3}, t)).isCloseTo(marched.value(new double[] {0.3}, t), within(3e-3));
        }
    }

    @Test
    void partsInWindowsResumeToTheSameBitsAfterEveryStep() throws IOException {
        Solver solver = solver(
                6,
                "time: {type: caputo, gamma: 0.5, until: 2}, terms: [" + HALF
                        + "], source: 'sin(7*t)*sum(x^3)', initial: 1 - r2",
                "trial: {split: true, network: {width: 4}}\ntraining: {windows: true, steps: 2, points: 8, threads: 1}");
        Solution unbroken = solver.solve();
        solver.onProgress(_ -> solver.cancel()).set("training.threads", 2);
        Solution broken = solver.solve(folder.resolve("run"));
        while (!broken.isComplete()) {
            broken = solver.solve(folder.resolve("run"));
        }
        double[] x = {0.1, -0.2, 0.3, 0, 0.4, 0.1};
        assertThat(broken.steps()).isEqualTo(unbroken.steps()).isGreaterThan(2);
        assertThat(broken.value(x, 1.9)).isEqualTo(unbroken.value(x, 1.9));
    }
}
