package org.fpinn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Model;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.network.ActivationType;
import org.fpinn.spi.network.CollocationPoint;
import org.fpinn.spi.network.ListenerType;
import org.fpinn.spi.network.LossWeights;
import org.fpinn.spi.network.LossWeightsType;
import org.fpinn.spi.network.PointSampler;
import org.fpinn.spi.network.SamplerContext;
import org.fpinn.spi.network.SamplerType;
import org.fpinn.spi.network.TrainingListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The network's four extension points, as an outside plugin uses them. The solution is sqrt(1 - x^2) (1 + x/2). */
class NetworkExtensionsTest {
    public record None() {}

    public abstract static class Named {
        public String name() {
            return "own";
        }

        public String description() {
            return "Serves a test.";
        }

        public Class<None> options() {
            return None.class;
        }
    }

    private static Solver solver() {
        return new Solver()
                .domain("ball", Map.of("dimension", 1))
                .term("fractional-laplacian", Map.of("alpha", 1))
                .set("equation.source", "1 + x")
                .set("equation.exact", "sqrt(1 - x^2)*(1 + x/2)")
                .set("trial.network", Map.of("width", 9))
                .set("training", Map.of("steps", 25, "points", 32));
    }

    private static final class Logistic extends Named implements ActivationType<None>, Activation {
        @Override
        public Activation create(None options) {
            return this;
        }

        @Override
        public double value(double z) {
            return 1 / (1 + Math.exp(-z));
        }

        @Override
        public double slope(double z) {
            return value(z) * (1 - value(z));
        }

        @Override
        public double curvature(double z) {
            return slope(z) * (1 - 2 * value(z));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sin", "own"})
    void anotherActivationSolvesTheProblemAndIsStoredWithTheModel(String name, @TempDir Path folder) {
        Solver solver = solver().extension(new Logistic()).set("trial.network.activation", name);
        Solution u = solver.solve(folder);
        assertThat(u.relativeError().orElseThrow()).isLessThan(1e-3);
        assertThat(u.estimatedError().orElseThrow() / u.relativeError().orElseThrow())
                .isBetween(0.1, 10.0);
        assertThat(u.value(0.3)).isNotEqualTo(solver().solve().value(0.3));
        assertThat(solver.load(folder).value(0.3)).isEqualTo(u.value(0.3));
    }

    private record Placing(double lower, double upper, double shift) implements PointSampler {
        @Override
        public Placement batch(RandomGenerator random, int count) {
            return (index, point, _) ->
                    point.moveTo(new double[] {lower + (upper - lower) * (index + shift) / count}, 0);
        }

        @Override
        public boolean adapts() {
            return true;
        }

        @Override
        public PointSampler after(
                List<? extends CollocationPoint> points, double[] residuals, double[] others, RandomGenerator random) {
            return new Placing(lower, upper, (shift + 0.618034) % 1);
        }

        @Override
        public Map<String, Tensor> state() {
            return Map.of("shift", Tensor.vector(shift));
        }
    }

    private static final class Lattice extends Named implements SamplerType<None> {
        private final double lower;
        private final double upper;

        Lattice(double lower, double upper) {
            this.lower = lower;
            this.upper = upper;
        }

        @Override
        public PointSampler create(None options, SamplerContext context, Map<String, Tensor> state) {
            return new Placing(lower, upper, state.isEmpty() ? 0.5 : Tensor.read(state, "shift", 1)[0]);
        }
    }

    private static Solver sampledOn(double lower, double upper) {
        return solver().extension(new Lattice(lower, upper)).set("training.sampling", "own");
    }

    @Test
    void aSamplerWithAMemoryResumesToTheSameBits(@TempDir Path folder) {
        Solution whole = sampledOn(-1, 1).solve();
        assertThat(whole.relativeError().orElseThrow()).isLessThan(1e-3);
        Solver stopped = sampledOn(-1, 1);
        stopped.onProgress(progress -> {
            if (progress.step() == 7) {
                stopped.cancel();
            }
        });
        assertThat(stopped.solve(folder).steps()).isEqualTo(7);
        assertThat(sampledOn(-1, 1).solve(folder).value(0.3)).isEqualTo(whole.value(0.3));
    }

    @Test
    void aSamplerThatNeglectsMostOfTheDomainCannotHideTheError() {
        Solution u = sampledOn(0.9, 0.91).solve();
        assertThat(u.relativeError().orElseThrow()).isGreaterThan(0.01);
        assertThat(u.estimatedError().orElseThrow())
                .isGreaterThan(u.relativeError().orElseThrow() / 3);
    }

    @Test
    void aPointOutsideTheDomainIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sampledOn(-1, 1.5).solve())
                .withMessageContainingAll("training.sampling", "outside the domain");
    }

