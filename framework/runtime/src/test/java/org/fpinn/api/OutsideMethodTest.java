package org.fpinn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Equations;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Offer;
import org.fpinn.spi.OperatorTraits;
import org.fpinn.spi.Option;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Plan;
import org.fpinn.spi.PluginExtension;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Selectable;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A method and an operator from outside fpinn, which use nothing but the SPI. */
class OutsideMethodTest {
    /** An extension point that the method itself declares. */
    @Selectable(noun = "quadrature", key = "method.rule")
    public interface RuleType<O extends Record> extends PluginExtension<O> {
        GaussRule create(O options);
    }

    public record Nodes(
            @Option(help = "The nodes.", byDefault = "2", atLeast = 1)
            int nodes) {}

    private record Legendre(String name, String description, Class<Nodes> options) implements RuleType<Nodes> {
        @Override
        public GaussRule create(Nodes options) {
            return GaussRule.legendre(options.nodes());
        }
    }

    public record Options(
            @Option(help = "The rule.", byDefault = "legendre")
            Choice<RuleType<?>> rule,

            @Option(help = "The cost.", byDefault = "0.001") double cost) {}

    /** Solves -k u'' = f on (-1, 1) by integrating the source against Green's function. */
    private record Green(String name, String description, Class<Options> options) implements MethodType<Options> {
        @Override
        public Offer offer(Options options, Task task) {
            List<Term> terms = task.problem().equation().terms();
            return task.isPlain() && terms.size() == 1 && terms.getFirst().operator() instanceof LocalDiffusion
                    ? new Offer.Cost(options.cost())
                    : new Offer.Refusal("it knows only the Laplacian");
        }

        @Override
        public Plan plan(Options options, Task task) {
            if (options.cost() == 0) {
                throw new InvalidOptionException("cost", "nothing is free");
            }
            return new OneStep(task, options, 0);
        }

        @Override
        public Model load(Options options, Task task, Map<String, Tensor> tensors) {
            return new Integral(
                    task.equations(), GaussRule.legendre(((Nodes) options.rule().options()).nodes()));
        }
    }

    private record Integral(Equations equations, GaussRule rule) implements Model {
        @Override
        public double[] evaluate(double[][] places, double[] times) {
            return Arrays.stream(places)
                    .mapToDouble(x -> Math.abs(x[0]) < 1 ? side(x[0], -1) + side(x[0], 1) : 0)
                    .toArray();
        }

        private double side(double x, int end) {
            double sum = 0;
            for (int k = 0; k < rule.size(); k++) {
                double[] y = {x + (end - x) * rule.node(k)};
                sum += rule.weight(k)
                        * (1 - end * y[0])
                        * problem().source().value(y, 0)
                        / problem().equation().terms().getFirst().coefficient().value(y, 0);
            }
            return sum * (1 - x * x) / 2;
        }

        @Override
        public Map<String, Tensor> tensors() {
            return Map.of();
        }
    }

    private record OneStep(Task task, Options options, long memoryBytes) implements Plan {
        @Override
        public Iteration start(Map<String, Tensor> state) {
            return new Iteration() {
                private int steps = state.isEmpty() ? 0 : (int) Tensor.read(state, "steps", 1)[0];

                @Override
                public double step(double seconds) {
                    steps++;
                    return 0;
                }

                @Override
                public int steps() {
                    return steps;
                }

                @Override
                public double progress(double seconds) {
                    return steps;
                }

                @Override
                public Optional<Outcome> outcome(double seconds) {
                    return Optional.of(Outcome.ACCURACY).filter(_ -> steps > 0);
                }

                @Override
                public Model model() {
                    return GREEN.load(options, task, Map.of());
                }

                @Override
                public Quality audit() {
                    return new Quality(Double.NaN, 1e-12, 1e-6, new Quality.Limit("", ""), List.of(), List.of(), null);
                }

                @Override
                public Map<String, Tensor> state() {
                    return Map.of("steps", Tensor.vector(steps));
                }
            };
        }
    }

    private static final Green GREEN = new Green("green", "Integrates.", Options.class);

    private static Solver solver() {
        return new Solver()
                .extension(GREEN)
                .extension(new Legendre("legendre", "Gauss's rule.", Nodes.class))
                .domain("ball", Map.of("dimension", 1))
                .term("laplacian", Map.of())
                .set("equation.source", "30*x^4");
    }

