package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Dual;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Features;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.Field;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Node;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Ray;
import org.fpinn.spi.TimeDerivative;
import org.junit.jupiter.api.Test;

/** The laws of {@link Features}: their number is fixed, their rates are right, and they meet the boundary as stated. */
public abstract class FeaturesContract extends ExtensionContract {
    private static final int POINTS = 40;

    private final FeatureContext context;
    private final Function<FeatureContext, Features> factory;
    private final Features features;
    private final Domain domain;
    private final RandomGenerator random = new SplittableRandom(1);

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options, not yet resolved
     * @param context a problem that the features apply to
     */
    protected <O extends Record> FeaturesContract(FeaturesType<O> type, O options, FeatureContext context) {
        super(type);
        assertThat(type.appliesTo(context))
                .as("whether the features apply to the test's problem")
                .isTrue();
        O resolved = type.resolve(options, context);
        this.context = context;
        this.factory = other -> type.create(resolved, other);
        this.features = factory.apply(context);
        this.domain = context.problem().domain();
    }

    /** Every node gets as many finite factors and inputs as were declared, whatever the order of the equation. */
    @Test
    public void numbersAreAsDeclared() {
        for (int n = 0; n < POINTS; n++) {
            Received received = evaluate(ray(), 0, random.nextDouble(), 1, 1);
            assertThat(received.factors).as("the factors").hasSize(features.factors());
            assertThat(received.inputs).as("the inputs").hasSize(features.inputs());
            assertThat(received.all()).allMatch(dual -> Double.isFinite(dual.value() + dual.rate()), "finite");
        }
        List<Double> lower = context.orders().stream().map(order -> 0.6 * order).toList();
        Features other = factory.apply(new FeatureContext(context.problem(), lower));
        assertThat(List.of(other.factors(), other.inputs()))
                .as("the numbers of factors and inputs after an inverse problem moves the order")
                .containsExactly(features.factors(), features.inputs());
    }

    /** Rates match differences, in space and in time. */
    @Test
    public void ratesMatchDifferences() {
        for (int n = 0; n < POINTS; n++) {
            Ray ray = ray();
            double share = random.nextDouble(0.1, 0.9);
            double length = domain.distance(ray.origin());
            assertRates("space", s -> evaluate(ray, s * length, share, length, 0));
            assertRates("time", s -> evaluate(ray, 0, share * (1 + s), 0, share));
        }
    }

    /** No factor falls to zero at the boundary more slowly than the stated power of b. */
    @Test
    public void factorsMeetTheBoundaryAsStated() {
        double exponent = features.smoothness().exponent();
        Intervals inside = new Intervals();
        for (int n = 0; n < POINTS; n++) {
            Ray ray = ray();
            domain.intersect(ray, inside);
            double exit = inside.end(inside.home());
            double near = largestQuotient(ray, exit * (1 - 1e-4), exponent);
            assertThat(largestQuotient(ray, exit * (1 - 1e-8), exponent))
                    .as("the largest factor over b^%s, close to the boundary", exponent)
                    .isLessThanOrEqualTo(2 * near);
        }
    }

    /** Features that give formulas for a GPU give the same numbers by them. */
    @Test
    public void aSketchMatchesTheEvaluation() {
        for (int n = 0; n < POINTS && context.problem().initial().isZero(); n++) {
            Ray ray = ray();
            Dual clock =
                    context.problem().equation().time() == null ? Dual.ONE : new Dual(random.nextDouble(0.1, 0.9), 0.3);
            Node node = new MovingNode(context.problem(), ray.origin().coordinates(), ray.direction(), clock);
            Received expected = new Received();
            Received sketched = new Received();
            features.evaluate(node, expected);
            if (features.sketch(new EvaluatedSketch(node, sketched))) {
                assertThat(sketched.all())
                        .as("the sketched factors and inputs")
                        .usingElementComparator(
                                (a, b) -> Math.abs(a.value() - b.value()) + Math.abs(a.rate() - b.rate())
                                                <= 1e-10 * (1 + Math.abs(b.value()) + Math.abs(b.rate()))
                                        ? 0
                                        : 1)
                        .containsExactlyElementsOf(expected.all());
            }
        }
    }

