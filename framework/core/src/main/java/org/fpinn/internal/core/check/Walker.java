package org.fpinn.internal.core.check;

import java.util.Arrays;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Position;

/**
 * Follows the stable process of order a from ball to ball until it lands outside the domain. Not thread-safe.
 *
 * <p>From the centre of a ball of radius r, the process stays for a mean time of
 * {@code r^a Gamma(d/2) / (2^a Gamma(1+a/2) Gamma((d+a)/2))} and lands at the distance
 * {@code r / sqrt(Beta(a/2, 1-a/2))}. The ball's Green function is the density of the distance
 * {@code r sqrt(Beta(d/2, a/2)) U^(1/a)}, for U uniform. All directions are uniform.
 */
final class Walker {
    /**
     * At small orders a jump can overflow. Jumps are capped at this length, which is effectively infinite but still has
     * a finite square.
     */
    private static final double LONGEST_JUMP = 1e100;

    private final Domain domain;
    private final double order;
    private final Field source;
    private final Field exterior;
    private final RandomGenerator random;
    private final BetaDistribution landing;
    private final BetaDistribution green;
    private final double unitTime;
    private final double leastRadius;
    private final double[] direction;
    private long steps;

    Walker(Domain domain, double order, Field source, Field exterior, RandomGenerator random) {
        this.domain = domain;
        this.order = order;
        this.source = source;
        this.exterior = exterior;
        this.random = random;
        int d = domain.dimension();
        var stream = RandomGeneratorFactory.createRandomGenerator(Random.from(random));
        landing = new BetaDistribution(stream, order / 2, 1 - order / 2);
        green = new BetaDistribution(stream, d / 2.0, order / 2);
        unitTime = Math.exp(Gamma.logGamma(d / 2.0)
                - order * Math.log(2)
                - Gamma.logGamma(1 + order / 2)
                - Gamma.logGamma((d + order) / 2));
        // Near order 2 walks creep up to the boundary, where a step below the coordinates' rounding would not move.
        double farthest = domain.radius()
                + Arrays.stream(domain.center()).map(Math::abs).max().orElseThrow();
        leastRadius = 4 * Math.sqrt(d) * Math.ulp(farthest);
        direction = new double[d];
    }

    /** The number of steps in all walks so far. */
    long steps() {
        return steps;
    }

    /** Returns one walk's score: the source accumulated along the walk, plus the exterior data at the exit point. */
    double walk(double[] start) {
        double[] x = start.clone();
        double[] visited = new double[x.length];
        double score = 0;
        for (Position at = Position.of(domain, x); domain.contains(at); at = Position.of(domain, x)) {
            double radius = domain.distance(at);
            if (radius > 2 * leastRadius) {
                double reach = Math.sqrt(green.sample()) * Math.pow(random.nextDouble(), 1 / order);
                // Rounding must not carry the point to the boundary, where the source may be infinite.
                move(x, Math.min(radius * reach, radius - leastRadius), visited);
                score +=
                        unitTime * Math.pow(radius, order) * finite("the source over the coefficient", source, visited);
            }
            move(x, Math.min(Math.max(radius, leastRadius) / Math.sqrt(landing.sample()), LONGEST_JUMP), x);
            steps++;
        }
        return score + finite("equation.exterior", exterior, x);
    }

    private void move(double[] from, double distance, double[] to) {
        double square = 0;
        while (square == 0) {
            for (int i = 0; i < direction.length; i++) {
                direction[i] = random.nextGaussian();
                square += direction[i] * direction[i];
            }
        }
        double scale = distance / Math.sqrt(square);
        for (int i = 0; i < direction.length; i++) {
            to[i] = from[i] + scale * direction[i];
        }
    }

    private static double finite(String name, Field field, double[] x) {
        double value = field.value(x, 0);
        if (!Double.isFinite(value)) {
            throw new NotFiniteException(name + " is " + value + " at the point " + (x.length > 6 ? "that starts " : "")
                    + Arrays.toString(Arrays.copyOf(x, Math.min(x.length, 6)))
                    + ", which a walk reached; it must be finite there");
        }
        return value;
    }
}
