package org.fpinn.internal.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.fpinn.internal.core.analysis.ExteriorGrowth;
import org.fpinn.internal.core.kind.UncertainValue;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.StencilNode;
import org.fpinn.numerics.stencil.Estimator;
import org.fpinn.numerics.stencil.GivenFunction;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Smoothness;

/**
 * Applies a problem's left-hand side to a given function, which is extended by the exterior data outside the domain.
 */
public final class Applier implements AutoCloseable {
    private final LeftSide leftSide;
    private final Streams streams;
    private final Workers workers;
    private final GivenFunction.Inside inside;
    private final List<Estimator> estimators = new ArrayList<>();
    private long calls;

    /**
     * Prepares the scheme.
     *
     * @throws InvalidOptionException if the problem or the scheme is refused; the key is a full path in the run file
     */
    public Applier(Problem problem, Choice<SchemeType<?>> scheme, Field function, long seed) {
        ExteriorGrowth.requireIntegrable(problem);
        SchemeContext context = new SchemeContext(
                problem.equation(), Smoothness.UNKNOWN, !problem.exterior().isZero(), OptionalInt.empty(), 1, 0, true);
        leftSide = LeftSide.of(scheme, context);
        streams = Streams.of(seed, Streams.Purpose.TESTING);
        inside = GivenFunction.Inside.of(function, "the function");
        workers = new Workers(Runtime.getRuntime().availableProcessors());
        for (int i = 0; i < workers.count(); i++) {
            estimators.add(new Estimator(leftSide, inside, problem.exterior()));
        }
    }

    /**
     * {@return the mean of independent estimates} The estimates are computed on all cores.
     *
     * @param x a point inside the domain
     * @param t a time above 0, or 0 in a steady problem
     * @throws NotFiniteException if the function is not finite at a node
     */
    public UncertainValue apply(double[] x, double t, int samples) {
        Embedding embedding = Embedding.plain(leftSide.equation().domain());
        SamplePoint point = new SamplePoint(embedding);
        point.moveTo(x, t);
        Streams own = streams.branch(calls++);
        SummaryStatistics statistics = new SummaryStatistics();
        double[] values = new double[Math.min(samples, 4096)];
        for (int done = 0; done < samples; done += values.length) {
            int first = done;
            int count = Math.min(values.length, samples - done);
            workers.forEach(
                    count,
                    (index, worker) ->
                            values[index] = estimators.get(worker).at(point, own.branch((long) first + index)));
            Arrays.stream(values, 0, count).forEach(statistics::addValue);
        }
        StencilNode place = new StencilNode(embedding);
        place.moveTo(point);
        double reaction = leftSide.hasReaction() ? leftSide.reaction(inside.value(place, t), point) : 0;
        return new UncertainValue(
                statistics.getMean() + reaction,
                samples > 1 ? statistics.getStandardDeviation() / Math.sqrt(samples) : Double.NaN);
    }

    @Override
    public void close() {
        workers.close();
    }
}
