package org.fpinn.internal.runtime.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fpinn.internal.runtime.read.RunFiles.load;
import static org.fpinn.internal.runtime.read.RunFiles.refusalOf;
import static org.fpinn.internal.runtime.read.RunFiles.written;

import java.nio.file.Path;
import java.util.List;
import org.fpinn.internal.core.method.Candidate;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.plugin.PluginId;
import org.fpinn.spi.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MethodChoiceTest {
    private static final String LINE = """
            domain: {type: ball, dimension: 1}
            equation: {terms: [{type: fractional-laplacian, alpha: 1}], source: 1}
            """;

    private static final String CAPUTO = "equation.time={type: caputo, gamma: 0.5, until: 1}";

    @ParameterizedTest
    @CsvSource({"ball, 1, splines", "ball, 2, splines", "ball, 3, network", "box, 3, splines", "box, 4, network"})
    void theCheapestMethodRunsWhenNoneIsNamed(String shape, int dimension, String method) {
        for (String time : List.of("seed=0", CAPUTO)) {
            Run run = load(LINE, "domain.type=" + shape, "domain.dimension=" + dimension, time);
            assertThat(run.method().name()).isEqualTo(method);
        }
    }

    @Test
    void everyMethodGivesItsCostOrItsReason() {
        assertThat(load(LINE, "domain.dimension=7").candidates())
                .extracting(Candidate::describe)
                .containsExactly(
                        "network has a nominal cost of 20 s",
                        "splines cannot solve this problem, because the domain has more than three dimensions");
    }

    @Test
    void manyEigenvaluesOnABallGoToTheOnlyMethodThatFindsThem() {
        Run run = load(LINE, "domain.dimension=3", "equation.source=0", "eigenvalues=17");
        assertThat(run.planNotes().getFirst()).contains("splines is used", "network cannot", "at most 16");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            backend=cpu | backend is set
            training.steps=5 | training.steps is set
            trial.network.activation=sin | trial.network is set
            preset=paper | preset is set
            equation.time={type: caputo, gamma: 0.5, until: 1, nodes: 5} | equation.time.nodes is set
            method=network | the key method names it
            trial.space=network | the key trial.space names it
            """)
    void aRunSaysWhichKeyForcedItsMethod(String override, String reason) {
        assertThat(load(LINE, override).planNotes().getFirst()).contains("network is used", reason);
    }

    @Test
    void aNamedMethodSaysWhichSettingsItIgnores() {
        Run run = load(
                LINE + "method: splines\nscheme: mc\ntraining: {steps: 5, threads: 1, max-seconds: 9}",
                CAPUTO,
                "equation.time.nodes=5");
        assertThat(run.unmet()).containsExactly("the method splines ignores scheme, training.steps");
        assertThat(run.planNotes())
                .containsAll(run.unmet())
                .anyMatch(note -> note.startsWith("equation.time.nodes is ignored"));
        assertThat(run.task().budget()).isEqualTo(new Budget(9.0, 1));
        assertThat(run.yaml(run.method())).doesNotContain("scheme", "steps");
    }

    @Test
    void theDefaultsThatAStoredRunSpellsOutAreNotCalledIgnored() {
        Run run = load(LINE, CAPUTO);
        String stored = run.yaml(run.plan().method());
        assertThat(stored).contains("rule: graded", "method: splines", "space: splines");
        assertThat(load(stored).planNotes()).hasSize(1);
    }

    @Test
    void anIgnoredSettingIsStillValidated() {
        refusalOf(LINE + "method: splines\ntraining: {stpes: 5}").withMessageContaining("did you mean 'steps'");
        refusalOf(LINE + "method: splines\ntraining: {steps: -5}").withMessageContaining("training.steps");
    }

    @Test
    void aNamedMethodThatRefusesIsAnErrorButTheOlderKeyFallsBack() {
        assertThatThrownBy(() ->
                        load(LINE + "method: splines", "domain.dimension=5").plan())
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("run.yaml:3", "more than three dimensions", "network can solve");
        Run older = load(LINE + "trial: {space: splines}", "domain.dimension=5");
        assertThat(older.plan().method().name()).isEqualTo("network");
        assertThat(older.unmet()).singleElement().asString().contains("more than three dimensions");
    }

    @Test
    void theTwoNamesOfTheKeyMustAgreeUnlessOneIsAnOverride() {
        refusalOf(LINE + "method: splines\ntrial: {space: network}").withMessageContaining("remove one");
        String both = LINE + "method: splines\ntrial: {space: splines}";
        assertThat(load(both, "method=network").method().name()).isEqualTo("network");
        assertThat(load(both, "trial.space=network").method().name()).isEqualTo("network");
    }

    @Test
    void theNetworksOptionsMayStandUnderTheMethod() {
        Run run = load(LINE + "method: {type: network, scheme: mc, training: {steps: 5}}\ntraining: {points: 7}");
        assertThat(written(run, "scheme.type")).isEqualTo("mc");
        assertThat(written(run, "training.steps")).isEqualTo(5);
        assertThat(written(run, "training.points")).isEqualTo(7);
        refusalOf(LINE + "method: {type: network, training: {steps: 5}}\ntraining: {steps: 7}")
                .withMessageContainingAll("method.training.steps", "also set");
    }

    @Test
    void aSlipInTheMethodIsNamed() {
        refusalOf(LINE + "method: spline").withMessageContaining("did you mean 'splines'");
        refusalOf(LINE + "method: {type: splines, degree: 3}").withMessageContaining("unknown key 'degree' in method");
        refusalOf(LINE + "method: chord").withMessageContaining("belongs under 'scheme'");
        refusalOf(LINE + "method: [splines]").withMessageContaining("name one of network, splines");
    }

    @Test
    void aSplineRunUsesNoPluginOfTheNetwork() {
        Run run = load(LINE);
        assertThat(run.plugins(run.plan().method()))
                .extracting(PluginId::id)
                .containsExactly("fpinn-domains", "fpinn-operators", "fpinn-splines");
    }

    @Test
    void whatTheNetworkLeavesOutIsSaidWhenTheRunIsPlanned() {
        String system = """
                method: network
                domain: {type: ball, dimension: 1}
                equations:
                  a: {time: {type: first-order, until: 1}, terms: [laplacian], source: 1}
                  b: {time: {type: first-order, until: 1}, terms: [{type: reaction, formula: -a}]}
                """;
        assertThat(load(system).planNotes()).anyMatch(note -> note.contains("a system is not cut into windows"));
        Run inverse = RunFiles.LOADER.load(
                Path.of("../../examples/find-alpha.yaml"), List.of("method=network", "accuracy=1e-4"));
        assertThat(inverse.planNotes()).anyMatch(note -> note.contains("does not lengthen the training"));
    }
}
