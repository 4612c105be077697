package org.fpinn.internal.core.parts;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/**
 * A ball around the origin, with just the dimensions that a part's variables need. A part's network gives the same values on
 * it as on the problem's own ball, at a cost that does not grow with that one's dimension.
 */
record SmallBall(double[] center, double radius) implements Domain {
    @Override
    public boolean isBall() {
        return true;
    }

    @Override
    public void sample(RandomGenerator random, double[] x) {
        Vectors.drawUnit(random, List.of(), x);
        Vectors.scale(radius * Math.pow(random.nextDouble(), 1.0 / x.length), x);
    }

    @Override
    public double distance(Position x) {
        return radius - Math.sqrt(x.squaredRadius());
    }

    @Override
    public void intersect(Ray ray, Intervals intervals) {
        double half = Math.sqrt(
                ray.radial() * ray.radial() + radius * radius - ray.origin().squaredRadius());
        intervals.clear();
        intervals.add(-ray.radial() - half, -ray.radial() + half);
    }

    @Override
    public double boundary(Position x) {
        return 1 - x.squaredRadius() / (radius * radius);
    }

    @Override
    public void boundaryGradient(Position x, double[] gradient) {
        Arrays.setAll(gradient, i -> -2 * x.coordinates()[i] / (radius * radius));
    }
}
