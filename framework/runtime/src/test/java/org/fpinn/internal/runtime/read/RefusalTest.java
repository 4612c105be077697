package org.fpinn.internal.runtime.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.runtime.read.RunFiles.POISSON;
import static org.fpinn.internal.runtime.read.RunFiles.load;
import static org.fpinn.internal.runtime.read.RunFiles.refusalOf;

import java.util.Random;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.spi.InvalidOptionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            alpha: 1.5   | alpha: 2.3         | 4 | equation.terms[0].alpha is 2.3; it must be above 0 and at most 2
            alpha: 1.5   | alpha: 0           | 4 | must be above 0
            alpha: 1.5   | alpha: 3/2 + 1     | 4 | is 3/2 + 1 = 2.5
            alpha: 1.5   | alhpa: 1.5         | 4 | unknown key 'alhpa' in equation.terms[0]; did you mean 'alpha'?
            alpha: 1.5   | alpha: 1,5         | 4 | write decimals with a point
            alpha: 1.5   | alpha:1.5          | 4 | with a colon and a space
            alpha: 1.5   | alpha: a           | 4 | unknown name 'a'
            alpha: 1.5   | alpha: x1          | 4 | a fixed number is needed
            alpha: 1.5   | alpha: [1, 2]      | 4 | is a list; it must be a number
            alpha: 1.5   | alpha: .nan        | 4 | equation.terms[0].alpha
            `, alpha: 1.5` | ``               | 4 | equation.terms[0].alpha is missing
            1.5}         | 1.5                | 4 | this bracket is not closed
            1.5}         | 1.5, coefficient: max(x1, 1)} | 4 | put a formula with commas in quotes
            laplacian    | laplace            | 4 | unknown operator 'fractional-laplace'; did you mean 'fractional-laplacian'?
            fractional-laplacian | caputo     | 4 | belongs under 'equation.time'
            type: ball   | typ: ball          | 1 | did you mean 'type'?
            dimension: 3 | dimension: 2.5     | 1 | must be a whole number
            dimension: 3 | dimension: 10.000  | 1 | may mean 10 or 10000
            dimension: 3 | dimension: 1e12    | 1 | domain.dimension is 1e12
            dimension: 3 | dimension: 3, center: [0, 1] | 1 | domain.center
            source: 1    | source: 2x1        | 5 | equation.source
            source: 1    | source: - x1       | 5 | minus sign without the space
            source: 1    | source: t          | 5 | steady problem
            source: 1    | source:            | 5 | equation.source has no value
            source: 1    | source: 1,5        | 5 | with a decimal point
            source: 1    | initial: 1         | 5 | no meaning in a steady problem
            source: 1    | seed: 1            | 5 | belongs at the top level
            source: 1    | terms: []          | 5 | the key 'terms' is given twice, first on line 3
            source: 1    | source: *f         | 5 | the alias *f has no finished anchor
            source: 1    | source: &f [*f]    | 5 | the alias *f has no finished anchor
            source: 1    | source: !!python/object/apply:numpy.float64 [1] | 5 | takes no YAML tag
            `  source`   | source             | 5 | belongs under 'equation'
            `  source`   | `\tsource`         | 5 | use spaces
            """)
    void aSlipIsRefusedWithItsLineAndCause(String right, String wrong, int line, String cause) {
        refusalOf(POISSON.replace(right, wrong))
                .withMessageStartingWith("run.yaml:" + line + ": ")
                .withMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `  solution: ball-smooth`         | 5 | cannot stand beside equation.solution
            scheme: qemc                      | 6 | did you mean 'qe-mc'?
            scheme: {mc: {radius: 1}}         | 6 | write {type: mc, ...}
            scheme: {type: qe-mc, lines: 4, far-directions: 4} | 6 | give either those or lines
            scheme: {type: qe-mc, sampling: shared, near-directions: 4} | 6 | set sampling to separate
            preset: papre                     | 6 | did you mean 'paper'?
            training: {max_seconds: 5}        | 6 | did you mean 'max-seconds'?
            training: {steps: 0}              | 6 | at least 1
            training: 500                     | 6 | must hold keys
            trial: {width: 5}                 | 6 | belongs under 'trial.network'
            trial: {scaling: maybe}           | 6 | must be true or false
            seed: 1e30                        | 6 | seed is 1e30
            sweep: {seed: [0, 1]}             | 6 | sweep states many runs
            format: 4                         | 6 | a newer fpinn wrote this file
            parameters: {t: 1}                | 6 | means something else in formulas
            parameters: {my-rate: 1}          | 6 | is not a valid name
            parameters: {a: b, b: a}          | 6 | depends on itself
            unknowns: {k: 1}                  | 6 | unknowns.k is used nowhere
            observations: {file: absent.csv}  | 6 | there is no such file
            --- {seed: 1}                     | 6 | a second YAML document
            """)
    void aBadLastLineIsRefused(String added, int line, String cause) {
        refusalOf(POISSON + added)
                .withMessageStartingWith("run.yaml:" + line + ": ")
                .withMessageContaining(cause);
    }

    @Test
    void anEmptyFileIsShownTheLeastRunFile() {
        refusalOf("# nothing yet\n").withMessageContaining("domain is missing").withMessageContaining("type: ball");
    }

    @Test
    void aFaultInAnOverrideNamesTheArgument() {
        refusalOf(POISSON, "equation.terms[0].alpha=7").withMessageStartingWith("--set equation.terms[0].alpha=7: ");
        refusalOf(POISSON, "equation.terms.alpha=1").withMessageContaining("equation.terms[0]");
        refusalOf(POISSON, "training.step=1").withMessageContaining("--set training.step=1: unknown key");
        refusalOf(POISSON, "seed").withMessageContaining("key.path=value");
    }

    @Test
    void aSavedRunNamesThePluginThatIsMissing() {
        refusalOf(POISSON.replace("fractional", "truncated") + "plugins: {horizon: 2.1.0}")
                .withMessageContaining("needs the plugin horizon 2.1.0");
    }

    @Test
    void aRefusalFromPlanningGetsTheLineOfItsKey() {
        Run run = load(POISSON + "scheme:\n  type: mc\n  radius: 0.5\n");
        assertThat(run.locate(new InvalidOptionException("scheme.radius", "too small")))
                .hasMessage("run.yaml:8: scheme.radius: too small");
        assertThat(run.locate(new InvalidOptionException("scheme.epsilon", "too large")))
                .hasMessage("run.yaml:6: scheme.epsilon: too large");
    }

    @Test
    void aliasesCannotExpandPastTheLimit() {
        var text = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
        for (int i = 1; i < 30; i++) {
            text.append("a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ", ").repeat(10)));
        }
        refusalOf(text.toString()).withMessageContaining("at most 1,000,000 values");
    }

    @Test
    void nestingAndLengthAreLimited() {
        refusalOf("domain: " + "[".repeat(100_000)).withMessageContaining("nested more than 32 deep");
        refusalOf(" ".repeat(16_000_001)).withMessageContaining("at most 16,000,000 bytes");
        refusalOf("seed: " + "abcdefghi ".repeat(210_000)).withMessageContaining("longer than 2,000,000 characters");
    }

    @Test
    void anyDamagedFileLoadsOrIsRefusedWithItsName() {
        String whole = """
                seed: 3
                preset: paper
                parameters: {a: &v 1.5, c: [0.5, -1]}
                domain: {type: polygon, vertices: [[0, 0], [2, 0], [0, a]]}
                equation:
                  time: {type: caputo, gamma: 0.5, until: 1}
                  terms:
                    - {type: fractional-laplacian, alpha: *v}
                    - {type: advection, velocity: c}
                  source: "dot(c, x) * t"
                trial: {network: {width: 8}}
                """;
        String alphabet = "[]{},:-&*!|>'\"#? \n\t~<0a\0";
        var random = new Random(1);
        int loaded = 0;
        for (int i = 0; i < 1000; i++) {
            var text = new StringBuilder(whole);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                int character = random.nextInt(alphabet.length());
                text.replace(at, at + random.nextInt(4), alphabet.substring(character, character + random.nextInt(2)));
            }
            try {
                Run run = load(text.toString());
                String yaml = run.yaml(run.method());
                Run again = load(yaml);
                assertThat(again.yaml(again.method())).isEqualTo(yaml);
                loaded++;
            } catch (BadInputException e) {
                assertThat(e).as(text.toString()).hasMessageStartingWith("run.yaml");
            }
        }
        assertThat(loaded).isBetween(20, 800);
    }
}
