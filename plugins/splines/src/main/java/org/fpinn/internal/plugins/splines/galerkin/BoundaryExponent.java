package org.fpinn.internal.plugins.splines.galerkin;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/**
 * The behaviour of a solution at the boundary, when no single power of the distance holds along the whole boundary.
 *
 * <p>Jumps of order a give {@code b^(a/2)}, for the boundary function b. Advection changes this power if a is at most
 * 1. Let P be the ratio of the inward flow to the jumps, on the scale of the distance from the boundary. The
 * Wiener-Hopf factors on a half line then have the local power {@code (a + P^2) / (2 + 2 P^2) + arctan(P) / pi}, which
 * is integrated here over the logarithm of the distance. Below order 1 the power tends to 1 at an inflow boundary, and
 * to 0 at an outflow boundary.
 */
public final class BoundaryExponent {
    /** The finite-difference step for the boundary factor, as a fraction of the distance from the boundary. */
    private static final double STEP = 1e-4;

    private static final int PLACES = 256;
    private static final int TIMES = 64;

    /** For orders this close to 1 the general formula suffers cancellation, so its limit is used. */
    private static final double NEARLY_ONE = 1e-6;

    private static final int TERMS = 48;
    private static final double[] SERIES = series();

    private final Problem problem;
    private final Domain domain;
    private final boolean advected;
    private final double middle;

    /** The logarithm of the boundary factor, if one-sided jumps determine it. */
    private final @Nullable Field skewed;

    private BoundaryExponent(Problem problem, boolean advected) {
        this.problem = problem;
        this.advected = advected;
        skewed = Orders.context(problem).skewedLayer().orElse(null);
        domain = problem.domain();
        TimeDerivative time = problem.equation().time();
        middle = time == null ? 0 : time.until() / 2;
    }

    /**
     * {@return the varying exponent, or null if the exponent is half of one constant order along the whole boundary}
     */
    static @Nullable BoundaryExponent of(Problem problem) {
        var plain = new BoundaryExponent(problem, false);
        DoubleSummaryStatistics orders =
                plain.nearBoundary().stream().mapToDouble(plain::order).summaryStatistics();
        boolean advected = orders.getMin() <= 1
                && problem.equation().terms().stream()
                        .anyMatch(term -> term.operator() instanceof Drift
                                && !term.coefficient().isZero());
        return advected || plain.skewed != null || orders.getMin() < orders.getMax()
                ? new BoundaryExponent(problem, advected)
                : null;
    }

    /** What makes the exponent vary along the boundary. */
    enum Cause {
        NONE,
        ONE_SIDED_JUMPS,
        ADVECTION
    }

    /** {@return the exponent that varies for a given cause, or null if there is no cause} */
    static @Nullable BoundaryExponent read(Problem problem, Cause cause) {
        return cause == Cause.NONE ? null : new BoundaryExponent(problem, cause == Cause.ADVECTION);
    }

    Cause cause() {
        return advected ? Cause.ADVECTION : Cause.ONE_SIDED_JUMPS;
    }

    boolean isAdvected() {
        return advected;
    }

    /**
     * {@return whether a flow that dominates the jumps changes between inflow and outflow over time, somewhere on the
     * boundary}
     */
    public static boolean reverses(Problem problem) {
        BoundaryExponent exponent = of(problem);
        return exponent != null
                && exponent.advected
                && exponent.middle > 0
                && exponent.nearBoundary().stream().anyMatch(x -> {
                    double[] normal = new double[x.coordinates().length];
                    exponent.normal(x, 0, normal);
                    double usual = Math.signum(exponent.inflow(x, normal, exponent.middle));
                    return IntStream.rangeClosed(1, TIMES)
                            .anyMatch(k -> Math.signum(exponent.inflow(
                                            x, normal, 2 * exponent.middle * Math.sqrt((double) k / TIMES)))
                                    != usual);
                });
    }

    private List<Position> nearBoundary() {
        RandomGenerator random = new SplittableRandom(0);
        return Stream.generate(() -> {
                    double[] x = new double[domain.dimension()];
                    domain.sample(random, x);
                    return Position.of(domain, Sampler.towardsBoundary(domain, x, 0.01, random));
                })
                .limit(PLACES)
                .toList();
    }

