package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.NonlinearDrift;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorTraits;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.StencilOperator;
import org.junit.jupiter.api.Test;

/**
 * The laws of an {@link Operator}: it takes known values, and what it says about itself is true. A jump operator is
 * discretized by the kit's own fine quadrature, which is good to about 1e-6 on smooth functions up to three dimensions
 * and samples directions above that.
 */
public abstract class OperatorContract extends ExtensionContract {
    /** A stencil's traits are checked at so many places and times, since they must hold at all of them. */
    private static final int TRAIT_POINTS = 20;

    /** A difference that stands for a derivative may read u this share of the radius beyond the stated reach. */
    private static final double DIFFERENCE_STEP = 1e-2;

    private final Domain domain;
    private final Operator operator;
    private final RandomGenerator random = new SplittableRandom(1);

    /**
     * The operator's value on one function at one point.
     *
     * @param u the function, inside the domain and outside
     * @param x a point inside
     * @param t the time
     * @param expected the value, which is not 0
     */
    public record KnownValue(Field u, double[] x, double t, double expected) {}

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options
     * @param domain a domain to try it on, such as {@link RoundDomain#unitBall}
     */
    protected <O extends Record> OperatorContract(OperatorType<O> type, O options, Domain domain) {
        super(type);
        this.domain = domain;
        this.operator = type.create(options, domain);
    }

    /** {@return at least one value from a source other than the plugin: a closed form, a table, another code} */
    protected abstract List<KnownValue> knownValues();

    /** {@return the relative error allowed on known values} By default it is 1e-4. */
    protected double tolerance() {
        return 1e-4;
    }

    /** The known values come out, and come out the same from the same seed. */
    @Test
    public void reproducesKnownValues() {
        assertThat(knownValues()).as("the known values").isNotEmpty();
        for (KnownValue known : knownValues()) {
            Estimate value = ReferenceScheme.apply(operator, domain, known.u(), known.x(), known.t());
            value.assertAgrees(
                    "the value at " + Arrays.toString(known.x()),
                    known.expected(),
                    Math.abs(known.expected()),
                    tolerance());
            assertThat(ReferenceScheme.apply(operator, domain, known.u(), known.x(), known.t()))
                    .as("the value from the same seed")
                    .isEqualTo(value);
        }
    }

    /** A kernel's tail is the integral of its radial factor, and its claims hold. A stencil is that of the kind of operator that it claims to be. A derivative in u is right. */
    @Test
    public void partsAgreeWithEachOther() {
        for (int n = 0; n < 20; n++) {
            double[] x = sample();
            double t = random.nextDouble();
            Ray ray = Ray.of(domain, x, PlainVectors.direction(x.length, random));
            switch (operator) {
                case JumpOperator jumps -> {
                    Kernel kernel = jumps.kernel(ray.origin(), t);
                    assertTail(kernel);
                    assertDirections(kernel, ray);
                    jumps.uniformKernel().ifPresent(uniform -> assertSame(uniform, kernel, ray));
                }
                case OneSidedJumps jumps -> {
                    assertTail(jumps.kernel());
                    assertOneSided(jumps, x, t);
                }
                case LocalDiffusion laplacian ->
                    ReferenceScheme.apply(
                                    laplacian,
                                    domain,
                                    (y, _) -> Math.pow(PlainVectors.norm(PlainVectors.along(y, -1, x)), 2),
                                    x,
                                    t)
                            .assertAgrees(
                                    "the value on the squared distance", -2.0 * x.length, 2.0 * x.length, tolerance());
                case NonlinearDrift drift -> {
                    for (Coupling component : drift.velocity()) {
                        assertSlope(
                                u -> component.value(new double[] {u}, x, t),
                                u -> component.derivative(0, new double[] {u}, x, t));
                    }
                }
                case StencilOperator linear -> linear.emit(new RecordingStencil(domain, x, t, random));
                case Reaction(StateFunction function) ->
                    assertSlope(u -> function.value(u, x, t), u -> function.derivative(u, x, t));
            }
        }
    }

    private void assertSlope(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        double u = random.nextDouble(0.1, 1);
        double expected = RecordingStencil.slope(function, u, 1e-4);
        assertThat(derivative.applyAsDouble(u))
                .as("the derivative in u")
                .isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
    }

    /** The function is flat at x, so that its integral needs no finite part, and is larger on one side. */
    private void assertOneSided(OneSidedJumps jumps, double[] x, double t) {
        Kernel kernel = jumps.kernel();
        double length = domain.radius();
        double reach = Math.min(6 * length, kernel.horizon());
        assertThat(kernel.lines()).as("the lines of one-sided jumps").isNotEmpty();
        Field u = (y, _) -> {
            double[] offset = PlainVectors.along(y, -1, x);
            double square = Math.pow(PlainVectors.norm(offset) / length, 2);
            return square
                    * Math.exp(
                            PlainVectors.dot(offset, kernel.lines().getFirst().direction()) / length - square);
        };
        GaussRule rule = GaussRule.jacobi(60, 1 - kernel.order(), 0);
        double expected = 0;
        for (Kernel.Line line : kernel.lines()) {
            for (int k = 0; k < rule.size(); k++) {
                double r = reach * rule.node(k);
                expected -= line.weight()
                        * Math.pow(reach, 2 - kernel.order())
                        * rule.weight(k)
                        * kernel.radial(r)
                        * u.value(PlainVectors.along(x, r, line.direction()), t)
                        / (r * r);
            }
        }
        ReferenceScheme.apply(jumps, domain, u, x, t)
                .assertAgrees(
                        "the stencil, beside the kernel's own integral", expected, Math.abs(expected), tolerance());
    }

    /** An operator that claims to be isotropic commutes with a rotation about the domain's centre. */
    @Test
    public void claimOfIsotropyIsTrue() {
        if (!operator.isotropicGiven().map(List::isEmpty).orElse(false)
                || !domain.isBall()
                || domain.dimension() == 1) {
            return;
        }
        double[] peak = sample();
        Field u =
                (y, t) -> Math.exp(-Math.pow(PlainVectors.norm(PlainVectors.along(y, -1, peak)) / domain.radius(), 2));
        double[] x = sample();
        Estimate before = ReferenceScheme.apply(operator, domain, (y, t) -> u.value(turn(y), t), x, 0.5);
        Estimate after = ReferenceScheme.apply(operator, domain, u, turn(x), 0.5);
        double noise = 5 * Math.hypot(before.standardError(), after.standardError());
        assertThat(before.mean())
                .as("the value after a rotation, under which the operator claims not to change")
                .isCloseTo(after.mean(), within(noise + tolerance() * Math.abs(after.mean())));
    }

    /**
     * A stencil that states its {@linkplain Operator#traits() traits} has no node beyond its reach. If it claims to be
     * symmetric, it gives 0 on a function that is odd about the point, and above order 0 it is positive at a peak. Above
     * order 1 the odd function is flat at the point, because a diffusion with a varying coefficient includes a drift.
     */
    @Test
    public void statedTraitsAreTrue() {
        if (!(operator instanceof StencilOperator linear)
                || operator instanceof NonlinearDrift
                || operator.traits().isEmpty()
                || !overrides(operator, "traits")) {
            return;
        }
        OperatorTraits traits = operator.traits().orElseThrow();
        for (int n = 0; n < TRAIT_POINTS; n++) {
            double[] x = sample();
            double t = random.nextDouble();
            RecordingStencil stencil = new RecordingStencil(domain, x, t, random);
            linear.emit(stencil);
            assertThat(stencil.reach())
                    .as("the distance of the farthest node, where the stated reach is %s", traits.reach())
                    .isLessThanOrEqualTo(traits.reach() + DIFFERENCE_STEP * domain.radius());
            if (traits.isSymmetric()) {
                assertSymmetric(traits.order(), x, t);
            }
        }
    }

    private void assertSymmetric(double order, double[] x, double t) {
        double[] axis = PlainVectors.times(1 / domain.radius(), PlainVectors.direction(x.length, random));
        Field peak =
                (y, _) -> Math.exp(-Math.pow(PlainVectors.norm(PlainVectors.along(y, -1, x)) / domain.radius(), 2));
        Field odd = (y, s) ->
                Math.pow(PlainVectors.dot(PlainVectors.along(y, -1, x), axis), order > 1 ? 3 : 1) * peak.value(y, s);
        Estimate atPeak = ReferenceScheme.apply(operator, domain, peak, x, t);
        Estimate onOdd = ReferenceScheme.apply(operator, domain, odd, x, t);
        assertThat(onOdd.mean())
                .as("the value on an odd function, of an operator that claims to be symmetric")
                .isCloseTo(0, within(5 * onOdd.standardError() + tolerance() * Math.abs(atPeak.mean())));
        if (order > 0) {
            assertThat(atPeak.mean() + 5 * atPeak.standardError())
                    .as("the value at a peak, of a symmetric operator, which must have the sign of minus the Laplacian")
                    .isNotNegative();
        }
    }

    private double[] turn(double[] x) {
        double[] center = domain.center();
        double[] turned = x.clone();
        turned[0] = center[0] + 0.6 * (x[0] - center[0]) - 0.8 * (x[1] - center[1]);
        turned[1] = center[1] + 0.8 * (x[0] - center[0]) + 0.6 * (x[1] - center[1]);
        return turned;
    }

    private void assertTail(Kernel kernel) {
        double a = kernel.order();
        assertThat(a).as("the order").isStrictlyBetween(0.0, 2.0);
        assertThat(kernel.horizon()).as("the horizon").isPositive();
        double reach = Math.min(kernel.horizon(), 2 * domain.radius());
        double slack = 1e-9 * kernel.tail(reach / 1000);
        double r = reach * random.nextDouble(0.01, 0.99);
        double density = kernel.radial(r) * Math.pow(r, -1 - a);
        assertThat(-RecordingStencil.slope(kernel::tail, r, 1e-3 * r))
                .as("the slope of the tail at %s, which should be minus radial(r) r^(-1-a)", r)
                .isCloseTo(density, within(1e-5 * Math.abs(density) + slack / reach));
        if (Double.isFinite(kernel.horizon())) {
            assertThat(kernel.tail(kernel.horizon() * (1 - 1e-13)))
                    .as("the tail just inside the horizon")
                    .isCloseTo(0, within(slack));
            assertThat(kernel.tail(kernel.horizon() * 1.5))
                    .as("the tail beyond the horizon")
                    .isZero();
        } else {
            assertThat(kernel.tail(1e150))
                    .as("the tail towards infinity")
                    .isCloseTo(0, within(1e-3 * kernel.tail(r) + slack));
        }
        if (kernel.isPowerLaw()) {
            assertThat(kernel.radial(r)).as("the radial factor of a power law").isEqualTo(1);
            assertThat(kernel.horizon()).as("the horizon of a power law").isInfinite();
        }
    }

    private void assertDirections(Kernel kernel, Ray ray) {
        double weight = kernel.weight(ray);
        Ray opposite = Ray.of(domain, ray.origin().coordinates(), PlainVectors.times(-1, ray.direction()));
        assertThat(weight).as("a direction's weight").isNotNegative();
        assertThat(kernel.weight(opposite))
                .as("the opposite direction's weight")
                .isCloseTo(weight, within(1e-12 * weight));
        for (Kernel.Line line : kernel.lines()) {
            assertThat(PlainVectors.norm(line.direction()))
                    .as("the length of a line's direction")
                    .isCloseTo(1, within(1e-9));
            assertThat(line.weight()).as("a line's weight").isNotNegative();
        }
        if (kernel.isIsotropic()) {
            assertThat(weight).as("a weight of an isotropic kernel").isEqualTo(1);
            assertThat(kernel.lines()).as("the lines of an isotropic kernel").isEmpty();
        }
    }

    private void assertSame(Kernel uniform, Kernel local, Ray ray) {
        double r = Math.min(local.horizon(), domain.radius()) / 2;
        assertThat(new double[] {uniform.order(), uniform.tail(r), uniform.weight(ray)})
                .as("the order, tail and weight of a kernel that claims to be uniform")
                .containsExactly(local.order(), local.tail(r), local.weight(ray));
    }

    private double[] sample() {
        double[] x = new double[domain.dimension()];
        domain.sample(random, x);
        return x;
    }
}
