package org.fpinn.numerics.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/** Finds points just outside a domain, within rounding error of the boundary. */
public final class Boundary {
    /** Where the boundary function is below this, rounding errors swamp a residual. */
    public static final double LEAST_FOR_RESIDUALS = 1e-9;

    /**
     * The outward step starts at the size of rounding error and is doubled at most this many times. One step may not
     * suffice, since a ray's intersection and the boundary function may round differently.
     */
    private static final int MOST_DOUBLINGS = 24;

    private Boundary() {}

    /**
     * {@return points just outside the boundary, at the ends of random chords} The points are the same in every run.
     */
    public static List<double[]> samples(Domain domain, int count) {
        RandomGenerator random = new SplittableRandom(0);
        List<double[]> found = new ArrayList<>();
        Intervals inside = new Intervals();
        for (int k = 0; k < count; k++) {
            double[] x = new double[domain.dimension()];
            double[] direction = new double[x.length];
            domain.sample(random, x);
            Vectors.drawUnit(random, List.of(), direction);
            domain.intersect(Ray.of(domain, x, direction), inside);
            Vectors.addScaled(inside.end(inside.home()), direction, x);
            if (leave(domain, x, direction)) {
                found.add(x);
            }
        }
        return found;
    }

    /** Moves a boundary point slightly along a direction, and returns whether the point is then outside the domain. */
    public static boolean leave(Domain domain, double[] x, double[] direction) {
        double step = 4 * Math.ulp(domain.radius() + Vectors.norm(domain.center()));
        for (int k = 0; k < MOST_DOUBLINGS; k++, step *= 2) {
            Vectors.addScaled(step, direction, x);
            if (!domain.contains(Position.of(domain, x))) {
                return true;
            }
        }
        return false;
    }
}
