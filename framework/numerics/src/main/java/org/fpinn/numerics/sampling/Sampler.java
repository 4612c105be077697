package org.fpinn.numerics.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.spi.Corners;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;
import org.fpinn.spi.network.CollocationPoint;
import org.fpinn.spi.network.PointSampler;
import org.jspecify.annotations.Nullable;

/** Draws batches of points. The point objects of one batch are overwritten by the next batch. */
public final class Sampler {
    /** Mixed sampling draws this fraction of the points uniformly in radius, to cover the middle in any dimension. */
    private static final double BY_RADIUS = 0.5;

    /**
     * This fraction of the points goes to the boundary layer, and the same fraction to any corners, because u is
     * singular there and those regions have little volume.
     */
    private static final double IN_LAYER = 0.15;

    /**
     * Depths in the boundary layer are log-uniform, as the errors of a power of the distance are. The quadrature by
     * panels on a general domain allows a smaller range of depths than the quadrature on a ball.
     */
    private static final double LAYER_DEPTH = 0.2;

    private static final double BALL_LAYER_RANGE = 1e-3;
    private static final double LAYER_RANGE = 1e-2;

    /**
     * Distances from a corner span the same range as depths in the boundary layer. Each step towards a corner is short,
     * since the distance to the corner is only known roughly.
     */
    private static final int MOST_HALVINGS = 6;

    private static final double SHORT_STEP = 0.3;

    /**
     * This fraction of the points is concentrated on a narrow source. Each such point is chosen among enough candidates
     * to hit a source that fills 1/60 of the volume.
     */
    private static final double FOCUSED_SHARE = 0.25;

    private static final int CANDIDATES = 64;

    /** Where the boundary function is below this value, rounding errors spoil the cancellation in a stencil. */
    private static final double LEAST_BOUNDARY = 1e-7;

    /**
     * In every time window but the first, this fraction of the points lies at the window's start, to match the solution
     * to the end of the previous window.
     */
    private static final double AT_START = 0.2;

    private static final int MOST_TRIES = 10_000;

    /** If this many draws all land in the margin, the margin holds most of the volume and redrawing will not help. */
    private static final int TRIES_BEFORE_SHRINKING = 20;

    private final Embedding embedding;
    private final Domain domain;
    private final Sampling sampling;
    private final @Nullable TimeFactor clock;
    private final List<Corners> corners;
    private final List<SamplePoint> points = new ArrayList<>();

    private final SamplingFocus emphasis;
    private final double margin;

    public Sampler(Embedding embedding, Sampling sampling, @Nullable TimeFactor clock) {
        this(embedding, sampling, clock, SamplingFocus.USUAL, 0);
    }

    /** Makes a sampler whose points keep a margin, in radii of the domain, from the boundary. */
    public Sampler(
            Embedding embedding, Sampling sampling, @Nullable TimeFactor clock, SamplingFocus emphasis, double margin) {
        this.margin = margin;
        this.emphasis = emphasis;
        this.embedding = embedding;
        this.sampling = sampling;
        this.clock = clock;
        domain = embedding.domain();
        corners = domain.corners();
    }

    public List<SamplePoint> draw(int count, Streams streams, Workers workers) {
        while (points.size() < count) {
            points.add(new SamplePoint(embedding));
        }
        PointSampler.Placement placement = batch(streams.branch(-1).random());
        workers.forEach(
                count,
                (index, _) -> placement.place(
                        index, points.get(index), streams.branch(index).random()));
        return points.subList(0, count);
    }

    /**
     * {@return the rule that places one batch} Under a symmetry, the batch's points share one direction orthogonal to
     * the symmetry axes.
     */
    public PointSampler.Placement batch(RandomGenerator shared) {
        List<double[]> axes = embedding.axes();
        double[] across = new double[axes == null ? 0 : domain.dimension()];
        if (axes != null) {
            Vectors.drawUnit(shared, axes, across);
        }
        return (_, point, random) -> draw(point, across, random);
    }

