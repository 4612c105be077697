package org.fpinn.internal.runtime.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.fpinn.internal.runtime.read.RunFiles.LOADER;
import static org.fpinn.internal.runtime.read.RunFiles.POISSON;
import static org.fpinn.internal.runtime.read.RunFiles.written;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepReaderTest {
    @TempDir
    Path folder;

    @Test
    void everyCombinationIsRunWithTheLastKeyVaryingFastest() throws IOException {
        Sweep sweep = sweep("{domain.dimension: [2, 5], seed: [7, 8, 9]}");
        assertThat(sweep.keys()).containsExactly("domain.dimension", "seed");
        assertThat(loaded(sweep, "domain.dimension")).containsExactly("2", "2", "2", "5", "5", "5");
        assertThat(loaded(sweep, "seed")).containsExactly("7", "8", "9", "7", "8", "9");
    }

    @Test
    void aListInAListedCaseIsOneValue() throws IOException {
        Sweep sweep = sweep("{cases: [{domain.center: [1, 2, 3]}, {scheme: mc}, {}], seed: [0, 1]}");
        assertThat(sweep.cases()).hasSize(6);
        assertThat(sweep.cases().getFirst().describe()).isEqualTo("domain.center=[1, 2, 3], seed=0");
        assertThat(loaded(sweep, "scheme.type")).containsExactly("chord", "chord", "mc", "mc", "chord", "chord");
        assertThat(loaded(sweep("[{seed: 4}, {seed: null}]"), "seed")).containsExactly("4", "0");
    }

    @Test
    void anOuterKeyWipesOutNeitherAnInnerOneNorAnOverride() throws IOException {
        assertThat(loaded(sweep("{scheme.directions: [6], scheme: [mc, {type: mc}]}"), "scheme.directions"))
                .containsExactly("6", "6");
        assertThat(loaded(sweep("{scheme: [mc, {type: mc}]}", "scheme.directions=6"), "scheme.directions"))
                .containsExactly("6", "6");
    }

    @Test
    void anOverrideFixesASweptKeyAndItsLabel() throws IOException {
        Sweep sweep = sweep("{equation.terms.0.alpha: [0.5, 1]}", "equation.terms[0].alpha=1.25");
        assertThat(loaded(sweep, "equation.terms[0].alpha")).containsOnly("1.25");
        assertThat(sweep.cases()).map(Sweep.Case::describe).containsOnly("equation.terms.0.alpha=1.25");
        assertThat(loaded(sweep("{scheme: [improved-mc]}", "scheme=mc", "scheme.directions=6"), "scheme.directions"))
                .containsExactly("6");
    }

    @Test
    void aParameterMayBeDefinedByTheSweepAlone() throws IOException {
        assertThat(loaded(sweep("{parameters.c: [2, 3]}", "equation.source=c"), "parameters.c"))
                .containsExactly("2", "3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3                                   | sweep must list values by key path
            {}                                  | sweep must list values by key path
            {seed: []}                          | sweep.seed is an empty list
            {domain: {dimension: [2, 3]}}       | sweep.domain holds keys; it must be a list of values
            [mc, chord]                         | sweep[0] is 'mc'; it must be a case
            {cases: [{seed: 1}], seed: [2]}     | sets the same key as sweep.cases[0].seed
            {sweep.seed: [1]}                   | is not a key path that a sweep can set
            {parameters.alpah: [1, 2]}          | the parameter 'alpah', which nothing uses
            {domain.dimenson: [2]}              | did you mean 'dimension'?
            {equation.terms.0.alpha: [1, 2.3]}  | equation.terms[0].alpha is 2.3
            """)
    void aFaultIsRefusedWithItsLine(String text, String words) {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> loaded(sweep(text), "seed"))
                .withMessageContainingAll("sweep.yaml:6:", words);
    }

    @Test
    void aBillionCasesAreRefusedBeforeAnyIsMade() {
        List<Integer> many = IntStream.rangeClosed(1, 1000).boxed().toList();
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(
                        () -> sweep("{seed: %s, domain.dimension: %s, training.steps: %s}".formatted(many, many, many)))
                .withMessageContaining("more than 10,000 cases");
    }

    private Sweep sweep(String text, String... overrides) throws IOException {
        Path file = Files.writeString(folder.resolve("sweep.yaml"), POISSON + "sweep: " + text);
        return LOADER.loadSweep(file, List.of(overrides));
    }

    private static List<String> loaded(Sweep sweep, String path) {
        return sweep.cases().stream()
                .map(one -> String.valueOf(written(one.run().get(), path)))
                .toList();
    }
}
