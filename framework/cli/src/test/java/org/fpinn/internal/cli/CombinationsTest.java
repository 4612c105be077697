package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.read.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Crosses every bundled domain, operator, scheme, time derivative and optimizer. A new one must be given keys here. */
class CombinationsTest {
    private static final String LAPLACIAN = "{type: fractional-laplacian, alpha: 1.5}";
    private static final Map<String, String> KEYS = Map.ofEntries(
            Map.entry("ball", "dimension: 3, center: 1, radius: 2"),
            Map.entry("box", "lower: 0, upper: [1, 2]"),
            Map.entry("polygon", "vertices: [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]]"),
            Map.entry("fractional-laplacian", "alpha: 0.6"),
            Map.entry("tempered-laplacian", "alpha: 1, lambda: 2"),
            Map.entry("anisotropic-laplacian", "alpha: 1.2, weight: 1 + x1^2"),
            Map.entry("laplacian", ""),
            Map.entry("riemann-liouville", "alpha: 1.6, lambda: 1, coefficient: -1, direction: ALONG"),
            Map.entry("second-order", "until: 2"),
            Map.entry("multi-term", "orders: [1.3, 0.4], until: 2"),
            Map.entry("advection", "velocity: 1 + x2"),
            Map.entry("reaction", "formula: u^3 - u"),
            Map.entry("mc", "directions: 2"),
            Map.entry("improved-mc", "nodes: 2"),
            Map.entry("qe-mc", "near-directions: 2, far-directions: 2, exterior-directions: 2"),
            Map.entry("chord", "panel-nodes: 2, angles: 1, directions: 2"),
            Map.entry("caputo", "gamma: 0.5, until: 2, nodes: 2"),
            Map.entry("first-order", "until: 2"),
            Map.entry("adam", ""),
            Map.entry("gauss-newton", ""));

    static Stream<Arguments> combinations() {
        List<String> times =
                Stream.concat(Stream.of(""), all(ExtensionPoint.TIME)).toList();
        return all(ExtensionPoint.DOMAIN)
                .flatMap(domain -> all(ExtensionPoint.OPERATOR)
                        .flatMap(term -> all(ExtensionPoint.SCHEME)
                                .flatMap(scheme -> times.stream()
                                        .flatMap(time -> all(ExtensionPoint.OPTIMIZER)
                                                .map(optimizer ->
                                                        Arguments.of(domain, term, scheme, time, optimizer))))));
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void everyCombinationTrains(String domain, String term, String scheme, String time, String optimizer) {
        String own = term.replace("ALONG", domain.contains("ball") ? "[1, 0, 1]" : "[1, 2]");
        String terms = term.contains("laplacian") ? own : LAPLACIAN + ", " + own;
        String evolution = time.isEmpty() ? "" : ", time: " + time;
        TinyRun.assertTrains(load(domain, "terms: [" + terms + "], source: 2 + x1" + evolution, scheme, optimizer));
    }

    static Stream<Arguments> domainsAndSchemes() {
        return all(ExtensionPoint.DOMAIN)
                .flatMap(domain -> all(ExtensionPoint.SCHEME).map(scheme -> Arguments.of(domain, scheme)));
    }

    @ParameterizedTest
    @MethodSource("domainsAndSchemes")
    void listedLinesTrainWithExteriorAndInitialData(String domain, String scheme) {
        TinyRun.assertTrains(load(
                domain,
                "terms: [{type: anisotropic-laplacian, alpha: 1.2, axes: true}], time: {type: first-order, until: 1},"
                        + " exterior: cos(x1 + t), initial: cos(x1)",
                scheme,
                "gauss-newton"));
    }

    @ParameterizedTest
    @MethodSource("domainsAndSchemes")
    void systemsNonlinearTransportAndEigenvaluesTrain(String domain, String scheme) {
        String rest = "\nscheme: " + scheme
                + "\ntrial: {network: {width: 4, depth: 2}}\ntraining: {steps: 7, points: 12, threads: 1}";
        for (String equations : List.of(
                "equations: {u: {time: second-order, terms: [{type: fractional-laplacian, alpha: 1, of: v}], initial-rate: 1}, v: {terms: [laplacian, {type: reaction, formula: u*v}], exterior: cos(x1)}}",
                "equation: {terms: [{type: fractional-laplacian, alpha: 1.5, coefficient: 1 + u^2}, {type: advection, velocity: u}], source: 1, guess: 0.1}",
                "equation: {terms: [" + LAPLACIAN + ", {type: reaction, formula: x1*u}]}\neigenvalues: 2")) {
            TinyRun.assertTrains(TinyRun.LOADER.loadText(
                    "tiny.yaml", "domain: " + domain + "\n" + equations + rest, Path.of("."), List.of(), Map.of()));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "box|terms: [" + LAPLACIAN + "], solution: ball-smooth|ball-smooth holds only on a ball",
                "polygon|terms: [" + LAPLACIAN + "], solution: ball-smooth|ball-smooth holds only on a ball",
                "ball|terms: [" + LAPLACIAN + "], solution: ball-time-smooth|ball-time-smooth depends on time",
                "ball|terms: [{type: tempered-laplacian, alpha: 1, lambda: 1}], solution: ball-smooth|tempered-laplacian",
                "polygon|terms: [" + LAPLACIAN + ", {type: advection, velocity: [1, 2, 3]}], source: 1|velocity",
                "ball|terms: [{type: anisotropic-laplacian, alpha: 1, directions: [[1, 0]]}], source: 1|directions[0]",
                "ball|terms: [" + LAPLACIAN + "], source: 1, initial: 1|initial"
            })
    void aSenselessCombinationIsRefusedByNameBeforeTraining(String domain, String equation, String name) {
        assertThatThrownBy(() -> load(choice(domain), equation, "chord", "adam").plan())
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("tiny.yaml:2", name);
    }

    private static Stream<String> all(ExtensionPoint point) {
        return TinyRun.REGISTRY.all(point).stream().map(registered -> choice(registered.name()));
    }

    private static String choice(String name) {
        assertThat(KEYS).containsKey(name);
        return KEYS.get(name).isEmpty() ? name : "{type: " + name + ", " + KEYS.get(name) + "}";
    }

    private static Run load(String domain, String equation, String scheme, String optimizer) {
        String text = """
                domain: %s
                equation: {%s}
                scheme: %s
                trial: {network: {width: 4, depth: 2}}
                training: {optimizer: %s, steps: 2, points: 4, threads: 1}
                """.formatted(domain, equation, scheme, optimizer);
        return TinyRun.LOADER.loadText("tiny.yaml", text, Path.of("."), List.of(), Map.of());
    }
}
