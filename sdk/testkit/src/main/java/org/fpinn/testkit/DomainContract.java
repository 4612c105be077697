package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.spi.Corners;
import org.fpinn.spi.Domain;
import org.fpinn.spi.DomainType;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;
import org.junit.jupiter.api.Test;

/** The laws of a {@link Domain}: its samples, rays, distances and boundary function all describe one set. */
public abstract class DomainContract extends ExtensionContract {
    private static final int POINTS = 200;

    /** Two formulas for one length may differ by this share of the radius. */
    private static final double ROUNDING = 1e-9;

    private final Domain domain;
    private final RandomGenerator random = new SplittableRandom(1);

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options
     */
    protected <O extends Record> DomainContract(DomainType<O> type, O options) {
        super(type);
        domain = type.create(options);
    }

    /** Samples lie inside the domain, its ball and its box, and one seed gives one sample. */
    @Test
    public void samplesLieInside() {
        double[] lower = new double[domain.dimension()];
        double[] upper = new double[domain.dimension()];
        domain.bounds(lower, upper);
        for (int n = 0; n < POINTS; n++) {
            double[] x = sample(random);
            assertThat(domain.contains(at(x)))
                    .as("whether the sample %s is inside", new Shown(x))
                    .isTrue();
            assertThat(Math.sqrt(at(x).squaredRadius()))
                    .as("a sample's distance from the centre")
                    .isLessThanOrEqualTo(domain.radius());
            assertThat(IntStream.range(0, x.length).allMatch(i -> lower[i] <= x[i] && x[i] <= upper[i]))
                    .as("whether the sample %s is within the bounds", new Shown(x))
                    .isTrue();
        }
        assertThat(sample(new SplittableRandom(2)))
                .as("a sample from the same seed")
                .isEqualTo(sample(new SplittableRandom(2)));
    }

    /** A uniform point is uniform along the inside parts of any line through it. */
    @Test
    public void samplesAreUniformByVolume() {
        int count = Math.clamp(400_000 / domain.dimension(), 400, 4000);
        double[] fixed = PlainVectors.direction(domain.dimension(), random);
        double[] shares = new double[count];
        Arrays.setAll(shares, n -> shareBehind(Ray.of(domain, sample(random), fixed)));
        Arrays.sort(shares);
        double gap = IntStream.range(0, count)
                .mapToDouble(n -> Math.abs(shares[n] - (n + 0.5) / count))
                .max()
                .orElseThrow();
        // A uniform sample passes this Kolmogorov-Smirnov bound in all but 1 of 100,000 tries.
        assertThat(gap).as("the departure from uniformity along lines").isLessThan(2.5 / Math.sqrt(count));
    }

    /** A point of a line is inside exactly when it is in one of the line's intervals. */
    @Test
    public void rayIntervalsAgreeWithMembership() {
        for (int n = 0; n < POINTS; n++) {
            Ray ray = ray(n);
            Intervals inside = intersect(ray);
            List<Double> probes = new ArrayList<>(List.of(0.0));
            random.doubles(20, -2, 2).forEach(share -> probes.add(share * domain.radius()));
            for (int i = 0; i < inside.count(); i++) {
                double margin = 1e-5 * (inside.end(i) - inside.start(i));
                probes.addAll(List.of(inside.start(i) - margin, inside.start(i) + margin));
                probes.addAll(List.of(inside.end(i) - margin, inside.end(i) + margin));
            }
            for (double r : probes) {
                boolean listed =
                        IntStream.range(0, inside.count()).anyMatch(i -> inside.start(i) < r && r < inside.end(i));
                Position y = along(ray, r);
                assertThat(listed)
                        .as("whether an interval holds r = %s, at %s", r, new Shown(y.coordinates()))
                        .isEqualTo(domain.contains(y));
                assertThat(domain.boundary(y) > 0)
                        .as("whether b is positive at %s", new Shown(y.coordinates()))
                        .isEqualTo(listed);
            }
        }
    }

    /** No ray leaves sooner than the distance says, and the distance is not far too small. */
    @Test
    public void distanceBoundsEveryExit() {
        for (int n = 0; n < POINTS; n++) {
            double[] x = sample(random);
            double[] gradient = gradient(x);
            double exit = PlainVectors.norm(gradient) > 0
                    ? nearestExit(Ray.of(domain, x, PlainVectors.unit(gradient)))
                    : domain.radius();
            for (int k = 0; k < 8; k++) {
                exit = Math.min(exit, nearestExit(Ray.of(domain, x, PlainVectors.direction(x.length, random))));
            }
            assertThat(domain.distance(at(x)))
                    .as("the distance from %s", new Shown(x))
                    .isBetween(0.01 * exit, exit + 1e-9 * domain.radius());
        }
    }

