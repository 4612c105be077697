package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.Term;
import org.junit.jupiter.api.Test;

/**
 * The laws of a {@link Scheme}: its mean is the operator, within five standard errors and its stated bias. Estimates
 * are drawn until their standard error is about 1%.
 */
public abstract class SchemeContract extends ExtensionContract {
    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    private final Function<SchemeContext, Scheme> factory;
    private final double bias;
    private final RandomGenerator random = new SplittableRandom(1);

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options, not yet resolved
     * @param bias the quadrature error that the scheme admits, as a share of the operator's size
     */
    protected <O extends Record> SchemeContract(SchemeType<O> type, O options, double bias) {
        super(type);
        this.factory = context -> type.create(type.resolve(options, context), context);
        this.bias = bias;
    }

    /** The four closed forms on the ball come out, for d in 1, 2, 3, 100 and 10,000 and orders from 0.2 to 1.9. */
    @Test
    public void reproducesTheClosedForms() {
        for (int d : new int[] {1, 2, 3, 100, 10_000}) {
            for (double a : new double[] {0.2, 1, 1.5, 1.9}) {
                assertClosedForms(RoundDomain.unitBall(d), a);
            }
        }
    }

    /** So they do on balls that are large, small or far from the origin. */
    @Test
    public void servesAnyCentreAndRadius() {
        assertClosedForms(new RoundDomain(new double[] {3000, -2000, 700}, 500, 0), 1.5);
        assertClosedForms(new RoundDomain(new double[] {0, 1e-3}, 1e-4, 0), 0.7);
    }

    /** A bump that is hidden behind a hole still counts. */
    @Test
    public void followsRaysThatEnterAgain() {
        Field bump = (x, t) -> Math.pow(Math.max(1 - (Math.pow(x[0] + 0.65, 2) + x[1] * x[1]) / 0.1225, 0), 4);
        Domain shell = new RoundDomain(new double[2], 1, 0.3);
        assertMatchesReference("a hidden bump", shell, new Riesz(1.2), bump, false);
        Field positive = (x, t) -> Math.pow(Math.max(shell.boundary(Position.of(shell, x)), 0), 3);
        assertMatchesReference("a function on a shell", shell, new Riesz(0.5), positive, false);
    }

    /** Data outside the domain count, in a hole and out to infinity. */
    @Test
    public void includesExteriorData() {
        Field wave = (x, t) -> Math.exp(-Math.pow(x[0] - 0.8, 2) - x[1] * x[1]) + 2;
        assertMatchesReference("exterior data", RoundDomain.unitBall(2), new Riesz(0.6), wave, true);
        assertMatchesReference("data in a hole", new RoundDomain(new double[2], 1, 0.3), new Riesz(1), wave, true);
    }

    /** The kernel's radial factor counts. */
    @Test
    public void honoursTheRadialFactor() {
        assertKernel("a decaying kernel", new TrialKernel(0.7, 2, ENDLESS, 0, List.of()));
    }

    /** No jump goes past the horizon, whether that is inside the domain or outside. */
    @Test
    public void honoursTheHorizon() {
        for (double horizon : new double[] {0.1, 0.8, 3}) {
            assertKernel("the horizon " + horizon, new TrialKernel(0.8, 0, horizon, 0, List.of()));
        }
    }

    /** The weight of each direction counts. */
    @Test
    public void honoursDirectionWeights() {
        assertKernel("weighted directions", new TrialKernel(1.3, 0, ENDLESS, 3, List.of()));
    }

    /** Listed lines replace the mean over directions, whether they are few or many. */
    @Test
    public void honoursListedLines() {
        for (int count : new int[] {2, 150}) {
            List<Kernel.Line> lines = IntStream.range(0, count)
                    .mapToObj(i ->
                            new Kernel.Line(PlainVectors.unit(new double[] {count - i, i}), (1.0 + 3 * i) / count))
                    .toList();
            assertKernel(count + " lines", new TrialKernel(1.1, 0, ENDLESS, 0, lines));
        }
    }