    private static final class Uniform extends Named implements SamplerType<None> {
        @Override
        public PointSampler create(None options, SamplerContext context, Map<String, Tensor> state) {
            double until = context.problem().equation().time().until();
            return (_, _) -> (_, point, random) -> point.moveTo(
                    new double[] {random.nextDouble(-0.9999, 0.9999)},
                    until - (until - context.start()) * random.nextDouble());
        }
    }

    /** The decay is slow, so a window that was not tied to the one before could take almost any level. */
    @Test
    void aSamplerThatKnowsNothingOfWindowsStillHasThemJoined() {
        Solution u = solver().extension(new Uniform())
                .time("first-order", Map.of("until", 3))
                .set("equation.terms[0].coefficient", 0.01)
                .set("equation.source", "(1 + 3*cos(3*t))*sqrt(1 - x^2) + 0.01*(t + sin(3*t))")
                .set("equation.exact", "(t + sin(3*t))*sqrt(1 - x^2)")
                .set("training", Map.of("steps", 40, "points", 64, "windows", true, "sampling", "own"))
                .solve();
        assertThat(u.steps()).isGreaterThan(40);
        assertThat(u.relativeError().orElseThrow()).isLessThan(0.02);
    }

    private static final class Weighing extends Named implements LossWeightsType<None> {
        private final LossWeights weights;

        Weighing(LossWeights weights) {
            this.weights = weights;
        }

        @Override
        public LossWeights create(None options, Context context) {
            return weights;
        }
    }

    private static Solver weighedBy(LossWeights weights) {
        return solver().extension(new Weighing(weights)).set("training.weights", "own");
    }

    private static double firstLoss(Solver solver) {
        List<Double> losses = new ArrayList<>();
        solver.set("training.steps", 1)
                .onProgress(progress -> losses.add(progress.loss()))
                .solve();
        return losses.getFirst();
    }

    @Test
    void theLossGoesWithTheSquareOfTheWeights() {
        assertThat(firstLoss(weighedBy((_, _, step) -> step == 0 ? 3 : 1)))
                .isCloseTo(9 * firstLoss(solver().set("training.weights", "uniform")), within(1e-9));
    }

    @Test
    void weightsThatNeglectMostOfTheDomainCannotHideTheError() {
        Solution u =
                weighedBy((x, _, _) -> x.coordinates()[0] > 0.9 ? 1 : 1e-12).solve();
        assertThat(u.relativeError().orElseThrow()).isGreaterThan(3e-3);
        assertThat(u.estimatedError().orElseThrow())
                .isGreaterThan(u.relativeError().orElseThrow() / 3);
    }

    @Test
    void aWeightThatIsNotANumberIsNamed() {
        assertThatThrownBy(() -> weighedBy((_, _, _) -> Double.NaN).solve()).hasMessageContaining("training.weights");
    }

    private static final class Recording extends Named implements ListenerType<None>, TrainingListener {
        final List<Integer> steps = new ArrayList<>();
        final AtomicInteger open = new AtomicInteger();
        double last;

        @Override
        public TrainingListener create(None options) {
            open.incrementAndGet();
            return this;
        }

        @Override
        public void stepped(int step, double loss, Model model) {
            steps.add(step);
            last = model.evaluate(new double[][] {{0.3}}, new double[1])[0];
        }

        @Override
        public void close() {
            open.decrementAndGet();
        }
    }

    @Test
    void aListenerSeesEveryStepAndChangesNothing() {
        var listener = new Recording();
        Solution u =
                solver().extension(listener).set("training.listeners", "own").solve();
        assertThat(listener.steps)
                .isEqualTo(IntStream.rangeClosed(1, 25).boxed().toList());
        assertThat(listener.open).hasValue(0);
        assertThat(listener.last)
                .isEqualTo(u.value(0.3))
                .isEqualTo(solver().solve().value(0.3));
    }
}