    private void draw(CollocationPoint point, double[] across, RandomGenerator random) {
        drawOnce(point, across, random);
        Field focus = emphasis.focus();
        if (focus.isZero() || random.nextDouble() > FOCUSED_SHARE) {
            return;
        }
        // Keeps one candidate, with a probability proportional to the square root of the focus function's magnitude.
        double[] kept = point.coordinates().clone();
        double time = point.time();
        double total = 0;
        for (int i = 0; i < CANDIDATES; i++) {
            drawOnce(point, across, random);
            double weight = Math.sqrt(Math.abs(focus.value(point.coordinates(), point.time())));
            total += weight;
            if (random.nextDouble() * total < weight) {
                kept = point.coordinates().clone();
                time = point.time();
            }
        }
        point.moveTo(kept, time);
    }

    private void drawOnce(CollocationPoint point, double[] across, RandomGenerator random) {
        double t = time(random);
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            double[] x = domain.isBall() ? inBall(random, across, point.coordinates()) : inDomain(random);
            if (margin > 0 && (domain.isBall() || (tries > TRIES_BEFORE_SHRINKING && tries % 2 == 0))) {
                shrink(x);
            }
            point.moveTo(x, t);
            if (domain.boundary(point) > LEAST_BOUNDARY
                    && (margin == 0 || domain.distance(point) >= margin * domain.radius())) {
                return;
            }
        }
        if (margin > 0) {
            throw new InvalidOptionException(
                    "training.margin",
                    "no point was found that lies " + margin + " radii, or a length of " + margin * domain.radius()
                            + ", inside the domain; lower the margin");
        }
        throw new InvalidOptionException(
                "domain",
                "no point could be drawn inside the domain; is it too small for the size of its coordinates?");
    }

    /**
     * Moves a point towards the centre, by a contraction that would move every point of a convex domain out of the
     * margin.
     */
    private void shrink(double[] x) {
        Position center = Position.of(domain, domain.center());
        double share = domain.contains(center) ? margin * domain.radius() / domain.distance(center) : 1;
        if (share < 1) {
            Vectors.scale(1 - share, x);
            Vectors.addScaled(share, domain.center(), x);
        }
    }

    private double time(RandomGenerator random) {
        if (clock == null) {
            return 0;
        }
        double share = 1 - random.nextDouble();
        if (clock.start() > 0) {
            return clock.start() + (clock.until() - clock.start()) * Math.max(0, (share - AT_START) / (1 - AT_START));
        }
        return sampling == Sampling.MIXED && random.nextDouble() < emphasis.earlyShare()
                ? clock.timeAt(share)
                : share * clock.until();
    }

    private double[] inBall(RandomGenerator random, double[] across, double[] x) {
        List<double[]> axes = embedding.axes();
        if (axes == null) {
            Vectors.drawUnit(random, List.of(), x);
        } else {
            drawInFrame(random, axes, across, x);
        }
        Vectors.scale(domain.radius() * radius(random), x);
        Vectors.addScaled(1, domain.center(), x);
        return x;
    }

    private double radius(RandomGenerator random) {
        double share = random.nextDouble();
        double kind = switch (sampling) {
            case UNIFORM_RADIUS -> 0;
            case VOLUME -> BY_RADIUS;
            case MIXED -> random.nextDouble();
        };
        if (kind < BY_RADIUS) {
            return share;
        }
        return kind < 1 - IN_LAYER
                ? Math.pow(share, 1.0 / domain.dimension())
                : 1 - LAYER_DEPTH * Math.pow(BALL_LAYER_RANGE, share);
    }

    /**
     * Draws a unit vector up to the symmetry. In high dimensions nearly all directions are nearly perpendicular to the
     * axes, so mixed sampling draws some directions as if the dimension were lower. These reach as far along the axes
     * as the trial function can resolve.
     */
    private void drawInFrame(RandomGenerator random, List<double[]> axes, double[] across, double[] direction) {
        double dimension = domain.dimension();
        if (sampling == Sampling.MIXED && random.nextBoolean()) {

            double least = Math.clamp(
                    Math.pow(embedding.stretch() / emphasis.reach(), 2),
                    Math.min(axes.size() + 2, dimension),
                    dimension);
            dimension = least * Math.pow(dimension / least, Math.pow(random.nextDouble(), 2));
        }
        Arrays.fill(direction, 0);
        Vectors.addScaled(Math.sqrt(chiSquared(dimension - axes.size(), random)), across, direction);
        for (double[] axis : axes) {
            Vectors.addScaled(random.nextGaussian(), axis, direction);
        }
        Vectors.scale(1 / Vectors.norm(direction), direction);
    }

    /** Draws a chi-squared variate by the method of Marsaglia and Tsang, for at least 2 degrees of freedom. */
    private static double chiSquared(double freedom, RandomGenerator random) {
        double mode = freedom / 2 - 1.0 / 3;
        while (true) {
            double normal = random.nextGaussian();
            double cube = Math.pow(1 + normal / Math.sqrt(9 * mode), 3);
            if (cube > 0 && Math.log(random.nextDouble()) < normal * normal / 2 + mode * (1 - cube + Math.log(cube))) {
                return 2 * mode * cube;
            }
        }
    }

    private double[] inDomain(RandomGenerator random) {
        double[] x = new double[domain.dimension()];
        domain.sample(random, x);
        if (sampling != Sampling.MIXED || !(domain.boundary(Position.of(domain, x)) > LEAST_BOUNDARY)) {
            return x;
        }
        double kind = random.nextDouble();
        if (kind < IN_LAYER) {
            return towardsBoundary(domain, x, Math.pow(LAYER_RANGE, random.nextDouble()), random);
        }
        if (kind < 2 * IN_LAYER && !corners.isEmpty()) {
            return towardsCorner(x, corners.get(random.nextInt(corners.size())).distance(), random);
        }
        // In high dimensions nearly all the volume is near the boundary, so some points are moved inwards.
        if (kind > 2 * IN_LAYER && kind < 2 * IN_LAYER + BY_RADIUS * (1 - 2.0 / domain.dimension())) {
            double share = random.nextDouble();
            Vectors.scale(share, x);
            Vectors.addScaled(1 - share, domain.center(), x);
        }
        return x;
    }

    /** {@return a point on a random ray from x, with the fraction {@code left} of the way to the boundary remaining} */
    public static double[] towardsBoundary(Domain domain, double[] x, double left, RandomGenerator random) {
        double[] direction = new double[x.length];
        Vectors.drawUnit(random, List.of(), direction);
        Intervals intervals = new Intervals();
        domain.intersect(Ray.of(domain, x, direction), intervals);
        double[] moved = x.clone();
        Vectors.addScaled((1 - left) * intervals.end(intervals.home()), direction, moved);
        return moved;
    }

    /**
     * Takes a few gradient descent steps on the distance to a family of corners. Each step roughly halves the distance.
     */
    private double[] towardsCorner(double[] start, Field distance, RandomGenerator random) {
        double[] x = start;
        double[] gradient = new double[x.length];
        for (int steps = 1 + random.nextInt(MOST_HALVINGS); steps > 0; steps--) {
            double room = domain.distance(Position.of(domain, x));
            distance.gradient(x, 0, room, gradient);
            double slope = Vectors.norm(gradient);
            double[] moved = x.clone();
            Vectors.addScaled(
                    -Math.min(
                                    random.nextDouble(SHORT_STEP, 1 - SHORT_STEP) * distance.value(x, 0) / slope,
                                    SHORT_STEP * domain.radius())
                            / slope,
                    gradient,
                    moved);
            if (!Vectors.isFinite(moved) || !(domain.boundary(Position.of(domain, moved)) > LEAST_BOUNDARY)) {
                break;
            }
            x = moved;
        }
        return x;
    }
}
