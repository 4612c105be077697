package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.spi.Field;
import org.fpinn.spi.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Crosses every bundled domain, operator, scheme, time derivative and optimizer. A new one must be given keys here. */
class CombinationsTest {
    private static final String LAPLACIAN = "{type: fractional-laplacian, alpha: 1.5}";
    private static final String NONLINEAR_TRANSPORT = """
            equation:
              terms: [{type: fractional-laplacian, alpha: 1.5, coefficient: 1 + u^2}, {type: advection, velocity: u}]
              source: 4
              guess: 0.1
            """;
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
            Map.entry("advection", "velocity: (1 + x2) / 4"),
            Map.entry("reaction", "formula: u^3 - u"),
            Map.entry("mc", "directions: 8"),
            Map.entry("improved-mc", "nodes: 8"),
            Map.entry("qe-mc", "near-directions: 2, far-directions: 2, exterior-directions: 2"),
            Map.entry("chord", "panel-nodes: 2, angles: 1, directions: 2"),
            Map.entry("caputo", "gamma: 0.5, until: 2, nodes: 2"),
            Map.entry("first-order", "until: 2"),
            Map.entry("adam", ""),
            // An undamped step fits the noise of such small stencils, and may then point either way.
            Map.entry("gauss-newton", "least-damping: 1"));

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
    void aPositiveSourceRaisesUInEveryCombination(
            String domain, String term, String scheme, String time, String optimizer) {
        TinyRun.assertRises(load(domain, equation(domain, term, time), scheme, optimizer));
    }

    /** The reported residual does not depend on the scheme or the optimizer, so those are not crossed. */
    static Stream<Arguments> equations() {
        return names(ExtensionPoint.DOMAIN)
                .flatMap(domain -> names(ExtensionPoint.OPERATOR)
                        .flatMap(term -> Stream.concat(Stream.of(""), names(ExtensionPoint.TIME))
                                .map(time -> Arguments.of(domain, term, time))));
    }

    @ParameterizedTest
    @MethodSource("equations")
    void theResidualIsTheSumOfTheTermsAsTheyAreDefined(String domain, String term, String time) {
        String equation = equation(choice(domain), choice(term), time.isEmpty() ? "" : choice(time));
        Model model = TinyRun.train(load(choice(domain), equation, "chord", "gauss-newton"));
        var u = new PlainRules(model);
        List<Field> parts = new ArrayList<>(List.of((x, _) -> -(2 + x[0]), definition(term, u)));
        if (!term.contains("laplacian")) {
            parts.add(u.jumps(1.5, 0, _ -> 1));
        }
        if (!time.isEmpty()) {
            parts.add(definition(time, u));
        }
        u.assertResidualIsSumOf(parts);
    }

    /** Returns a term or a time derivative with the options in {@link #KEYS}. */
    private static Field definition(String name, PlainRules u) {
        return switch (name) {
            case "fractional-laplacian" -> u.jumps(0.6, 0, _ -> 1);
            case "tempered-laplacian" -> u.jumps(1, 2, _ -> 1);
            case "anisotropic-laplacian" -> u.jumps(1.2, 0, v -> 1 + v[0] * v[0]);
            case "laplacian" -> u.minusLaplacian();
            case "riemann-liouville" -> {
                Field jumps =
                        u.oneSidedJumps(1.6, 1, u.dimension() == 3 ? new double[] {1, 0, 1} : new double[] {1, 2});
                yield (x, t) -> -jumps.value(x, t);
            }
            case "advection" -> (x, t) -> (1 + x[1]) / 4 * u.sumOfSlopes(x, t);
            case "reaction" -> (x, t) -> Math.pow(u.value(x, t), 3) - u.value(x, t);
            case "first-order" -> u.inTime(1);
            case "second-order" -> u.inTime(2);
            case "caputo" -> u.inTime(0.5);
            case "multi-term" ->
                (x, t) -> u.inTime(1.3).value(x, t) + u.inTime(0.4).value(x, t);
            default -> throw new AssertionError(name + " needs a definition here");
        };
    }

    private static String equation(String domain, String term, String time) {
        String own = term.replace("ALONG", domain.contains("ball") ? "[1, 0, 1]" : "[1, 2]");
        String terms = term.contains("laplacian") ? own : LAPLACIAN + ", " + own;
        return "terms: [" + terms + "], source: 2 + x1" + (time.isEmpty() ? "" : ", time: " + time);
    }

    static Stream<Arguments> domainsAndSchemes() {
        return all(ExtensionPoint.DOMAIN)
                .flatMap(domain -> all(ExtensionPoint.SCHEME).map(scheme -> Arguments.of(domain, scheme)));
    }

    @ParameterizedTest
    @MethodSource("domainsAndSchemes")
    void listedLinesTrainWithExteriorAndInitialData(String domain, String scheme) {
        var u = new PlainRules(TinyRun.train(load(
                domain,
                "terms: [{type: anisotropic-laplacian, alpha: 1.2, axes: true}], time: {type: first-order, until: 1},"
                        + " exterior: cos(x1 + t), initial: cos(x1)",
                scheme,
                "gauss-newton")));
        u.assertResidualIsSumOf(List.of(u.inTime(1), u.jumpsAlongAxes(1.2)));
    }

    @ParameterizedTest
    @MethodSource("domainsAndSchemes")
    void aSystemCouplesItsFieldsAsWritten(String domain, String scheme) {
        Model model = train(domain, scheme, """
                equations:
                  u: {time: second-order, terms: [{type: fractional-laplacian, alpha: 1, of: v}], initial-rate: 1}
                  v: {terms: [laplacian, {type: reaction, formula: u*v}], exterior: cos(x1)}
                """);
        var u = new PlainRules(model.field(0));
        var v = new PlainRules(model.field(1));
        u.assertResidualIsSumOf(List.of(u.inTime(2), v.jumps(1, 0, _ -> 1)));
        v.assertResidualIsSumOf(List.of(v.minusLaplacian(), (x, t) -> u.value(x, t) * v.value(x, t)));
    }

    @ParameterizedTest
    @MethodSource("domainsAndSchemes")
    void aPositiveSourceRaisesUUnderNonlinearTransport(String domain, String scheme) {
        TinyRun.assertRises(loadWhole(domain, scheme, NONLINEAR_TRANSPORT));
    }

    static Stream<String> domains() {
        return all(ExtensionPoint.DOMAIN);
    }

    @ParameterizedTest
    @MethodSource("domains")
    void aCoefficientAndAVelocityMayDependOnU(String domain) {
        var u = new PlainRules(train(domain, "chord", NONLINEAR_TRANSPORT));
        Field jumps = u.jumps(1.5, 0, _ -> 1);
        u.assertResidualIsSumOf(List.of(
                (x, t) -> (1 + Math.pow(u.value(x, t), 2)) * jumps.value(x, t),
                (x, t) -> u.value(x, t) * u.sumOfSlopes(x, t),
                Field.constant(-4)));
    }

    @ParameterizedTest
    @MethodSource("domainsAndSchemes")
    void anEigenvalueStandsOnTheRightHandSide(String domain, String scheme) {
        Model model = train(
                domain,
                scheme,
                "equation: {terms: [" + LAPLACIAN + ", {type: reaction, formula: x1*u}]}\neigenvalues: 2");
        var u = new PlainRules(model);
        double lowest = model.spectrum().real()[0];
        u.assertResidualIsSumOf(
                List.of(u.jumps(1.5, 0, _ -> 1), (x, t) -> x[0] * u.value(x, t), (x, t) -> -lowest * u.value(x, t)));
    }

    private static Model train(String domain, String scheme, String equations) {
        return TinyRun.train(loadWhole(domain, scheme, equations));
    }

    private static Run loadWhole(String domain, String scheme, String equations) {
        String text = """
                domain: %s
                %s
                scheme: %s
                trial: {network: {width: 4, depth: 2}}
                training: {optimizer: %s, steps: 7, points: 12, threads: 1}
                """.formatted(domain, equations, scheme, choice("gauss-newton"));
        return TinyRun.LOADER.loadText("tiny.yaml", text, Path.of("."), List.of(), Map.of());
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
        return names(point).map(CombinationsTest::choice);
    }

    private static Stream<String> names(ExtensionPoint point) {
        return TinyRun.REGISTRY.all(point).stream().map(registered -> registered.name());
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
                training: {optimizer: %s, steps: 2, points: 20, threads: 1}
                """.formatted(domain, equation, scheme, optimizer);
        return TinyRun.LOADER.loadText("tiny.yaml", text, Path.of("."), List.of(), Map.of());
    }
}
