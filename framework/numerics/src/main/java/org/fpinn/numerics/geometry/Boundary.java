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

/** Finds places that lie outside a domain by no more than rounding. */
public final class Boundary {
    /** Where the boundary function is below this, rounding errors swamp a residual. */
    public static final double LEAST_FOR_RESIDUALS = 1e-9;

    /** A step is doubled from rounding this often at most, since a ray and the boundary function may round differently. */
    private static final int MOST_DOUBLINGS = 24;

    private Boundary() {}

    /** {@return the ends of random chords} They are the same in every run. */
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

    /** Moves a place on the boundary a little way along a direction, and returns whether it is then outside. */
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
