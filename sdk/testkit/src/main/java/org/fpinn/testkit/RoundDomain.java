package org.fpinn.testkit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/**
 * A domain for tests: a ball, or a shell, whose hole makes rays leave and enter again.
 *
 * @param center the centre
 * @param radius the outer radius
 * @param hole the inner radius, which is 0 for a ball
 */
public record RoundDomain(double[] center, double radius, double hole) implements Domain {
    /**
     * {@return the ball of radius 1 about the origin}
     *
     * @param dimension d
     */
    public static RoundDomain unitBall(int dimension) {
        return new RoundDomain(new double[dimension], 1, 0);
    }

    @Override
    public boolean isBall() {
        return hole == 0;
    }

    @Override
    public void sample(RandomGenerator random, double[] x) {
        int d = center.length;
        double r = radius * Math.pow(random.nextDouble(Math.pow(hole / radius, d), 1), 1.0 / d);
        System.arraycopy(PlainVectors.along(center, r, PlainVectors.direction(d, random)), 0, x, 0, d);
    }

    @Override
    public double distance(Position x) {
        double r = Math.sqrt(x.squaredRadius());
        return isBall() ? radius - r : Math.min(radius - r, r - hole);
    }

    @Override
    public void intersect(Ray ray, Intervals intervals) {
        double nearest = -ray.radial();
        double squaredMiss = ray.origin().squaredRadius() - nearest * nearest;
        double outer = Math.sqrt(radius * radius - squaredMiss);
        intervals.clear();
        if (isBall() || squaredMiss >= hole * hole) {
            intervals.add(nearest - outer, nearest + outer);
        } else {
            double inner = Math.sqrt(hole * hole - squaredMiss);
            intervals.add(nearest - outer, nearest - inner);
            intervals.add(nearest + inner, nearest + outer);
        }
    }

    @Override
    public double boundary(Position x) {
        double s = x.squaredRadius() / (radius * radius);
        double least = hole * hole / (radius * radius);
        return isBall() ? 1 - s : 4 * (1 - s) * (s - least) / ((1 - least) * (1 - least));
    }

    @Override
    public void boundaryGradient(Position x, double[] gradient) {
        double s = x.squaredRadius() / (radius * radius);
        double least = hole * hole / (radius * radius);
        double slope = isBall() ? -1 : 4 * (1 + least - 2 * s) / ((1 - least) * (1 - least));
        double[] coordinates = x.coordinates();
        Arrays.setAll(gradient, i -> slope * 2 * (coordinates[i] - center[i]) / (radius * radius));
    }
}
