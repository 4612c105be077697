package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.fpinn.internal.core.check.Applier;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Field;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Linearization;
import org.fpinn.spi.Model;
import org.fpinn.spi.Optimizer;
import org.fpinn.spi.OptimizerType;
import org.fpinn.spi.SchemeType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rows that training builds, against differences. */
class DerivativeTest {
    private static final String EVERY_TERM = """
            domain: {type: %s, dimension: %d}
            equation:
              time: %s
              terms:
                - {type: fractional-laplacian, alpha: 1.4, coefficient: 1 + x1^2}
                - {type: tempered-laplacian, alpha: 0.6, lambda: 1}
                - {type: advection, velocity: 0.7}
                - {type: reaction, formula: u^3 - u}
              source: cos(x1 + t)
              initial: exp(-r2)
              exterior: exp(-r2 - t)
            scheme: %s
            trial: {network: {width: 6, depth: 3}}
            training: {steps: 2, points: 3}
            """;
    private static final String CAPUTO = "{type: caputo, gamma: 0.6, until: 2, rule: gauss-jacobi}";

    /** At its default least radius, the weights of mc are so large that differences drown in rounding. */
    static Stream<String> problems() {
        return Stream.of("{type: mc, epsilon: 1e-3}", "improved-mc", "qe-mc", "chord")
                .flatMap(scheme -> Stream.of(
                        EVERY_TERM.formatted("box", 2, "{type: first-order, until: 2}", scheme),
                        EVERY_TERM.formatted("ball", 6, CAPUTO, scheme),
                        EVERY_TERM.formatted("box", 40, CAPUTO, scheme)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void jacobiansAgreeWithDifferences(String text) {
        var probe = new Probe();
        train(text, probe);
        assertThat(probe.exact).isNotNull();
        double size = new ArrayRealVector(probe.differences).getLInfNorm();
        assertThat(size).isPositive();
        assertThat(probe.exact).containsExactly(probe.differences, within(1e-5 * size));
        assertThat(probe.adjointGap).isLessThan(1e-9 * size);
    }

    /** The applier sees only the model's values, so its derivatives in t and along v are differences. */
    @ParameterizedTest
    @CsvSource({"box, 2, true", "ball, 4, true", "ball, 33, false"})
    void tangentsAgreeWithDifferencesOfTheSolution(String domain, int d, boolean symmetry) {
        String text = """
                domain: {type: %s, dimension: %d}
                equation:
                  time: {type: first-order, until: 1}
                  terms:
                    - {type: fractional-laplacian, alpha: 1.4, coefficient: 1e-12}
                    - {type: advection, velocity: 0.7}
                    - {type: reaction, formula: u^3}
                  initial: exp(x1)
                scheme: {type: mc, directions: 1}
                trial: {symmetry: %s, network: {width: 6, depth: 3}}
                training: {steps: 2, points: 2}
                """.formatted(domain, d, symmetry);
        Model model = train(text, new Probe());
        double[] x = new SplittableRandom(d)
                .doubles(d, -0.6, 0.6)
                .map(value -> value / Math.sqrt(d))
                .toArray();
        Field solution = (y, t) -> model.evaluate(new double[][] {y}, new double[] {t})[0];
        Choice<?> scheme = Solving.load(text).choiceAt(ExtensionPoint.SCHEME);
        try (var applier = new Applier(
                model.problem(), new Choice<>((SchemeType<?>) scheme.type(), scheme.options()), solution, 0)) {
            assertThat(model.residuals(new double[][] {x}, new double[] {0.4})[0])
                    .isCloseTo(applier.apply(x, 0.4, 1).value(), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"preset=paper", "trial.symmetry=false", "trial.symmetry=true"})
    void theSameSeedGivesTheSameBitsOnAnyNumberOfThreads(String variant) {
        String text =
                "{domain: {type: ball, dimension: 50}, equation: {terms: [{type: fractional-laplacian, alpha: 1.5}], solution: ball-anisotropic}, trial: {network: {width: 16}}, training: {steps: 3, points: 11}}";
        List<double[]> weights = Stream.of(1, 3)
                .map(threads -> Solving.solve(
                                Solving.load(text, variant, "training.threads=" + threads), Iteration::state)
                        .get("parameters.0")
                        .data())
                .toList();
        assertThat(weights.get(1)).isEqualTo(weights.get(0));
    }

    private static Model train(String text, Probe probe) {
        Run run = Services.of(Registry.load(List.of()).with(List.of(probe)))
                .loader()
                .loadText("run.yaml", text, Solving.REFERENCE, List.of("training.optimizer=" + probe.name()), Map.of());
        try (var training = run.plan().start(Map.of())) {
            training.step(0);
            training.step(0);
            return training.model();
        }
    }

    /** Moves to random parameters in its first step, and measures the Jacobian there in its second. */
    private static final class Probe implements OptimizerType<Probe.Options>, Optimizer {
        record Options() {}

        double[] exact;
        double[] differences;
        double adjointGap;

        @Override
        public void step(Linearization batch, double progress, double[] parameters) {
            var random = new SplittableRandom(progress == 0 ? 1 : 2);
            var direction = new ArrayRealVector(
                    random.doubles(parameters.length, -0.5, 0.5).toArray());
            if (progress == 0) {
                Arrays.setAll(parameters, direction::getEntry);
                return;
            }
            var here = new ArrayRealVector(parameters);
            double[] ahead =
                    batch.ownResidualsAt(here.combine(1, 1e-4, direction).toArray());
            double[] behind =
                    batch.ownResidualsAt(here.combine(1, -1e-4, direction).toArray());
            differences = IntStream.range(0, ahead.length)
                    .mapToDouble(i -> (ahead[i] - behind[i]) / 2e-4)
                    .toArray();
            exact = batch.jacobian().times(direction.toArray());
            double[] ones = DoubleStream.generate(() -> 1).limit(exact.length).toArray();
            adjointGap = Math.abs(
                    direction.dotProduct(new ArrayRealVector(batch.jacobian().transposeTimes(ones)))
                            - Arrays.stream(exact).sum());
        }

        @Override
        public double[] state() {
            return new double[0];
        }

        @Override
        public void restore(double[] state) {}

        @Override
        public Optimizer create(Options options, int parameterCount) {
            return this;
        }

        @Override
        public String name() {
            return "probe";
        }

        @Override
        public String description() {
            return "Measures Jacobians.";
        }

        @Override
        public Class<Options> options() {
            return Options.class;
        }
    }
}