    /** The boundary function is of order 1, and falls to zero in proportion to the distance. */
    @Test
    public void boundaryFunctionVanishesLinearly() {
        double[] powers = new double[POINTS];
        for (int n = 0; n < POINTS; n++) {
            Ray ray = ray(n);
            assertThat(domain.boundary(ray.origin())).as("b at a sample").isLessThan(4);
            Intervals inside = intersect(ray);
            double exit = inside.end(inside.home());
            powers[n] = Math.log10(
                    domain.boundary(along(ray, exit * (1 - 1e-3))) / domain.boundary(along(ray, exit * (1 - 1e-4))));
        }
        // The median, since a ray may leave through a corner.
        Arrays.sort(powers);
        assertThat(powers[POINTS / 2]).as("the power of the distance in b").isCloseTo(1, within(0.05));
    }

    /** The gradient of the boundary function matches its differences. */
    @Test
    public void gradientMatchesDifferences() {
        for (int n = 0; n < POINTS; n++) {
            Ray ray = ray(n);
            double[] gradient = gradient(ray.origin().coordinates());
            double distance = domain.distance(ray.origin());
            double expected = RecordingStencil.slope(r -> domain.boundary(along(ray, r)), 0, 1e-2 * distance);
            double size = PlainVectors.norm(gradient) + domain.boundary(ray.origin()) / distance;
            assertThat(PlainVectors.dot(gradient, ray.direction()))
                    .as("a slope of b at %s", new Shown(ray.origin().coordinates()))
                    .isCloseTo(expected, within(1e-4 * size));
        }
    }

    /** A domain that claims to be a ball is one, and the distances from corners are positive. */
    @Test
    public void claimsAreTrue() {
        for (int n = 0; n < POINTS; n++) {
            Position x = at(PlainVectors.along(
                    domain.center(),
                    random.nextDouble(1.2) * domain.radius(),
                    PlainVectors.direction(domain.dimension(), random)));
            if (domain.isBall()) {
                assertThat(Math.max(domain.boundary(x), 0))
                        .as("b on a domain that claims to be a ball")
                        .isCloseTo(Math.max(1 - x.squaredRadius() / Math.pow(domain.radius(), 2), 0), within(1e-9));
            }
            for (Corners corners : domain.corners()) {
                assertThat(corners.angle()).as("a corner's angle").isStrictlyBetween(0.0, 2 * Math.PI + 1e-9);
                assertThat(corners.distance().value(sample(random), 0))
                        .as("a distance from corners")
                        .isPositive()
                        .isLessThan(4);
            }
        }
    }

    /** A domain that claims to be a box fills its bounds: every ray stays inside up to a face, and leaves there. */
    @Test
    public void claimOfABoxIsTrue() {
        if (!domain.isBox() || !overrides(domain, "isBox")) {
            return;
        }
        double[] lower = new double[domain.dimension()];
        double[] upper = new double[domain.dimension()];
        domain.bounds(lower, upper);
        for (int n = 0; n < POINTS; n++) {
            Ray ray = ray(n);
            double[] x = ray.origin().coordinates();
            double[] v = ray.direction();
            double face = IntStream.range(0, x.length)
                    .filter(i -> v[i] != 0)
                    .mapToDouble(i -> ((v[i] > 0 ? upper[i] : lower[i]) - x[i]) / v[i])
                    .min()
                    .orElseThrow();
            Intervals inside = intersect(ray);
            assertThat(inside.end(inside.home()))
                    .as("the exit of a ray from %s, in a domain that claims to be a box", new Shown(x))
                    .isCloseTo(face, within(ROUNDING * domain.radius()));
        }
    }

    /** A point in a message, which is written out only on failure. */
    private record Shown(double[] x) {
        @Override
        public String toString() {
            return Arrays.toString(x);
        }
    }

    private double shareBehind(Ray ray) {
        Intervals inside = intersect(ray);
        double behind = 0;
        double total = 0;
        for (int i = 0; i < inside.count(); i++) {
            behind += Math.min(inside.end(i), 0) - Math.min(inside.start(i), 0);
            total += inside.end(i) - inside.start(i);
        }
        return behind / total;
    }

    private double nearestExit(Ray ray) {
        Intervals inside = intersect(ray);
        return Math.min(-inside.start(inside.home()), inside.end(inside.home()));
    }

    /** Every fourth ray is along an axis, where zero components invite a division by zero. */
    private Ray ray(int index) {
        int d = domain.dimension();
        return Ray.of(
                domain,
                sample(random),
                index % 4 == 0 ? PlainVectors.axis(d, random.nextInt(d)) : PlainVectors.direction(d, random));
    }

    private Intervals intersect(Ray ray) {
        Intervals inside = new Intervals();
        inside.add(-2 * Double.MIN_NORMAL, -Double.MIN_NORMAL); // A leftover, which the domain must clear.
        domain.intersect(ray, inside);
        return inside;
    }

    private double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        Arrays.fill(gradient, Double.NaN);
        domain.boundaryGradient(at(x), gradient);
        return gradient;
    }

    private double[] sample(RandomGenerator source) {
        double[] x = new double[domain.dimension()];
        domain.sample(source, x);
        return x;
    }

    private Position along(Ray ray, double r) {
        return at(PlainVectors.along(ray.origin().coordinates(), r, ray.direction()));
    }

    private Position at(double[] x) {
        return Position.of(domain, x);
    }
}
