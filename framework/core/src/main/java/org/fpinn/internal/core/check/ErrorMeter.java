package org.fpinn.internal.core.check;

import java.util.List;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.spi.Field;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;

/** Compares models with an exact solution. The method never sees the exact solution. */
public final class ErrorMeter {
    private ErrorMeter() {}

    /**
     * {@return the relative L2 error on points that the seed fixes} The points are drawn in all d dimensions, whatever
     * symmetry the model uses. Memory does not grow with the number of points.
     */
    public static double relativeError(
            Model model, Field exact, Sampling sampling, int points, long seed, int threads) {
        Problem problem = model.problem();
        Sampler sampler =
                new Sampler(Embedding.plain(problem.domain()), sampling, TimeFactor.of(problem.equation(), 0));
        Streams streams = Streams.of(seed, Streams.Purpose.TESTING);
        double difference = 0;
        double size = 0;
        try (Workers workers = new Workers(threads)) {
            int batch = SamplePoint.batchSize(problem.domain(), SamplePoint.MOST_IN_BATCH);
            for (int done = 0; done < points; done += batch) {
                List<SamplePoint> drawn = sampler.draw(Math.min(batch, points - done), streams.branch(done), workers);
                double[][] places = drawn.stream().map(SamplePoint::coordinates).toArray(double[][]::new);
                double[] times = drawn.stream().mapToDouble(SamplePoint::time).toArray();
                double[] values = model.evaluate(places, times);
                double[] expected = new double[times.length];
                workers.forEach(
                        times.length,
                        (i, worker) -> expected[i] = Checked.value(exact, "equation.exact", places[i], times[i]));
                for (int i = 0; i < times.length; i++) {
                    difference = Math.hypot(difference, values[i] - expected[i]);
                    size = Math.hypot(size, expected[i]);
                }
            }
        }
        return difference == 0 ? 0 : difference / size;
    }
}
