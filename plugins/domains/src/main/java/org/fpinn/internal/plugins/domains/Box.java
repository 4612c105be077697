package org.fpinn.internal.plugins.domains;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.spi.Corners;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/**
 * A box along the axes, in two or more dimensions.
 *
 * <p>Each axis has the parabola {@code q = (x - lower) (upper - x) / halfWidth}, which is twice the distance near either
 * of its faces. The boundary function is their soft minimum, {@code (sum of q^-2)^(-1/2)}, scaled to 1 at the centre.
 */
final class Box implements Domain {
    private final double[] lower;
    private final double[] upper;
    private final double[] halfWidths;
    private final double[] center;
    private final double radius;
    private final double centralSum;

    Box(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        halfWidths = IntStream.range(0, lower.length)
                .mapToDouble(i -> (upper[i] - lower[i]) / 2)
                .toArray();
        center = IntStream.range(0, lower.length)
                .mapToDouble(i -> lower[i] + halfWidths[i])
                .toArray();
        radius = Arrays.stream(halfWidths).reduce(0, Math::hypot);
        centralSum = closenessSum(center);
    }

    @Override
    public double[] center() {
        return center;
    }

    @Override
    public double radius() {
        return radius;
    }

    @Override
    public void bounds(double[] least, double[] greatest) {
        System.arraycopy(lower, 0, least, 0, lower.length);
        System.arraycopy(upper, 0, greatest, 0, upper.length);
    }

    @Override
    public void sample(RandomGenerator random, double[] x) {
        for (int i = 0; i < x.length; i++) {
            do {
                x[i] = random.nextDouble(lower[i], upper[i]);
            } while (x[i] == lower[i]);
        }
    }

    @Override
    public double distance(Position position) {
        double[] x = position.coordinates();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < lower.length; i++) {
            least = Math.min(least, Math.min(x[i] - lower[i], upper[i] - x[i]));
        }
        return least;
    }

    @Override
    public void intersect(Ray ray, Intervals intervals) {
        double[] x = ray.origin().coordinates();
        double[] v = ray.direction();
        double start = Double.NEGATIVE_INFINITY;
        double end = Double.POSITIVE_INFINITY;
        for (int i = 0; i < lower.length; i++) {
            if (v[i] != 0) {
                double toLower = (lower[i] - x[i]) / v[i];
                double toUpper = (upper[i] - x[i]) / v[i];
                start = Math.max(start, Math.min(toLower, toUpper));
                end = Math.min(end, Math.max(toLower, toUpper));
            }
        }
        intervals.clear();
        intervals.add(start, end);
    }

    @Override
    public double boundary(Position x) {
        return Math.sqrt(centralSum / closenessSum(x.coordinates()));
    }

    @Override
    public void boundaryGradient(Position position, double[] gradient) {
        double[] x = position.coordinates();
        double sum = closenessSum(x);
        double factor = -Math.sqrt(centralSum / sum) / (2 * sum);
        for (int i = 0; i < lower.length; i++) {
            gradient[i] = factor * closenessSlope(x, i);
        }
    }

    @Override
    public List<Corners> corners() {
        return List.of(new Corners(
                Math.PI / 2,
                new BoxEdgeDistance(this, Arrays.stream(halfWidths).min().orElseThrow())));
    }

    /** Returns {@code q^-2} for one axis. */
    double closeness(double[] x, int axis) {
        double inverse = halfWidths[axis] / ((x[axis] - lower[axis]) * (upper[axis] - x[axis]));
        return inverse * inverse;
    }

    double closenessSlope(double[] x, int axis) {
        return 2 * closeness(x, axis) * (1 / (upper[axis] - x[axis]) - 1 / (x[axis] - lower[axis]));
    }

    /** Returns the sum of {@code q^-2}, which is infinite on the boundary and is taken to be so outside. */
    private double closenessSum(double[] x) {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            if (!(x[i] > lower[i] && x[i] < upper[i])) {
                return Double.POSITIVE_INFINITY;
            }
            sum += closeness(x, i);
        }
        return sum;
    }

    @Override
    public boolean isBox() {
        return true;
    }
}
