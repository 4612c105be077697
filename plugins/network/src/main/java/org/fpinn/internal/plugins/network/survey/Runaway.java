package org.fpinn.internal.plugins.network.survey;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.numerics.stencil.Estimator;
import org.fpinn.numerics.stencil.GivenFunction;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.TimeDerivative;

/**
 * Finds whether a reaction outgrows the other terms and makes u blow up, to explain why a solve has failed. At some
 * sample points it integrates an ordinary differential equation, in which the linear terms multiply u by the same
 * factor as they multiply {@code b^(alpha/2)}. This is a rough estimate, and proves nothing.
 */
public final class Runaway {
    private static final int POINTS = 48;

    /**
     * Each Euler step changes u by at most this fraction, which gives the blow-up time to about the same relative
     * error.
     */
    private static final double CHANGE = 0.02;

    private static final int MOST_STEPS = 5000;

    /**
     * A solution has blown up when it is {@code GROWN} times its initial size, and its relative growth rate times the
     * elapsed time is above {@code QUICKENED}.
     */
    private static final double GROWN = 10;

    private static final double QUICKENED = 1e3;

    private Runaway() {}

    /**
     * {@return the approximate time of blow-up, or infinity if there is none} For a steady problem that blows up, the
     * result is 0.
     */
    public static double time(Problem problem, Choice<SchemeType<?>> scheme) {
        if (!LeftSide.withoutJumps(problem.equation()).hasReaction()) {
            return Double.POSITIVE_INFINITY;
        }
        Domain domain = problem.domain();
        double order = Orders.context(problem).order();
        LeftSide terms = LeftSide.of(
                        scheme,
                        new SchemeContext(
                                problem.equation(),
                                new Smoothness(order / 2, domain.isBall()),
                                false,
                                OptionalInt.empty(),
                                0,
                                0,
                                false))
                .inSpace();
        List<SamplePoint> points;
        try (var alone = new Workers(1)) {
            points = new Sampler(Embedding.plain(domain), Sampling.MIXED, null).draw(POINTS, new Streams(0), alone);
        }
        double[] responses = new Estimator(terms, GivenFunction.Inside.power(domain, order / 2), Field.ZERO)
                .at(points, new Streams(1));
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> runawayTime(
                        problem,
                        terms,
                        points.get(i),
                        responses[i] / Math.pow(domain.boundary(points.get(i)), order / 2)))
                .min()
                .orElseThrow();
    }

    public static String cause(Problem problem, double time) {
        return problem.equation().time() == null
                ? "The reaction outgrows the other terms, so the equation seems to have no solution"
                : String.format(Locale.ROOT, "The solution seems to blow up near t = %.2g", time);
    }

    public static String advice(Problem problem) {
        return problem.equation().time() == null ? "check its sign and its size" : "set equation.time.until below that";
    }

    /**
     * The Caputo derivative is approximated by the first derivative with respect to {@code t^gamma / Gamma(1 + gamma)}.
     */
    private static double runawayTime(Problem problem, LeftSide terms, SamplePoint point, double rate) {
        TimeDerivative time = problem.equation().time();
        double[] x = point.coordinates().clone();
        double longest = time == null
                ? 1 / Math.abs(rate)
                : CHANGE * Math.pow(time.until(), time.order()) / Gamma.gamma(1 + time.order());
        double u = time == null ? 0 : problem.initial().value(x, 0);
        double size = Math.abs(u);
        double clock = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            double t = time == null ? 0 : Math.pow(clock * Gamma.gamma(1 + time.order()), 1 / time.order());
            if (time != null && t > time.until()) {
                break;
            }
            point.moveTo(x, t);
            double speed;
            try {
                speed = problem.source().value(x, t) - rate * u - terms.reaction(u, point);
            } catch (NotFiniteException undefined) {
                break;
            }
            size = size > 0 ? size : Math.abs(speed) * longest;
            if (Math.abs(u) > GROWN * size && speed / u * clock > QUICKENED) {
                return t;
            }
            double length =
                    speed == 0 ? longest : Math.min(longest, CHANGE * Math.max(Math.abs(u), size) / Math.abs(speed));
            u += length * speed;
            clock += length;
        }
        return Double.POSITIVE_INFINITY;
    }
}