    /** Three nodes integrate the quintic integrand exactly, and two do not. */
    @Test
    void theCheapestMethodRunsAndItsOwnExtensionPointTakesOptions(@TempDir Path folder) throws IOException {
        assertThat(Math.abs(solver().solve().value(0.5) - (1 - Math.pow(0.5, 6))))
                .isGreaterThan(1e-3);
        Solver finer = solver().set("method", Map.of("type", "green", "rule", Map.of("nodes", 3)));
        assertThat(finer.solve(folder).value(0.5)).isCloseTo(1 - Math.pow(0.5, 6), within(1e-13));
        assertThat(Files.readString(folder.resolve("run.yaml"))).contains("rule: {type: legendre, nodes: 3}");
        assertThat(solver().load(folder).value(0.5)).isCloseTo(1 - Math.pow(0.5, 6), within(1e-13));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solution.load(folder))
                .withMessageContainingAll("unknown method 'green'", "needs the plugin");
    }

    @Test
    void aRefusalOfTheMethodNamesItsOption() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver().set("method", Map.of("type", "green", "cost", 0))
                        .solve())
                .withMessageContaining("method.cost: nothing is free");
    }

    @Test
    void theMethodSeesTheDataWithoutTheirBackground() {
        assertThat(solver().set("equation.source", 2)
                        .set("equation.exterior", 300)
                        .solve()
                        .value(0.5))
                .isCloseTo(300.75, within(1e-12));
    }

    @Test
    void aMethodThatKnowsNothingOfUnknownsFindsThem(@TempDir Path folder) throws IOException {
        Path observed = Files.writeString(folder.resolve("observed.csv"), "x,u\n0,0.04\n0.5,0.03\n-0.8,0.0144\n");
        Solution u = solver().set("equation.source", 2)
                .set("equation.terms[0].coefficient", "k")
                .set("unknowns.k", Map.of("guess", 1, "min", 0.01))
                .set("observations.file", observed)
                .solve(folder.resolve("run"));
        assertThat(u.unknowns().get("k")).isCloseTo(25, within(1e-6));
        assertThat(u.warnings()).isEmpty();
        assertThat(Files.readString(folder.resolve("run/result.json"))).contains("\"space\": \"green\"");
    }

    @Test
    void aChangedLambdaIsRefusedOnResumingAlthoughTheMethodHasNoResiduals(@TempDir Path folder) {
        Solver stopped = solver().source((_, _) -> 1);
        stopped.cancel();
        stopped.solve(folder);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver().source((_, _) -> 2).solve(folder))
                .withMessageContaining("give other values");
        assertThat(solver().source((_, _) -> 1).solve(folder).value(0)).isCloseTo(0.5, within(1e-13));
    }

    /** The fractional Laplacian on (-1, 1), as an integral of the slope of u against a power of the distance. */
    private record SlopeIntegral(double order, boolean statesTraits) implements StencilOperator {
        private static final int NODES = 6;
        private static final int PANELS = 24;

        @Override
        public Optional<OperatorTraits> traits() {
            return Optional.of(new OperatorTraits(order, true, Double.POSITIVE_INFINITY))
                    .filter(_ -> statesTraits);
        }

        /**
         * The panels halve towards the point, where the kernel has a pole and the boundary may lie close behind. The weights
         * of the first and the last panel hold the poles of the kernel and of the slope.
         */
        @Override
        public void emit(Stencil stencil) {
            for (int sign = -1; sign <= 1; sign += 2) {
                Ray ray = stencil.ray(new double[] {sign});
                double length = 1 - sign * stencil.point().coordinates()[0];
                for (int panel = 0; panel < PANELS; panel++) {
                    double left = panel == PANELS - 1 ? -order : 0;
                    double right = panel == 0 ? order / 2 - 1 : 0;
                    double end = Math.scalb(length, -panel);
                    double width = panel == PANELS - 1 ? end : end / 2;
                    GaussRule rule = GaussRule.jacobi(NODES, left, right);
                    for (int k = 0; k < NODES; k++) {
                        double s = rule.node(k);
                        double r = end - width * (1 - s);
                        double weight = width * rule.weight(k) * Math.pow(s, -left) * Math.pow(1 - s, -right);
                        stencil.derivative(
                                ray, r, -Riesz.constant(1, order) / 2 / order * Math.pow(r, -order) * weight);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"splines", "network"})
    void aStencilThatStatesItsOrderIsSolvedAsTheOnlyOperator(String method) {
        double order = 0.6;
        Solver solver = new Solver()
                .domain("ball", Map.of("dimension", 1))
                .term(new SlopeIntegral(order, true))
                .set("equation.source", 1)
                .set("method", method)
                .set("accuracy", 1e-2);
        if (method.equals("network")) {
            solver.set("training.steps", 10);
        }
        assertThat(solver.solve().value(0.6))
                .isCloseTo(Math.pow(0.64, order / 2) / Gamma.gamma(1 + order), within(3e-3));
    }

    @Test
    void splinesRefuseAStencilOfUnknownOrder() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Solver()
                        .domain("ball", Map.of("dimension", 1))
                        .term(new SlopeIntegral(0.6, false))
                        .set("method", "splines")
                        .solve())
                .withMessageContaining("states its order");
    }
}
