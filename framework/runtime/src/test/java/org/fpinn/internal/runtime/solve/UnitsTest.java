package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.api.Solution;
import org.fpinn.api.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Units, backgrounds and the edges of formulas. The right values are closed forms, or come from fractional differences. */
@Tag("slow")
class UnitsTest {
    @TempDir
    Path folder;

    private Solver solver(String space, String text) throws IOException {
        return new Solver(Files.writeString(folder.resolve("given.yaml"), text)).set("trial.space", space);
    }

    /** Lengths, times and values span 24 orders of magnitude, and the background is up to 1e8 times the solution. */
    private static String units(SplittableRandom random, double[] drawn) {
        for (int k = 0; k < 3; k++) {
            drawn[k] = Math.pow(10, random.nextDouble(-12, 12));
        }
        drawn[3] = (random.nextBoolean() ? 1 : -1) * drawn[2] * Math.pow(10, random.nextDouble(0, 8));
        return String.format(
                        Locale.ROOT,
                        "parameters: {L: %s, T: %s, U: %s, B: %s}%n",
                        drawn[0],
                        drawn[1],
                        drawn[2],
                        drawn[3])
                + "domain: {type: box, dimension: 1, lower: 2*L, upper: 4*L}\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void aSteadySolutionFollowsItsUnitsAndItsBackground(String space) throws IOException {
        var random = new SplittableRandom(5);
        double[] units = new double[4];
        for (int trial = 0; trial < 4; trial++) {
            String text = units(random, units)
                    + "equation: {terms: [{type: fractional-laplacian, alpha: 1.5, coefficient: L^1.5/T}], source: U/T, exterior: B}\naccuracy: 1e-5";
            Solution solution = solver(space, text).solve();
            assertThat((solution.value(3 * units[0]) - units[3]) / units[2])
                    .as(text)
                    .isCloseTo(1 / Gamma.gamma(2.5), within(2e-5));
            assertThat(solution.warnings()).as(text).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void anEvolvingSolutionFollowsItsUnitsAndItsBackground(String space) throws IOException {
        var random = new SplittableRandom(6);
        double[] units = new double[4];
        for (int trial = 0; trial < 2; trial++) {
            String text = units(random, units) + """
                equation:
                  time: {type: first-order, until: T}
                  terms: [{type: fractional-laplacian, alpha: 1.5, coefficient: L^1.5/T}]
                  initial: B + U*(1 - (x/L - 3)^2)
                  exterior: B
                accuracy: 1e-3
                """;
            Solution solution = solver(space, text)
                    .set(space.equals("network") ? "training.steps" : "seed", 60)
                    .solve();
            assertThat((solution.value(new double[] {3 * units[0]}, units[1]) - units[3]) / units[2])
                    .as(text)
                    .isCloseTo(0.20122, within(5e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void aStoredSolutionKeepsItsBackground(String space) throws IOException {
        Path run = folder.resolve("run");
        solver(
                        space,
                        "domain: {type: box, dimension: 1}\nequation: {terms: [{type: fractional-laplacian, alpha: 1.5}], source: 1, exterior: 101325}\naccuracy: 1e-5")
                .solve(run);
        Solution stored = Solution.load(run);
        assertThat(stored.value(0.0)).isCloseTo(101325 + 1 / Gamma.gamma(2.5), within(2e-5));
        assertThat(stored.value(2.0)).isEqualTo(101325);
    }

    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void aTrialValueBelowZeroDoesNotEndARunWithAPower(String space) throws IOException {
        Solution solution = solver(space, """
                domain: {type: box, dimension: 1}
                equation:
                  time: {type: first-order, until: 1}
                  terms: [{type: fractional-laplacian, alpha: 1.5}, {type: reaction, formula: u^1.5}]
                  source: exp(-4*x^2)
                accuracy: 1e-3
                """)
                .set(space.equals("network") ? "training.steps" : "seed", 60)
                .solve();
        assertThat(solution.value(new double[] {0}, 1)).isCloseTo(0.32842, within(3e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt(u)", "u*log(u)", "u^0.3"})
    void aRootOrALogarithmMayVanishAtTheBoundary(String reaction) throws IOException {
        Solution solution = solver(
                        "splines",
                        "domain: {type: box, dimension: 1}\nequation: {terms: [laplacian, {type: reaction, formula: "
                                + reaction + "}], source: 2 + " + reaction.replace("u", "(1 - x^2)") + "}")
                .solve();
        assertThat(solution.value(0.5)).isCloseTo(0.75, within(1e-5));
    }

    @Test
    void aSolutionBeyondItsFormulaIsNamed() throws IOException {
        Solution solution = solver(
                        "splines",
                        "domain: {type: box, dimension: 1}\nequation: {terms: [laplacian, {type: reaction, formula: sqrt(u)}], source: -1}")
                .solve();
        assertThat(solution.warnings())
                .anyMatch(warning -> warning.contains("beyond where") && warning.contains("sqrt(u)"));
        assertThat(solution.converged()).isFalse();
    }
}