    /** {@return the logarithm of the boundary factor at a point, for a given value of the boundary function} */
    double logarithm(Position x, double boundary) {
        if (skewed != null) {
            return skewed.value(x.coordinates(), 0);
        }
        double order = order(x);
        if (!advected) {
            return order / 2 * Math.log(boundary);
        }
        double[] normal = new double[domain.dimension()];
        double reach = domain.radius() / 2;
        // The ratio is the distance from the boundary divided by reach. It is smooth, and equal to 1, where the
        // gradient of b vanishes.
        double depth = Math.log(boundary / normal(x, boundary, normal) / reach);
        double outer = inflow(x, normal, middle) * Math.pow(reach, order - 1);
        if (Math.abs(order - 1) < NEARLY_ONE) {
            return (0.5 + Math.atan(outer) / Math.PI) * depth;
        }
        // This scale matches the coefficient of the first correction, in distance^(1 - a), to that on the half line.
        outer *= order > 1 ? 1 : 2 * Math.cos(Math.PI * order / 2) * Gamma.gamma(2 - order) / (Math.PI * (1 - order));
        double inner = outer * Math.exp((order - 1) * depth);
        return order / 2 * depth
                - Math.log((1 + inner * inner) / (1 + outer * outer)) / 4
                + (arctanIntegral(inner) - arctanIntegral(outer)) / (Math.PI * (order - 1));
    }

    /** {@return the derivative of the boundary factor's logarithm along a vector} */
    double slope(Position x, double[] direction) {
        double[] gradient = new double[direction.length];
        if (skewed != null) {
            skewed.gradient(x.coordinates(), 0, domain.distance(x), gradient);
            return Vectors.dot(gradient, direction);
        }
        domain.boundaryGradient(x, gradient);
        double boundary = domain.boundary(x);
        double slope = (logarithm(x, boundary * Math.exp(STEP)) - logarithm(x, boundary * Math.exp(-STEP)))
                / (2 * STEP)
                * Vectors.dot(gradient, direction)
                / boundary;
        double step = STEP * domain.distance(x) / Math.max(Vectors.norm(direction), Math.ulp(domain.radius()));
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] moved = x.coordinates().clone();
            Vectors.addScaled(sign * step, direction, moved);
            slope += sign * logarithm(Position.of(domain, moved), boundary) / (2 * step);
        }
        return slope;
    }

    /** {@return the integral of arctan(s) / s from 0 to x} */
    static double arctanIntegral(double x) {
        double size = Math.abs(x);
        if (size > 1) {
            return arctanIntegral(1 / x) + Math.copySign(Math.PI / 2 * Math.log(size), x);
        }
        double sum = 0;
        for (int k = SERIES.length - 1; k >= 0; k--) {
            sum = SERIES[k] - x * x * sum;
        }
        return x * sum;
    }

    /**
     * The coefficients {@code 1 / (2k + 1)^2} of the series, weighted by Euler summation so that it converges at 1 too.
     */
    private static double[] series() {
        var half = new BinomialDistribution(null, TERMS, 0.5);
        return IntStream.range(0, TERMS)
                .mapToDouble(k -> (1 - half.cumulativeProbability(k)) / Math.pow(2 * k + 1, 2))
                .toArray();
    }

    private double order(Position x) {
        return Orders.highestAt(problem, x, middle, 0);
    }

    /**
     * Writes the inward normal, which fades with the distance from the boundary. Returns the length by which the
     * gradient of b was divided.
     */
    private double normal(Position x, double boundary, double[] normal) {
        domain.boundaryGradient(x, normal);
        double length = Math.sqrt(Vectors.dot(normal, normal) + Math.pow(2 * boundary / domain.radius(), 2));
        Vectors.scale(1 / length, normal);
        return length;
    }

    private double inflow(Position place, double[] normal, double t) {
        double[] x = place.coordinates();
        double[] velocity = new double[x.length];
        double flux = 0;
        double jumps = Double.MIN_NORMAL;
        for (Term term : problem.equation().terms()) {
            if (term.operator() instanceof Drift drift) {
                drift.velocity(x, t, velocity);
                flux += term.coefficient().value(x, t) * Vectors.dot(velocity, normal);
            } else if (Orders.at(term, place, t) > 0) {
                jumps += Math.abs(term.coefficient().value(x, t));
            }
        }
        return flux / jumps;
    }
}
