package org.fpinn.internal.plugins.splines.exterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.grid.Projection;
import org.fpinn.numerics.algebra.Power;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Domain;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;
import org.jspecify.annotations.Nullable;

/**
 * Represents the exterior data beyond the near zone as point sources, in two dimensions. The region is cut into rings
 * and the rings into sectors. On each sector the data are projected onto polynomials in the angle and the logarithm of
 * the radius. A small, distant feature thus has to be found only once, instead of on the lines through every point.
 */
final class FarSources {
    private static final int SECTORS = 8;

    /**
     * With eight nodes per axis, a kernel is interpolated to about 1e-6 over a sector of the first ring. The error of
     * the integral is far smaller for smooth data.
     */
    private static final GaussRule NODES = GaussRule.legendre(8);

    /**
     * The width of the first ring in the logarithm of the radius. Later rings are wider, because far away a power-law
     * kernel depends less and less on the point in the domain.
     */
    private static final double FIRST_WIDTH = 0.5;

    private static final double WIDEST = 3;

    /**
     * Up to this log radius, a sector starts with enough panels to detect a feature whose size is a hundredth of its
     * distance.
     */
    private static final double SEARCHED = 7;

    private static final int SEARCH_PANELS = 6;

    /** Beyond this log radius, the fourth power of a coordinate would overflow. */
    private static final double FARTHEST = 150;

    private static final long MOST_CALLS = 1 << 20;

    /**
     * Data that need more than {@link #MOST_CALLS} evaluations are integrated on this many fixed panels, and again on
     * one fewer. The difference is the error estimate.
     */
    private static final int FIXED_PANELS = 24;

    /** The tightest tolerance. Locating a jump more precisely would also need too many evaluations. */
    private static final double FINEST = 1e-7;

    private final Domain domain;
    private final Shapes shapes;
    private final double[] offsets;
    private final double[][] strengths;
    private final Map<Double, Power> powers = new HashMap<>();
    private final double doubt;

    /**
     * The point sources of one sector: their offsets from the centre and, for each source, its strength in every shape.
     */
    private record Sector(List<double[]> offsets, List<double[]> strengths, double size, double doubt) {}

    static boolean serves(Kernel kernel, int dimension) {
        return dimension == 2 && kernel.lines().isEmpty() && Double.isInfinite(kernel.horizon());
    }