    /** One seed gives one estimate, and no more shared directions are used than were asked for. */
    @Test
    public void usesOnlyTheStencilsRandomness() {
        Domain ball = RoundDomain.unitBall(7);
        Scheme scheme = scheme(ball, new Riesz(1), Smoothness.UNKNOWN, true);
        double[] values = new double[2];
        for (int i = 0; i < 2; i++) {
            RecordingStencil stencil = new RecordingStencil(ball, offset(7), 0, new SplittableRandom(5));
            scheme.discretize(new Riesz(1), stencil);
            values[i] = stencil.apply((x, t) -> Math.cos(3 * x[0] + x[1] * x[2]));
            assertThat(stencil.sharedRaysUsed()).as("shared directions").isLessThanOrEqualTo(scheme.sharedDirections());
        }
        assertThat(values[1]).as("a second estimate from the same seed").isEqualTo(values[0]);
    }

    private void assertClosedForms(RoundDomain ball, double a) {
        int d = ball.dimension();
        double size = ball.radius();
        double[] offset = offset(d);
        double square = PlainVectors.dot(offset, offset);
        double last = offset[d - 1];
        Kernel kernel = new Riesz(a);
        Scheme scheme = scheme(ball, kernel, new Smoothness(a / 2, true), false);
        List<RecordingStencil> stencils = new ArrayList<>();
        for (ClosedForm form : ClosedForm.ALL) {
            Function<Ray, DoubleUnaryOperator> u = ray -> r -> form.value(
                    a, square + r * (2 * ray.radial() + r) / (size * size), last + r / size * ray.direction()[d - 1]);
            IntFunction<Double> estimate = index -> {
                if (index == stencils.size()) {
                    stencils.add(stencil(scheme, kernel, ball, PlainVectors.along(ball.center(), size, offset)));
                }
                return Math.pow(size, a) * stencils.get(index).applyAlongRays(form.value(a, square, last), u);
            };
            double scale = form.scale(d, a, last);
            sample(estimate, scale, Math.min(1024, 2 + 160_000 / d))
                    .assertAgrees(
                            form + " for d = " + d + ", a = " + a, form.laplacian(d, a, square, last), scale, bias);
        }
    }

    private void assertKernel(String what, Kernel kernel) {
        Domain disc = RoundDomain.unitBall(2);
        Field inside = (x, t) -> Math.pow(Math.max(1 - PlainVectors.dot(x, x), 0), 2) * (1 + 2 * x[0]);
        assertMatchesReference(what, disc, kernel, inside, false);
        assertMatchesReference(
                what + " with exterior data", disc, kernel, (x, t) -> Math.exp(-PlainVectors.dot(x, x)), true);
    }

    private void assertMatchesReference(String what, Domain domain, Kernel kernel, Field u, boolean exteriorData) {
        double[] x = {0.55, 0.1};
        double expected =
                ReferenceScheme.apply(JumpOperator.of(kernel), domain, u, x, 0).mean();
        Scheme scheme = scheme(domain, kernel, Smoothness.UNKNOWN, exteriorData);
        double scale = Math.abs(expected);
        sample(index -> stencil(scheme, kernel, domain, x).apply(u), scale, 4096)
                .assertAgrees(what, expected, scale, bias);
    }

    /** Doubles the number of estimates until the standard error is 1% of the scale. */
    private static Estimate sample(IntFunction<Double> estimate, double scale, int most) {
        List<Double> values = new ArrayList<>();
        for (int count = 12; ; count *= 2) {
            while (values.size() < count) {
                values.add(estimate.apply(values.size()));
            }
            Estimate mean = Estimate.of(count, values.iterator()::next);
            if (mean.standardError() <= 0.01 * scale || count >= most) {
                return mean;
            }
        }
    }

    private Scheme scheme(Domain domain, Kernel kernel, Smoothness smoothness, boolean exteriorData) {
        Equation equation =
                new Equation(domain, null, List.of(new Term("jumps", Field.constant(1), JumpOperator.of(kernel))));
        return factory.apply(new SchemeContext(equation, smoothness, exteriorData, OptionalInt.empty(), 1, 0, false));
    }

    private RecordingStencil stencil(Scheme scheme, Kernel kernel, Domain domain, double[] x) {
        RecordingStencil stencil = new RecordingStencil(domain, x, 0, random);
        scheme.discretize(kernel, stencil);
        return stencil;
    }

    private static double[] offset(int d) {
        double[] offset = new double[d];
        offset[0] = -0.3;
        offset[d - 1] = 0.4;
        return offset;
    }
}
