package org.fpinn.internal.plugins.network.windows;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Boundary;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/**
 * Chooses the greatest length of a time window. Over a long interval, u = 0 nearly minimizes the loss if the data
 * oscillate or if a small u would grow. So a window is limited to about one period of the data, and to a bounded growth
 * of u.
 */
final class WindowLength {
    private static final int PLACES = 12;
    private static final int TIMES = 4096;

    /**
     * The total variation of the data in a window may be this many times their range, which is one period of a sine.
     */
    private static final double TRAVEL = 2;

    /** Within a window, u may grow by the factor {@code exp(GROWTH)}. */
    private static final double GROWTH = 2;

    private static final int GROWTH_PLACES = 256;

    private final Problem problem;
    private final TimeDerivative time;
    private final double[][] places;

    /**
     * For each sample time, the greatest change of any data function since the previous sample time, relative to that
     * function's range.
     */
    private final double[] travel = new double[TIMES];

    WindowLength(Problem problem, Embedding embedding) {
        this.problem = problem;
        time = Objects.requireNonNull(problem.equation().time());
        try (var alone = new Workers(1)) {
            places = new Sampler(embedding, Sampling.UNIFORM_RADIUS, null)
                    .draw(SamplePoint.batchSize(problem.domain(), GROWTH_PLACES), new Streams(0), alone).stream()
                            .map(SamplePoint::coordinates)
                            .toArray(double[][]::new);
        }
        List<double[]> inside = List.of(places).subList(0, Math.min(PLACES, places.length));
        watch(problem.source(), inside);
        if (problem.exterior().constant().isEmpty()) {
            watch(problem.exterior(), Boundary.samples(problem.domain(), PLACES));
        }
        for (Term term : problem.equation().terms()) {
            watch(term.coefficient(), inside);
            if (term.operator() instanceof Reaction(StateFunction function)) {
                watch((x, t) -> function.value(Math.sqrt(2) - 1, x, t), inside);
            } else if (term.operator() instanceof Drift drift) {
                watch(
                        (x, t) -> {
                            double[] velocity = new double[x.length];
                            drift.velocity(x, t, velocity);
                            return Vectors.dot(velocity, places[0]) - Vectors.dot(velocity, places[1]);
                        },
                        inside);
            }
        }
    }

    private void watch(Field field, List<double[]> watched) {
        if (field.constant().isPresent()) {
            return;
        }
        // In high dimensions each evaluation is expensive, so fewer times are sampled.
        int stride = Integer.highestOneBit(Math.clamp(problem.domain().dimension() / 256, 1, 16));
        double[] moves = new double[TIMES];
        double range = 0;
        for (double[] x : watched) {
            double[] values = IntStream.range(0, TIMES / stride)
                    .mapToDouble(k -> field.value(x, time.until() * (k + 1) * stride / TIMES))
                    .map(value -> Double.isFinite(value) ? value : 0)
                    .toArray();
            DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
            range += seen.getMax() - seen.getMin() + 1e-9 * Math.abs(seen.getMax());
            for (int k = stride; k < TIMES; k++) {
                moves[k] += Math.abs(values[k / stride] - values[k / stride - 1]) / stride;
            }
        }
        for (int k = 0; k < TIMES && range > 0; k++) {
            travel[k] = Math.max(travel[k], moves[k] / range);
        }
    }

    /** {@return the greatest length of the window that follows the finished ones} */
    double after(FinishedWindows finished) {
        double start = finished.end();
        double[] u = finished.models().isEmpty()
                ? Arrays.stream(places)
                        .mapToDouble(x -> Checked.value(problem.initial(), "equation.initial", x, 0))
                        .toArray()
                : finished.models().getLast().evaluate(places, Vectors.filled(places.length, start));
        LeftSide reactions = LeftSide.withoutJumps(problem.equation());
        var point = new SamplePoint(Embedding.plain(problem.domain()));
        double growth = 0;
        double weights = Double.MIN_NORMAL;
        for (int i = 0; i < places.length && reactions.hasReaction(); i++) {
            point.moveTo(places[i], start + time.until() / TIMES);
            growth -= problem.domain().boundary(point) * reactions.reactionSlope(u[i], point);
            weights += problem.domain().boundary(point);
        }
        int last = (int) (start / time.until() * TIMES);
        for (double gone = 0; last < TIMES && gone < TRAVEL; last++) {
            gone += travel[last];
        }
        double byData = last == TIMES ? Double.POSITIVE_INFINITY : time.until() * last / TIMES - start;
        return Math.min(
                byData, growth > 0 ? GROWTH / Math.pow(growth / weights, 1 / time.order()) : Double.POSITIVE_INFINITY);
    }
}