    /** The initial data have the weight 1 at time 0. */
    @Test
    public void initialWeightStartsAtOne() {
        for (int n = 0; n < POINTS && context.problem().equation().time() != null; n++) {
            assertThat(evaluate(ray(), 0, 0, 0, 0).initialWeight.value()).isCloseTo(1, within(1e-12));
        }
    }

    private static void assertRates(String what, DoubleFunction<Received> moved) {
        List<Dual> here = moved.apply(0).all();
        for (int j = 0; j < here.size(); j++) {
            int index = j;
            double expected =
                    RecordingStencil.slope(s -> moved.apply(s).all().get(index).value(), 0, 1e-3);
            assertThat(here.get(j).rate())
                    .as("the rate in %s of feature %d", what, j)
                    .isCloseTo(
                            expected,
                            within(1e-5
                                            * (Math.abs(expected)
                                                    + Math.abs(here.get(j).value()))
                                    + 1e-10));
        }
    }

    private double largestQuotient(Ray ray, double r, double exponent) {
        double b = domain.boundary(
                Position.of(domain, PlainVectors.along(ray.origin().coordinates(), r, ray.direction())));
        double largest = evaluate(ray, r, 0.5, 0, 0).factors.stream()
                .mapToDouble(factor -> Math.abs(factor.value()))
                .max()
                .orElse(0);
        return largest / Math.pow(b, exponent);
    }

    /** Evaluates at a distance along a ray and a share of the final time, both moving at given rates. */
    private Received evaluate(Ray ray, double r, double share, double speed, double shareRate) {
        TimeDerivative time = context.problem().equation().time();
        Dual clock = time == null ? Dual.ONE : new Dual(share, shareRate).pow(time.order());
        double[] x = PlainVectors.along(ray.origin().coordinates(), r, ray.direction());
        Received received = new Received();
        features.evaluate(
                new MovingNode(context.problem(), x, PlainVectors.times(speed, ray.direction()), clock), received);
        return received;
    }

    private Ray ray() {
        double[] x = new double[domain.dimension()];
        domain.sample(random, x);
        return Ray.of(domain, x, PlainVectors.direction(x.length, random));
    }

    private record MovingNode(Problem problem, double[] x, double[] velocity, Dual clock) implements Node {
        @Override
        public Dual boundary() {
            Position position = Position.of(problem.domain(), x);
            double[] gradient = new double[x.length];
            problem.domain().boundaryGradient(position, gradient);
            return new Dual(problem.domain().boundary(position), PlainVectors.dot(gradient, velocity));
        }

        @Override
        public Dual initial() {
            return of(problem.initial());
        }

        @Override
        public Dual of(Field field) {
            double[] gradient = new double[x.length];
            if (PlainVectors.norm(velocity) > 0) {
                field.gradient(x, 0, problem.domain().distance(Position.of(problem.domain(), x)), gradient);
            }
            return new Dual(field.value(x, 0), PlainVectors.dot(gradient, velocity));
        }
    }

    private static final class Received implements Features.Sink {
        private final List<Dual> factors = new ArrayList<>();
        private final List<Dual> inputs = new ArrayList<>();
        private Dual initialWeight = Dual.ONE;

        @Override
        public void factor(Dual factor) {
            factors.add(factor);
        }

        @Override
        public void input(Dual input) {
            inputs.add(input);
        }

        @Override
        public void initialWeight(Dual weight) {
            initialWeight = initialWeight.times(weight);
        }

        List<Dual> all() {
            return Stream.of(factors, inputs, List.of(initialWeight))
                    .flatMap(List::stream)
                    .toList();
        }
    }
}
