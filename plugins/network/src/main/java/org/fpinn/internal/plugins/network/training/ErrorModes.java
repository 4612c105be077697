package org.fpinn.internal.plugins.network.training;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.Past;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.numerics.sampling.SamplingFocus;
import org.fpinn.spi.Domain;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Field;
import org.fpinn.spi.Model;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;

/**
 * A network's estimated error, as a few first-order changes of the network, called modes. The first mode is the fitted
 * correction. The others are random samples of the error that remains after the correction, scaled so that their
 * squares sum to the square of that error.
 */
public record ErrorModes(List<Model> modes) implements ErrorMap {
    /** The correction and three random samples. Three samples seldom all vanish at the same point. */
    public static final int COUNT = 4;

    /**
     * This many points give a norm to a few percent, unless the function is concentrated on a hundredth of the domain.
     */
    private static final int POINTS = 2048;

    /** If evaluation is expensive, fewer points are used, but still enough to give a norm to 20%. */
    private static final int MOST_COORDINATES = 2_000_000;

    private static final int MOST_VALUES = 30_000;
    private static final int FEWEST_POINTS = 16;

    /** A peak is sought this many times as far along the axes as random points of the domain usually lie. */
    private static final double SPREAD = 3;

    /**
     * A point is on a peak if u there is {@code PEAK} times its maximum over the usual sample. The error on a peak
     * counts only if at least {@code LEAST_ON_PEAK} points lie on it, which is enough for a norm.
     */
    private static final double PEAK = 1.25;

    private static final int LEAST_ON_PEAK = 10;

    /** {@return the modes that are stored in these tensors} */
    public static ErrorModes load(Map<String, Tensor> tensors, Function<Map<String, Tensor>, Model> loader) {
        return new ErrorModes(IntStream.range(0, COUNT)
                .mapToObj(k -> {
                    Map<String, Tensor> own = new HashMap<>(Tensor.under(tensors, "0."));
                    own.putAll(Tensor.under(tensors, k + "."));
                    return loader.apply(own);
                })
                .toList());
    }

    /** {@return the modes of a single network that was trained for some steps} */
    public static ErrorModes estimate(NetworkModel model, Settings settings, int steps) {
        return new ErrorModes(List.copyOf(
                Correction.modes(model, settings, steps, NetworkPlan.REACH, Collections.nCopies(COUNT, Past.NONE))));
    }

    /** Each mode after the first stores only the tensors that differ from the first mode's. */
    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> first = modes.getFirst().tensors();
        Map<String, Tensor> tensors = new HashMap<>();
        for (int k = 0; k < COUNT; k++) {
            Map<String, Tensor> own = new HashMap<>(modes.get(k).tensors());
            if (k > 0) {
                first.forEach((name, tensor) -> own.computeIfPresent(
                        name, (_, same) -> Arrays.equals(same.data(), tensor.data()) ? null : same));
            }
            Tensor.putUnder(tensors, k + ".", own);
        }
        return tensors;
    }

    @Override
    public double[] at(double[][] places, double[] times) {
        double[] errors = new double[places.length];
        for (Model mode : modes) {
            double[] values = mode.evaluate(places, times);
            Arrays.setAll(errors, i -> Math.hypot(errors[i], values[i]));
        }
        Domain domain = modes.getFirst().problem().domain();
        Arrays.setAll(errors, i -> domain.contains(Position.of(domain, places[i])) ? errors[i] : 0);
        return errors;
    }

    @Override
    public ErrorModes field(int index) {
        return new ErrorModes(modes.stream().map(mode -> mode.field(index)).toList());
    }

    /**
     * {@return the relative L2 error} In high dimensions a solution can peak along the axes of a symmetry. Almost no
     * random point lies there, but users do evaluate the solution there. So the relative error on such a peak is
     * returned if it is the larger.
     */
    double relativeTo(Model solution, Embedding embedding, long seed) {
        Streams streams = Streams.of(seed, Streams.Purpose.AUDIT).branch(-4);
        double[][] usual = sample(solution, embedding, Sampling.UNIFORM_RADIUS, streams.branch(0));
        double mean = Arrays.stream(usual[0]).average().orElseThrow();
        double error = relative(usual, mean, _ -> true);
        if (embedding.symmetryRank().orElse(0) == 0) {
            return error;
        }
        double background = solution.problem().exterior().constant().orElse(mean);
        double greatest =
                Arrays.stream(usual[0]).map(u -> Math.abs(u - background)).max().orElseThrow();
        DoublePredicate onPeak = u -> Math.abs(u - background) > PEAK * greatest;
        double[][] along = sample(solution, embedding, Sampling.MIXED, streams.branch(1));
        return Arrays.stream(along[0]).filter(onPeak).count() < LEAST_ON_PEAK
                ? error
                : Math.max(error, relative(along, mean, onPeak));
    }

    /** {@return the values of the corrected solution at random points, and then those of each mode} */
    private double[][] sample(Model solution, Embedding embedding, Sampling sampling, Streams streams) {
        Problem problem = solution.problem();
        int count = Math.clamp(
                Math.min(MOST_COORDINATES / problem.domain().dimension(), MOST_VALUES / solution.costOfValue()),
                FEWEST_POINTS,
                POINTS);
        List<SamplePoint> points;
        try (var alone = new Workers(1)) {
            points = new Sampler(
                            embedding,
                            sampling,
                            TimeFactor.of(problem.equation(), 0),
                            new SamplingFocus(
                                    Field.ZERO,
                                    0,
                                    embedding.stretch()
                                            * SPREAD
                                            / Math.sqrt(problem.domain().dimension())),
                            0)
                    .draw(count, streams, alone);
        }
        double[][] places = points.stream().map(SamplePoint::coordinates).toArray(double[][]::new);
        double[] times = points.stream().mapToDouble(SamplePoint::time).toArray();
        double[][] values = Stream.concat(Stream.of(solution), modes.stream())
                .map(model -> model.evaluate(places, times))
                .toArray(double[][]::new);
        Vectors.addScaled(1, values[1], values[0]);
        return values;
    }

    /**
     * Divides the error by the expected size of the true solution, which includes the random modes. A solution about
     * which nothing is known thus has an error of 100%.
     */
    private static double relative(double[][] values, double mean, DoublePredicate counts) {
        double error = 0;
        double size = 0;
        for (int i = 0; i < values[0].length; i++) {
            for (int k = 1; k < values.length && counts.test(values[0][i]); k++) {
                error = Math.hypot(error, values[k][i]);
                size = Math.hypot(size, k == 1 ? values[0][i] - mean : values[k][i]);
            }
        }
        return error == 0 ? 0 : error / size;
    }
}
