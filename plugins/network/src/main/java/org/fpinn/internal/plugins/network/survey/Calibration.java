package org.fpinn.internal.plugins.network.survey;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Boundary;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.numerics.stencil.Estimator;
import org.fpinn.numerics.stencil.GivenFunction;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Smoothness;
import org.jspecify.annotations.Nullable;

/** Measures a problem's data and operators at random points, to find the scales that make the problem of order 1. */
public final class Calibration {
    /** Scales are needed only to a factor of 2, so a few stencils and a few megabytes of sample points are enough. */
    private static final int OPERATOR_POINTS = 48;

    private static final int MOST_COORDINATES = 2_000_000;

    /**
     * The default network cannot resolve a higher wavenumber, so finer quadrature rules and more stretched inputs would
     * be wasted.
     */
    private static final double MOST_WAVENUMBER = 24;

    private static final double MOST_STRETCH = MOST_WAVENUMBER / 4;

    /** Without a symmetry, the data are assumed to curve along at most this many linear combinations of the inputs. */
    private static final int MOST_COMBINATIONS = 3;

    private final Problem problem;
    private final Domain domain;
    private final Embedding embedding;
    private final Streams streams;
    private final List<SamplePoint> points;
    private final RandomGenerator random;
    private final double order;
    private final Variation variation;

    public Calibration(Problem problem, @Nullable List<double[]> axes, Streams streams, Workers workers) {
        this.problem = problem;
        this.streams = streams;
        domain = problem.domain();
        embedding = new Embedding(domain, axes, 1);
        random = streams.branch(0).random();
        order = Orders.context(problem).order();
        int count = Math.clamp(MOST_COORDINATES / domain.dimension(), OPERATOR_POINTS, SamplePoint.MOST_IN_BATCH);
        points = new Sampler(embedding, Sampling.UNIFORM_RADIUS, TimeFactor.of(problem.equation(), 0))
                .draw(count, streams.branch(1), workers);
        variation = new Variation(problem, points);
    }

    /**
     * {@return the embedding, stretched so that the data have a wavenumber of about 1 in the network's inputs} With
     * many inputs the stretch is small, because all but a few combinations of them are then noise.
     */
    public Embedding stretched() {
        List<double[]> axes = embedding.axes();
        int dimension = domain.dimension();
        double stretch = axes == null
                ? Math.sqrt(Math.min(dimension, MOST_COMBINATIONS))
                        * variation.along(this::anyDirection).bend()
                : Math.sqrt(axes.stream()
                        .mapToDouble(
                                axis -> Math.pow(variation.along(point -> axis).bend(), 2))
                        .sum());
        double least = domain.isBall() ? 1 : Math.sqrt(Math.min(dimension, 2));
        double most = Math.max(MOST_STRETCH, 2 * Math.sqrt(dimension));
        return new Embedding(domain, axes, Math.clamp(stretch, least, most));
    }

    /**
     * {@return the data's wavenumber along a chord} This includes the radial variation, because a chord passes through
     * every radius greater than its own distance from the centre.
     */
    public double wavenumber() {
        double sideways = Math.sqrt(Math.min(domain.dimension(), 2))
                * variation.along(this::anyDirection).slope();
        double outwards = variation
                .along(point -> {
                    double[] direction = point.offset().clone();
                    Vectors.scale(1 / Math.max(Vectors.norm(direction), Double.MIN_NORMAL), direction);
                    return direction;
                })
                .slope();
        return Math.min(Math.max(sideways, outwards), MOST_WAVENUMBER);
    }

    /** {@return the wavenumber of the variation along the axes of a symmetry} */
    public double axialWavenumber() {
        List<double[]> axes = embedding.axes();
        return axes == null || axes.isEmpty()
                ? 0
                : Math.min(variation.axial(axes, streams.branch(3).random()), MOST_WAVENUMBER);
    }

