package org.fpinn.internal.plugins.splines.exterior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Position;

/**
 * A fine sampling of the exterior data in a ball around the domain. It shows where quadrature nodes must be dense, and
 * how dense.
 */
final class NearScan {
    /**
     * The number of samples on each scan line, by dimension. In the plane there are half as many lines along each axis.
     */
    private static final int[] SAMPLES = {1 << 14, 1 << 9};

    /**
     * The number of blocks along each axis of the ball's box. Nodes are at most two blocks apart, whatever the scan
     * shows.
     */
    private static final int BLOCKS = 32;

    /** Each coarser sampling is tried at this many offsets, since a single one may hit a feature by luck. */
    private static final int PHASES = 4;

    /** The widest gap between a panel's nodes is about the panel's length divided by this number. */
    private static final double GAPS = 4;

    private final Domain domain;
    private final double radius;
    private final double sight;
    private final double doubt;
    private final double[] longest;

    /** Scans the data. The quadrature nodes may miss the fraction {@code share} of them. */
    NearScan(Domain domain, Shapes shapes, double radius, double share) {
        this.domain = domain;
        this.radius = radius;
        int dimension = domain.dimension();
        int samples = SAMPLES[dimension - 1];
        int lines = dimension == 1 ? 1 : samples / 2;
        double[] missed = new double[Integer.numberOfTrailingZeros(2 * samples / BLOCKS) + 1];
        BitSet narrow = new BitSet();
        double all = Double.MIN_NORMAL;
        for (int line = 0; line < dimension * lines; line++) {
            double[][] places = new double[samples][];
            double[] values = new double[samples];
            for (int k = 0; k < samples; k++) {
                places[k] = domain.center().clone();
                for (int axis = 0; axis < dimension; axis++) {
                    places[k][axis] += radius
                            * (2
                                            * (axis == line / lines
                                                    ? (k + Math.sqrt(2) - 1) / samples
                                                    : (line % lines + Math.sqrt(2) - 1) / lines)
                                    - 1);
                }
                Position place = Position.of(domain, places[k]);
                values[k] = place.squaredRadius() > radius * radius || domain.contains(place)
                        ? Double.NaN
                        : Arrays.stream(shapes.at(places[k])).map(Math::abs).sum();
                all += Double.isNaN(values[k]) ? 0 : values[k];
            }
            for (int level = 1; level < missed.length; level++) {
                for (int phase = 0; phase < PHASES; phase++) {
                    missed[level] += missed(
                                    values,
                                    1 << level,
                                    line + (phase << level) / PHASES,
                                    k -> narrow.set(block(places[k])))
                            / PHASES;
                }
            }
        }
        int level = 0;
        while (level + 1 < missed.length && missed[level + 1] <= share * all) {
            level++;
        }
        sight = Math.scalb(2 * radius / samples, level);
        // The scan misses the short chords of round features, whose area falls with the cube of the spacing.
        doubt = (level > 0 ? missed[level] : missed[1] / 8) / all;
        double side = 2 * radius / BLOCKS;
        longest = IntStream.range(0, Math.powExact(BLOCKS, dimension))
                .mapToDouble(block -> {
                    int gap = narrow.stream()
                            .map(other -> Math.max(
                                            Math.abs(other % BLOCKS - block % BLOCKS),
                                            Math.abs(other / BLOCKS - block / BLOCKS))
                                    - 1)
                            .min()
                            .orElse(BLOCKS);
                    return Math.clamp(gap * side, GAPS * sight, GAPS * 2 * side);
                })
                .toArray();
    }

    /**
     * {@return how much of the data a sampling at every {@code stride}-th value misses} A value counts by how far it
     * lies outside the range of the four nearest coarse samples, less the width of that range.
     */
    private static double missed(double[] values, int stride, int phase, IntConsumer where) {
        double sum = 0;
        for (int first = phase % stride - stride; first < values.length; first += stride) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            // A line is also sampled where it meets the boundary.
            for (int k = Math.max(0, first - stride); k <= Math.min(values.length - 1, first + 2 * stride); k++) {
                boolean isEnd = k == 0 || k == values.length - 1 || Double.isNaN(values[k - 1] + values[k + 1]);
                if (!Double.isNaN(values[k]) && (isEnd || ((k - first) & (stride - 1)) == 0)) {
                    least = Math.min(least, values[k]);
                    greatest = Math.max(greatest, values[k]);
                }
            }
            for (int k = Math.max(0, first); k < Math.min(values.length, first + stride); k++) {
                double excess = Math.max(values[k] - greatest, least - values[k])
                        - (greatest - least)
                        - 16 * Math.ulp(greatest);
                if (excess > 0) {
                    sum += excess;
                    where.accept(k);
                }
            }
        }
        return sum;
    }

    private int block(double[] x) {
        int block = 0;
        for (int axis = x.length - 1; axis >= 0; axis--) {
            block = block * BLOCKS
                    + Math.clamp(
                            (long) ((x[axis] - domain.center()[axis] + radius) / (2 * radius) * BLOCKS), 0, BLOCKS - 1);
        }
        return block;
    }

    double sight() {
        return sight;
    }

    double doubt() {
        return doubt;
    }

    double longestPanel(double[] x) {
        return longest[block(x)];
    }
}
