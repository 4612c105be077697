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
 * The points of the last batch where the residual was largest. They take a share of the next, and so stay until the network
 * has dealt with them.
 *
 * @param places for each, its coordinates and then its time
 */
public record KeptPoints(List<double[]> places) {
    public static final KeptPoints NONE = new KeptPoints(List.of());

    /** No more than this share of a batch is kept, so that the rest of the domain is not neglected. */
    private static final double MOST_SHARE = 1.0 / 16;

    /** Residuals of one size everywhere almost never reach this multiple of their mean square. */
    private static final double OUTSTANDING = 9;

    /** A point that no step can mend, as on a jump, is let go by chance after about so many steps. */
    private static final int PATIENCE = 4;

    /** {@return the worst of some points, by two independent estimates of their residuals} */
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
