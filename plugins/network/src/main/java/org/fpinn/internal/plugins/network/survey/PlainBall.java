package org.fpinn.internal.plugins.network.survey;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/** A ball that the solver makes for its own use. */
public record PlainBall(double[] center, double radius) implements Domain {
    @Override
    public boolean isBall() {
        return true;
    }

    @Override
    public void sample(RandomGenerator random, double[] x) {
        Vectors.drawUnit(random, List.of(), x);
        Vectors.scale(radius * Math.pow(random.nextDouble(), 1.0 / x.length), x);
        Vectors.addScaled(1, center, x);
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
        Arrays.setAll(gradient, i -> -2 * (x.coordinates()[i] - center[i]) / (radius * radius));
    }
}