    FarSources(Domain domain, Shapes shapes, List<Kernel> kernels, double tolerance, Workers workers) {
        this.domain = domain;
        this.shapes = shapes;
        kernels.stream().map(Kernel::order).distinct().forEach(order -> powers.put(order, new Power(-1 - order / 2)));
        double widest = kernels.stream().allMatch(Kernel::isPowerLaw) ? WIDEST : 2 * FIRST_WIDTH;
        List<Sector> found = new ArrayList<>();
        double sum = 0;
        double doubts = 0;
        double last = Double.POSITIVE_INFINITY;
        double start = 0;
        while (start < FARTHEST && share(kernels, start) > 0 && (start < SEARCHED || last > tolerance * sum)) {
            double from = start;
            double width = Math.min(FIRST_WIDTH + from / 2, widest);
            double share = share(kernels, from);
            double earlier = sum / share;
            Sector[] ring = new Sector[SECTORS];
            workers.forEach(SECTORS, (k, _) -> ring[k] = sector(from, width, k, tolerance, earlier));
            last = share
                    * Arrays.stream(ring).mapToDouble(Sector::size).average().orElseThrow();
            doubts += share
                    * Arrays.stream(ring).mapToDouble(Sector::doubt).average().orElseThrow();
            sum += last;
            double least = tolerance * sum / SECTORS;
            Arrays.stream(ring).filter(sector -> share * sector.size > least).forEach(found::add);
            start += width;
        }
        doubt = sum == 0 ? 0 : (doubts + (start < FARTHEST ? 0 : last)) / sum;
        offsets = found.stream()
                .flatMap(sector -> sector.offsets.stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        strengths = IntStream.range(0, shapes.count())
                .mapToObj(shape -> found.stream()
                        .flatMap(sector -> sector.strengths.stream())
                        .mapToDouble(each -> each[shape])
                        .toArray())
                .toArray(double[][]::new);
    }

    /**
     * {@return the largest fraction, over the kernels, of the jumps longer than the domain's radius that reach a ring}
     */
    private double share(List<Kernel> kernels, double logarithm) {
        double radius = domain.radius();
        return kernels.stream()
                .mapToDouble(kernel -> kernel.tail(radius * (Surroundings.NEAR * Math.exp(logarithm) - 1))
                        / Math.max(kernel.tail(radius), Double.MIN_NORMAL))
                .max()
                .orElseThrow();
    }

    /**
     * Builds a sector. The tolerance is relative to the size of the data on the sector plus their size on the inner
     * rings.
     */
    private Sector sector(double start, double width, int number, double tolerance, double earlier) {
        double angle = 2 * Math.PI / SECTORS;
        UnaryOperator<double[]> offsetAt = shares -> {
            double radius = Surroundings.NEAR * domain.radius() * Math.exp(start + width * shares[0]);
            return new double[] {
                radius * Math.cos(angle * (number + shares[1])), radius * Math.sin(angle * (number + shares[1]))
            };
        };
        int panels = start < SEARCHED ? SEARCH_PANELS : 1;
        double[][] values = new double[shapes.count()][];
        double size = 0;
        double unsure = 0;
        for (int shape = 0; shape < values.length; shape++) {
            int own = shape;
            ToDoubleFunction<double[]> data = shares -> {
                double[] x = offsetAt.apply(shares);
                return shapes.at(own, new double[] {x[0] + domain.center()[0], x[1] + domain.center()[1]});
            };
            values[shape] = fixed(data, panels);
            double scale = meanSize(values[shape]) + earlier;
            double[] found = scale == 0 ? values[shape] : halved(data, scale, panels, tolerance);
            if (found == null) {
                found = fixed(data, FIXED_PANELS);
                unsure = Math.max(unsure, Math.abs(mean(Vectors.minus(found, fixed(data, FIXED_PANELS - 1)))));
            }
            values[shape] = found;
            size = Math.max(size, meanSize(values[shape]));
        }
        var sector = new Sector(new ArrayList<>(), new ArrayList<>(), size, unsure);
        for (int k = 0; k < NODES.size() * NODES.size(); k++) {
            int node = k;
            double[] offset = offsetAt.apply(new double[] {NODES.node(k % NODES.size()), NODES.node(k / NODES.size())});
            double area = weight(k) * width * angle * Vectors.dot(offset, offset);
            sector.offsets.add(offset);
            sector.strengths.add(
                    Arrays.stream(values).mapToDouble(each -> area * each[node]).toArray());
        }
        return sector;
    }

    private static double @Nullable [] halved(
            ToDoubleFunction<double[]> data, double scale, int panels, double tolerance) {
        double[] values = Projection.of(
                NODES,
                2,
                shares -> data.applyAsDouble(shares) / scale,
                panels,
                Math.max(tolerance, FINEST) * NODES.size(),
                MOST_CALLS);
        return values == null
                ? null
                : Arrays.stream(values).map(value -> value * scale).toArray();
    }

    private static double[] fixed(ToDoubleFunction<double[]> data, int panels) {
        return Objects.requireNonNull(Projection.of(NODES, 2, data, panels, Double.POSITIVE_INFINITY, Long.MAX_VALUE));
    }

    private static double weight(int node) {
        return NODES.weight(node % NODES.size()) * NODES.weight(node / NODES.size());
    }

    private static double mean(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> weight(k) * values[k])
                .sum();
    }

    private static double meanSize(double[] values) {
        return mean(Arrays.stream(values).map(Math::abs).toArray());
    }

    double doubt() {
        return doubt;
    }

    /** {@return for each shape, the mean over directions of its integral against a kernel, beyond the near zone} */
    double[] at(Kernel kernel, double[] x) {
        double first = x[0] - domain.center()[0];
        double second = x[1] - domain.center()[1];
        Power power = powers.get(kernel.order());
        double[] weights = new double[offsets.length / 2];
        for (int k = 0; k < weights.length; k++) {
            double along = offsets[2 * k] - first;
            double across = offsets[2 * k + 1] - second;
            double square = along * along + across * across;
            weights[k] = power == null ? Math.pow(square, -1 - kernel.order() / 2) : power.of(square);
            if (!kernel.isPowerLaw() || !kernel.isIsotropic()) {
                double r = Math.sqrt(square);
                weights[k] *= kernel.radial(r)
                        * (kernel.isIsotropic()
                                ? 1
                                : kernel.weight(Ray.of(domain, x, new double[] {along / r, across / r})));
            }
        }
        return Arrays.stream(strengths)
                .mapToDouble(each -> Vectors.dot(each, weights) / (2 * Math.PI))
                .toArray();
    }
}
