package org.fpinn.internal.plugins.network.extensions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.network.CollocationPoint;

/**
 * The collocation points of the last batch that had the largest residuals. They are reused in the next batch, and so
 * stay until training has reduced their residuals.
 *
 * @param places the coordinates of each point, followed by its time
 */
public record KeptPoints(List<double[]> places) {
    public static final KeptPoints NONE = new KeptPoints(List.of());

    /** No more than this share of a batch is kept, so that the rest of the domain is not neglected. */
    private static final double MOST_SHARE = 1.0 / 16;

    /**
     * A point is kept only if its squared residual is above this multiple of the batch's mean square. That almost never
     * happens if the residual has the same size everywhere.
     */
    private static final double OUTSTANDING = 9;

    /**
     * Kept points are dropped at random, after about this many steps on average. This releases a point whose residual
     * training cannot reduce, such as one on a discontinuity.
     */
    private static final int PATIENCE = 4;

    /** {@return the points with the largest residuals, judged by the product of two independent estimates} */
    public static KeptPoints of(
            List<? extends CollocationPoint> points, double[] one, double[] other, RandomGenerator random) {
        double least = OUTSTANDING * (Vectors.meanSquare(one) + Vectors.meanSquare(other)) / 2;
        return new KeptPoints(IntStream.range(0, one.length)
                .filter(i -> one[i] * other[i] > least && random.nextInt(PATIENCE) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -one[i] * other[i]))
                .limit((long) (MOST_SHARE * one.length))
                .map(points::get)
                .map(point -> DoubleStream.concat(Arrays.stream(point.coordinates()), DoubleStream.of(point.time()))
                        .toArray())
                .toList());
    }

    public static KeptPoints read(double[] numbers, int dimension) {
        return new KeptPoints(IntStream.range(0, numbers.length / (dimension + 1))
                .mapToObj(k -> Arrays.copyOfRange(numbers, k * (dimension + 1), (k + 1) * (dimension + 1)))
                .toList());
    }

    public Tensor tensor() {
        return Tensor.vector(places.stream().flatMapToDouble(Arrays::stream).toArray());
    }

    /** Moves a point to one of the kept places. */
    void move(int index, CollocationPoint point) {
        double[] place = places.get(index);
        point.moveTo(place, place[place.length - 1]);
    }
}
