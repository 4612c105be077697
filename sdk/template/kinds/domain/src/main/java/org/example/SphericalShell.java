package org.example;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Domain;
import org.fpinn.spi.DomainType;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Option;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/** The space between two spheres about the origin. In the plane, this is an annulus. */
public final class SphericalShell implements DomainType<SphericalShell.Options> {
    /** Each component is a key in the run file, and fpinn checks its bounds. */
    public record Options(
            @Option(help = "The number of coordinates.", atLeast = 2, atMost = 10_000)
            int dimension,

            @Option(help = "The radius of the hole.", above = 0)
            double innerRadius,

            @Option(help = "The radius of the outer sphere.", byDefault = "1", above = 0)
            double outerRadius) {}

    @Override
    public String name() {
        return "spherical-shell";
    }

    @Override
    public String description() {
        return "The space between two spheres about the origin: an annulus in the plane.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Domain create(Options options) {
        if (options.innerRadius() >= options.outerRadius()) {
            throw new InvalidOptionException(
                    "inner-radius", "it must be less than outer-radius, which is " + options.outerRadius());
        }
        return new Shell(options.dimension(), options.innerRadius(), options.outerRadius());
    }

    private static final class Shell implements Domain {
        private final double[] center;
        private final double inner;
        private final double outer;

        /** The greatest value of the product in the boundary function. */
        private final double peak;

        Shell(int dimension, double inner, double outer) {
            center = new double[dimension];
            this.inner = inner;
            this.outer = outer;
            peak = Math.pow((outer * outer - inner * inner) / 2, 2);
        }

        @Override
        public double[] center() {
            return center;
        }

        @Override
        public double radius() {
            return outer;
        }

        /** A Gaussian vector has a uniform direction, and the volume within the radius r grows like r^d. */
        @Override
        public void sample(RandomGenerator random, double[] x) {
            Arrays.setAll(x, _ -> random.nextGaussian());
            double length = Math.sqrt(Arrays.stream(x).map(c -> c * c).sum());
            double hole = Math.pow(inner / outer, x.length);
            double r = outer * Math.pow(random.nextDouble(hole, 1), 1.0 / x.length);
            Arrays.setAll(x, i -> x[i] * r / length);
        }

        @Override
        public double distance(Position x) {
            double r = Math.sqrt(x.squaredRadius());
            return Math.min(outer - r, r - inner);
        }

        /** A line that crosses the hole is inside twice. A jump can land on the far side, so both parts count. */
        @Override
        public void intersect(Ray ray, Intervals intervals) {
            double nearest = -ray.radial();
            double squaredMiss = ray.origin().squaredRadius() - nearest * nearest;
            double halfChord = Math.sqrt(Math.max(outer * outer - squaredMiss, 0));
            intervals.clear();
            if (squaredMiss >= inner * inner) {
                intervals.add(nearest - halfChord, nearest + halfChord);
            } else {
                double halfGap = Math.sqrt(inner * inner - squaredMiss);
                intervals.add(nearest - halfChord, nearest - halfGap);
                intervals.add(nearest + halfGap, nearest + halfChord);
            }
        }

        @Override
        public double boundary(Position x) {
            return (outer * outer - x.squaredRadius()) * (x.squaredRadius() - inner * inner) / peak;
        }

        @Override
        public void boundaryGradient(Position x, double[] gradient) {
            double factor = 2 * (outer * outer + inner * inner - 2 * x.squaredRadius()) / peak;
            double[] coordinates = x.coordinates();
            Arrays.setAll(gradient, i -> factor * coordinates[i]);
        }
    }
}