    /**
     * {@return the problem's scales} They come from applying the spatial terms to {@code b^(alpha/2)}, which roughly
     * resembles their lowest eigenfunction.
     *
     * @param observations measured values of the solution, which give its size directly
     */
    public Scales scales(Choice<SchemeType<?>> scheme, List<Observation> observations) {
        double wavenumber = wavenumber();
        boolean exterior = !problem.exterior().isZero();
        SchemeContext context = new SchemeContext(
                problem.equation(),
                new Smoothness(order / 2, domain.isBall()),
                exterior,
                embedding.symmetryRank(),
                0,
                0,
                false);
        LeftSide terms = LeftSide.of(scheme, context).inSpace();
        List<SamplePoint> few = points.subList(0, OPERATOR_POINTS);
        double[] response = estimate(terms, few, GivenFunction.Inside.power(domain, order / 2), Field.ZERO);
        double mode = size(points, i -> weight(points.get(i)));
        double rate = size(few, i -> response[i]) / size(few, i -> weight(few.get(i)))
                + size(few, i -> terms.reactionSlope(0, few.get(i))) / size(few, i -> 1);
        TimeFactor clock = TimeFactor.of(problem.equation(), 0);
        if (clock != null) {
            rate = Math.max(rate, clock.slowest());
        }
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new InvalidOptionException(
                    "equation.terms",
                    "the terms have the size " + rate + "; check their coefficients and the domain's size");
        }
        double initial = size(
                        points,
                        i -> Checked.value(
                                problem.initial(),
                                "equation.initial",
                                points.get(i).coordinates(),
                                0))
                / mode;
        double source = size(points, i -> source(points.get(i)) - terms.reaction(0, points.get(i))) / mode;
        double solution = initial + (exterior ? exteriorSize(terms, few) : 0) + balance(terms, few, source, rate);
        double observed = Math.sqrt(
                observations.stream().mapToDouble(o -> o.u() * o.u()).average().orElse(0));
        if (observed > 0) {
            solution = observed * size(points, i -> 1) / mode;
        }
        if (!(solution > 0)) {
            solution = 1;
        }
        return new Scales(
                solution,
                initial > 0 ? initial : 1,
                rate,
                mode * Math.max(rate * solution, observed > 0 ? 0 : source),
                wavenumber,
                axialWavenumber());
    }

    /**
     * {@return the size of u at which the source is balanced by the linear terms, or by a reaction that grows faster
     * than they do}
     */
    private double balance(LeftSide terms, List<SamplePoint> few, double source, double rate) {
        double solution = source / rate;
        for (int halvings = 0; halvings < 200 && terms.hasReaction(); halvings++) {
            double u = solution;
            try {
                if (size(few, i -> terms.reaction(u, few.get(i)) - terms.reaction(0, few.get(i)))
                        <= 2 * source * size(few, i -> 1)) {
                    break;
                }
            } catch (NotFiniteException tooLarge) {
                // The reaction overflows, or is undefined, at this size: try a smaller one.
            }
            solution /= 2;
        }
        return solution;
    }

    /**
     * {@return the size of the exterior data, averaged with the weights that the operator gives them at interior
     * points}
     */
    private double exteriorSize(LeftSide terms, List<SamplePoint> few) {
        if (Orders.hasBoundaryValues(problem)) {
            List<double[]> rim = Boundary.samples(domain, few.size());
            return Vectors.safeNorm(IntStream.range(0, rim.size())
                            .mapToDouble(i -> Checked.value(
                                    problem.exterior(),
                                    "equation.exterior",
                                    rim.get(i),
                                    few.get(i).time()))
                            .toArray())
                    / Math.sqrt(few.size());
        }
        GivenFunction.Inside zero = GivenFunction.Inside.of(Field.ZERO, "zero");
        Field magnitude = (x, t) -> Math.abs(Checked.value(problem.exterior(), "equation.exterior", x, t));
        double[] data = estimate(terms, few, zero, magnitude);
        double[] ones = estimate(terms, few, zero, Field.constant(1));
        return Math.sqrt(IntStream.range(0, few.size())
                .filter(i -> ones[i] != 0)
                .mapToDouble(i -> Math.pow(data[i] / ones[i], 2))
                .average()
                .orElse(0));
    }

    private double[] estimate(LeftSide terms, List<SamplePoint> few, GivenFunction.Inside inside, Field exterior) {
        return new Estimator(terms, embedding, inside, exterior).at(few, streams.branch(2));
    }

    private double source(SamplePoint point) {
        return Checked.value(problem.source(), "equation.source", point.coordinates(), point.time());
    }

    private double weight(SamplePoint point) {
        return Math.pow(domain.boundary(point), order / 2);
    }

    /** {@return the root mean square of weighted values} It is formed so that data of 1e200 do not overflow. */
    private double size(List<SamplePoint> at, IntToDoubleFunction values) {
        double norm = 0;
        for (int i = 0; i < at.size(); i++) {
            norm = Math.hypot(norm, weight(at.get(i)) * values.applyAsDouble(i));
        }
        return norm / Math.sqrt(at.size());
    }

    private double[] anyDirection(SamplePoint point) {
        double[] direction = new double[point.offset().length];
        Vectors.drawUnit(random, List.of(), direction);
        return direction;
    }
}
