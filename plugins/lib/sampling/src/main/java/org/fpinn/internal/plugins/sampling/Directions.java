package org.fpinn.internal.plugins.sampling;

import java.util.Arrays;
import java.util.List;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Stencil;
import org.jspecify.annotations.Nullable;

/**
 * A rule for a kernel's mean over directions: the sum of {@code share(i) * f(ray(i))} estimates {@code K * mean over v
 * of weight(v) f(v)} without bias, whether the kernel jumps along all lines or along listed ones.
 */
public final class Directions {
    private final Ray[] rays;
    private final double[] shares;

    private Directions(int size) {
        rays = new Ray[size];
        shares = new double[size];
    }

    /**
     * Returns exactly {@code count} random directions. Each is an unbiased estimate by itself, so it may be paired with
     * a radial node of its own. They are the batch's shared directions from {@code first} on, or listed lines drawn in
     * proportion to their weights.
     */
    public static Directions random(Kernel kernel, Stencil stencil, int first, int count) {
        Directions directions = new Directions(count);
        if (kernel.lines().isEmpty()) {
            for (int i = 0; i < count; i++) {
                directions.rays[i] = stencil.sharedRay(first + i);
            }
            Arrays.fill(directions.shares, 1.0 / count);
        } else {
            directions.drawLines(kernel.lines(), stencil);
        }
        return directions.weighted(kernel, stencil);
    }

    /** Returns at most {@code count} directions: both halves of every listed line if they fit, or else random ones. */
    public static Directions atMost(Kernel kernel, Stencil stencil, int first, int count) {
        List<Kernel.Line> lines = kernel.lines();
        if (lines.isEmpty() || 2 * lines.size() > count) {
            return random(kernel, stencil, first, count);
        }
        Directions directions = new Directions(2 * lines.size());
        for (int half = 0; half < directions.size(); half++) {
            directions.rays[half] = halfLine(lines, half, stencil);
            directions.shares[half] = lines.get(half / 2).weight() / 2;
        }
        return directions.weighted(kernel, stencil);
    }

    /**
     * Returns up to {@code count} directions for a rule that takes both sides of each: all listed lines if they are few,
     * evenly spread ones in low dimensions, and the batch's shared ones above.
     */
    public static Directions lines(Kernel kernel, Stencil stencil, int count) {
        int dimension = stencil.point().coordinates().length;
        List<Kernel.Line> lines = kernel.lines();
        if (lines.size() > Math.max(count, Frames.MOST_DIMENSIONS)
                || (lines.isEmpty() && sharedByLines(dimension, count) > 0)) {
            return random(kernel, stencil, 0, count);
        }
        if (lines.isEmpty()) {
            List<double[]> spread = Frames.spread(dimension, List.of(), count, stencil::random);
            lines = spread.stream()
                    .map(line -> new Kernel.Line(line, 1.0 / spread.size()))
                    .toList();
        }
        Directions directions = new Directions(lines.size());
        for (int i = 0; i < lines.size(); i++) {
            directions.rays[i] = stencil.ray(lines.get(i).direction());
            directions.shares[i] = lines.get(i).weight();
        }
        return directions.weighted(kernel, stencil);
    }

    /** Returns how many of the batch's directions {@link #lines} takes. */
    public static int sharedByLines(int dimension, int count) {
        return dimension > Frames.MOST_DIMENSIONS ? count : 0;
    }

    /** Rounds a count for {@link #lines} up to whole frames, whose mean is exact on quadratics. */
    public static int inWholeFrames(int dimension, int count) {
        return dimension > Frames.MOST_DIMENSIONS ? count : dimension * Math.ceilDiv(count, dimension);
    }

    public int size() {
        return rays.length;
    }

    public Ray ray(int index) {
        return rays[index];
    }

    public double share(int index) {
        return shares[index];
    }

    private void drawLines(List<Kernel.Line> lines, Stencil stencil) {
        double[] cumulative = new double[2 * lines.size()];
        double total = 0;
        for (int half = 0; half < cumulative.length; half++) {
            total += lines.get(half / 2).weight() / 2;
            cumulative[half] = total;
        }
        @Nullable Ray[] made = new Ray[cumulative.length];
        SpreadUniforms uniforms = new SpreadUniforms(stencil.random());
        for (int i = 0; i < rays.length; i++) {
            int found = Arrays.binarySearch(cumulative, total * uniforms.next());
            int half = found < 0 ? -found - 1 : found;
            Ray ray = made[half];
            if (ray == null) {
                ray = halfLine(lines, half, stencil);
                made[half] = ray;
            }
            rays[i] = ray;
        }
        Arrays.fill(shares, total / rays.length);
    }

    private static Ray halfLine(List<Kernel.Line> lines, int half, Stencil stencil) {
        double[] direction = lines.get(half / 2).direction();
        return stencil.ray(
                half % 2 == 0
                        ? direction
                        : Arrays.stream(direction).map(v -> -v).toArray());
    }

    private Directions weighted(Kernel kernel, Stencil stencil) {
        double constant = Riesz.constant(stencil.point().coordinates().length, kernel.order());
        for (int i = 0; i < rays.length; i++) {
            shares[i] *= constant * kernel.weight(rays[i]);
        }
        return this;
    }
}
