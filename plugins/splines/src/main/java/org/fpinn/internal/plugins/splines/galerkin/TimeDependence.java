package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.SharedDirections;
import org.fpinn.numerics.geometry.StencilNode;
import org.fpinn.numerics.narrow.NarrowFeature;
import org.fpinn.numerics.stencil.Operand;
import org.fpinn.numerics.stencil.PointStencil;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/**
 * Detects whether a function or an operator depends on time, by comparing its values at random times with those at the
 * final time.
 */
public final class TimeDependence {
    /** This many probes detect a change that lasts a thousandth of the time and covers a hundredth of the domain. */
    private static final int PROBES = 1 << 17;

    /** A plugin's stencil gets fewer probes, since it may have thousands of nodes. */
    private static final int STENCIL_PROBES = 1 << 10;

    private TimeDependence() {}

    public static boolean of(Problem problem, Field field, List<NarrowFeature> features) {
        return field.constant().isEmpty() && differs(problem, field, PROBES, features);
    }

    /**
     * {@return whether a term's operator changes in time, or reads u at other times} The term's coefficient is ignored.
     */
    public static boolean of(Problem problem, Term term, List<NarrowFeature> features) {
        Domain domain = problem.domain();
        return switch (term.operator()) {
            case Reaction _, LocalDiffusion _, OneSidedJumps _ -> false;
            case JumpOperator jumps ->
                jumps.uniformKernel().isEmpty()
                        && differs(
                                problem,
                                (x, t) -> digest(domain, jumps.kernel(Position.of(domain, x), t), x),
                                PROBES,
                                features);
            case Drift drift ->
                differs(
                        problem,
                        (x, t) -> {
                            double[] velocity = new double[x.length];
                            drift.velocity(x, t, velocity);
                            return digest(velocity);
                        },
                        PROBES,
                        features);
            case StencilOperator other ->
                differs(problem, (x, t) -> digest(domain, term.name(), other, x, t), STENCIL_PROBES, features);
        };
    }

    private static boolean differs(Problem problem, Field field, int probes, List<NarrowFeature> features) {
        TimeDerivative time = problem.equation().time();
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[problem.domain().dimension()];
        for (NarrowFeature feature : features) {
            double[] place = feature.placeIn(problem.domain());
            double t = feature.peak()[x.length];
            if (time != null
                    && t > 0
                    && Double.compare(field.value(place, t), field.value(place, time.until() / Math.E)) != 0) {
                return true;
            }
        }
        for (int probe = 0; time != null && probe < probes; probe++) {
            problem.domain().sample(random, x);
            if (Double.compare(field.value(x, time.until() * (1 - random.nextDouble())), field.value(x, time.until()))
                    != 0) {
                return true;
            }
        }
        return false;
    }

    private static double digest(double... numbers) {
        return Arrays.hashCode(numbers);
    }

    private static double digest(Domain domain, Kernel kernel, double[] x) {
        double[] direction = new double[x.length];
        Vectors.drawUnit(new SplittableRandom(Arrays.hashCode(x)), List.of(), direction);
        double r = Math.min(domain.radius(), kernel.horizon()) / 2;
        double lines = kernel.lines().stream()
                .mapToDouble(line -> digest(line.weight(), digest(line.direction())))
                .sum();
        return digest(
                kernel.order(),
                kernel.horizon(),
                kernel.radial(r),
                kernel.tail(r),
                kernel.weight(Ray.of(domain, x, direction)),
                lines);
    }

    private static double digest(Domain domain, String name, StencilOperator operator, double[] x, double t) {
        var nodes = new Operand() {
            private double sum;

            @Override
            public void value(StencilNode place, double when, double weight) {
                sum = digest(sum, digest(place.coordinates()), when == t ? 0 : t, weight);
            }

            @Override
            public void slope(StencilNode place, double when, double weight) {
                value(place, when, digest(weight, digest(place.direction())));
            }

            @Override
            public void rate(StencilNode place, double when, double weight) {
                sum = digest(sum, t);
            }
        };
        Embedding embedding = Embedding.plain(domain);
        var point = new SamplePoint(embedding);
        point.moveTo(x, t);
        var stencil = new PointStencil(embedding, new SharedDirections(embedding, 0), nodes);
        stencil.begin(point, 0, new Streams(0));
        stencil.term(name, 1);
        operator.emit(stencil);
        stencil.end();
        return nodes.sum;
    }
}
