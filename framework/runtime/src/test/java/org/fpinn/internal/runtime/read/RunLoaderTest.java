package org.fpinn.internal.runtime.read;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fpinn.internal.runtime.read.RunFiles.LOADER;
import static org.fpinn.internal.runtime.read.RunFiles.POISSON;
import static org.fpinn.internal.runtime.read.RunFiles.load;
import static org.fpinn.internal.runtime.read.RunFiles.written;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fpinn.spi.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunLoaderTest {
    private static final double[] POINT = {0.1, 0.2, 0.3};

    @Test
    void domainAndEquationAloneGetTheDefaultExtensions() {
        Run run = load(POISSON + "method: network");
        assertThat(written(run, "scheme.type")).isEqualTo("chord");
        assertThat(written(run, "training.optimizer.type")).isEqualTo("gauss-newton");
        assertThat(written(run, "backend.type")).isEqualTo("cpu");
        assertThat(written(run, "trial.network.activation")).isEqualTo("tanh");
        assertThat(written(run, "training.sampling")).isEqualTo("mixed");
        assertThat(written(run, "training.weights")).isEqualTo("boundary");
        assertThat((List<?>) written(run, "trial.features"))
                .extracting("type")
                .containsExactly("boundary-powers", "corners", "initial-layer", "data");
    }

    @Test
    void thePresetIsThePapersProtocol() {
        Run run = load(POISSON + "preset: paper");
        assertThat(written(run, "scheme.type")).isEqualTo("qe-mc");
        assertThat(written(run, "training.audit-scheme.type")).isEqualTo("chord");
        assertThat(written(run, "training.optimizer.type")).isEqualTo("adam");
        assertThat((List<?>) written(run, "trial.features")).hasSize(1);
        assertThat(written(run, "trial.features[0].count")).isEqualTo(16);
        assertThat(written(run, "trial.features[0].spacing")).isEqualTo("even");
        assertThat(written(run, "trial"))
                .extracting("network.width", "network.depth", "scaling", "symmetry")
                .containsExactly(128, 4, false, false);
        assertThat(written(run, "training"))
                .extracting("steps", "points", "estimates", "sampling", "tolerance")
                .containsExactly(20_000, 100, 1, "uniform-radius", 0L);
    }

    @Test
    void thePresetTrainsLongerInTimeWithTheGaussJacobiRule() {
        Run caputo = load(POISSON, "preset=paper", "equation.time={type: caputo, gamma: 0.5, until: 1}");
        assertThat(written(caputo, "training.steps")).isEqualTo(100_000);
        assertThat(written(caputo, "equation.time.rule")).isEqualTo("gauss-jacobi");
        assertThat(written(
                        load(POISSON, "preset=paper", "equation.time={type: first-order, until: 1}"),
                        "equation.time.rule"))
                .isNull();
    }

    @Test
    void ownKeysOverrideThePresetOneByOne() {
        Run run = load(
                POISSON + "preset: paper\nscheme: {near-nodes: 5}\ntrial: {features: {count: 4}, network: {width: 8}}");
        assertThat(written(run, "scheme.type")).isEqualTo("qe-mc");
        assertThat(written(run, "scheme.near-nodes")).isEqualTo(5);
        assertThat(written(run, "scheme.sampling")).isEqualTo("shared");
        assertThat(written(run, "training.margin")).isEqualTo(0L);
        assertThat(written(load(POISSON + "preset: paper\nscheme: {far-directions: 9}"), "scheme.sampling"))
                .isEqualTo("separate");
        assertThat(written(run, "trial.features[0].count")).isEqualTo(4);
        assertThat(written(run, "trial.features[0].spacing")).isEqualTo("even");
        assertThat(written(run, "trial.network")).isEqualTo(Map.of("width", 8, "depth", 4, "activation", "tanh"));
        assertThat(written(load(POISSON + "preset: paper\ntrial: {features: corners}"), "trial.features[0].type"))
                .isEqualTo("corners");
    }

    @Test
    void overridesReachIntoListsAndShortForms() {
        Run run = load(
                POISSON + "scheme: mc\ntraining: {steps: 5}",
                "scheme.directions=7",
                "equation.terms.0.alpha=0.5",
                "equation.terms[1]={type: reaction, formula: u^3}",
                "equation.source=max(x1, x2)",
                "training.steps=null");
        assertThat(written(run, "scheme.type")).isEqualTo("mc");
        assertThat(written(run, "scheme.directions")).isEqualTo(7);
        assertThat(written(run, "equation.terms[0].alpha")).isEqualTo(0.5);
        assertThat(run.task().problem().equation().terms()).hasSize(2);
        assertThat(run.task().problem().source().value(POINT, 0)).isEqualTo(0.2);
        assertThat(written(run, "training.steps")).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"20000", "20_000", "2e4", "2E+4", "20000.0", "020000", "'20000'", "n", "n/2 + 1e4", "*n"})
    void aNumberMayBeSpeltInManyWays(String steps) {
        Run run = load(POISSON + "parameters: {n: &n 20000}\ntraining: {steps: " + steps + "}");
        assertThat(written(run, "training.steps")).isEqualTo(20_000);
    }

    @Test
    void tabsAndNoBreakSpacesAreSpacesWhereTheirWidthDoesNotMatter() {
        Object expected = written(load(POISSON), "equation");
        String json = """
                {
                \t"domain": {"type": "ball", "dimension": 3},
                \t"equation": {"terms": [{"type": "fractional-laplacian", "alpha": 15e-1}], "source": 1}
                }""";
        for (String text :
                List.of(POISSON.replace(": ", ":\t") + "\t\n\t# the end", POISSON.replace(' ', '\u00A0'), json)) {
            assertThat(written(load(text), "equation")).isEqualTo(expected);
        }
    }

    @Test
    void aSeedKeepsAllOfItsBits() {
        Run run = load(POISSON + "seed: 9007199254740993");
        assertThat(load(run.yaml(run.method())).task().seed()).isEqualTo(9007199254740993L);
    }

    @Test
    void mergedKeysYieldToTheMappingsOwn() {
        Run run = load(POISSON.replace("- {type", "- &first {type")
                .replace("  source", "    - {alpha: 0.5, <<: *first}\n  source"));
        assertThat(written(run, "equation.terms[1]"))
                .isEqualTo(Map.of("type", "fractional-laplacian", "alpha", 0.5, "coefficient", 1L));
    }

    @Test
    void aManufacturedSolutionFollowsTheSeed() {
        String text = POISSON.replace("source: 1", "solution: ball-anisotropic");
        double first = load(text, "seed=1").exact(0).orElseThrow().value(POINT, 0);
        assertThat(load(text, "seed=1").exact(0).orElseThrow().value(POINT, 0)).isEqualTo(first);
        assertThat(load(text, "seed=2").exact(0).orElseThrow().value(POINT, 0)).isNotEqualTo(first);
    }

    @Test
    void theWrittenFileStandsAloneAndWritesItselfAgain(@TempDir Path original, @TempDir Path moved) throws IOException {
        Files.createDirectories(original.resolve("a"));
        Files.writeString(original.resolve("a/my data.csv"), "x,y\n0,0\n4,0\n0,3\n");
        Files.writeString(original.resolve("my data.csv"), "x,y,u\n1,1,0.25\n");
        Files.writeString(original.resolve("run.yaml"), """
                # Größe in Metern
                domain: {type: polygon, file: a/my data.csv}
                equation:
                  terms: {type: fractional-laplacian, alpha: alpha}
                  source: "max(x, y)"
                unknowns: {alpha: 1}
                observations: my data.csv
                trial: {space: network}
                """.replace("\n", "\r\n"), UTF_16);
        Run run = LOADER.load(original.resolve("run.yaml"), List.of());
        String yaml = run.yaml(run.method());
        assertThat(run.dataFiles()).containsOnlyKeys("data/my_data.csv", "data/2-my_data.csv");
        assertThat(run.yamlInPlace(run.method())).contains("a/my data.csv");

        Files.createDirectories(moved.resolve("data"));
        for (var file : run.dataFiles().entrySet()) {
            Files.write(moved.resolve(file.getKey()), file.getValue());
        }
        Run again = LOADER.load(Files.writeString(moved.resolve("run.yaml"), yaml), List.of());
        assertThat(again.yaml(again.method())).isEqualTo(yaml);
        assertThat(again.task().observations().getFirst().u()).isEqualTo(0.25);
    }

    @Test
    void aLambdaIsSavedByNameAndMissedOnlyWhenCalled() {
        Field source = (x, _) -> 7 * x[0];
        Run run = LOADER.loadWith(
                null,
                List.of(
                        Map.entry("domain", Map.of("type", "ball", "center", new double[] {1, 2})),
                        Map.entry("equation.terms[]", Map.of("type", "fractional-laplacian", "alpha", 1)),
                        Map.entry("equation.source", source)));
        String yaml = run.yaml(run.method());
        assertThat(written(run, "equation.source")).isEqualTo("java:equation.source");
        assertThat(LOADER.loadText("run.yaml", yaml, Path.of(""), List.of(), run.objects())
                        .task()
                        .problem()
                        .source())
                .isSameAs(source);
        Field missing = load(yaml).task().problem().source();
        assertThatThrownBy(() -> missing.value(POINT, 0))
                .hasMessageContaining("equation.source was given as a Java object");
    }

    @Test
    void anInlineVectorMayHaveAHundredThousandNumbers() {
        Run run = load(POISSON.replace("dimension: 3", "center: [" + "0.125, ".repeat(99_999) + "2]"));
        assertThat(run.task().problem().domain().center()).hasSize(100_000).endsWith(0.125, 2);
    }
}
