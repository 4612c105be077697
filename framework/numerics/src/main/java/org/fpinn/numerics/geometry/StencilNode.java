package org.fpinn.numerics.geometry;

import java.util.Objects;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Checked;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;
import org.jspecify.annotations.Nullable;

/** The node {@code x + r v} of a stencil. Its coordinates are formed only if they are asked for. Not thread-safe. */
public final class StencilNode implements Position {
    private final Domain domain;
    private final double[] coordinates;
    private SamplePoint origin;
    private @Nullable StencilRay line;
    private double distance;
    private boolean formed;

    public StencilNode(Embedding embedding) {
        domain = embedding.domain();
        coordinates = new double[domain.dimension()];
        origin = new SamplePoint(embedding);
    }

    public void moveTo(SamplePoint point) {
        origin = point;
        line = null;
        distance = 0;
    }

    public void moveTo(StencilRay along, double r) {
        origin = along.origin();
        line = along;
        distance = r;
        formed = false;
    }

    public SamplePoint origin() {
        return origin;
    }

    /** {@return the node's ray, or null if the node is the stencil's own point} */
    @Nullable
    public StencilRay line() {
        return line;
    }

    public double distance() {
        return distance;
    }

    /** {@return the direction v of the node's ray} */
    public double[] direction() {
        return Objects.requireNonNull(line).direction();
    }

    /** {@return the derivative of the squared radius along the ray} */
    double squaredRadiusSlope() {
        return 2 * (Objects.requireNonNull(line).radial() + distance);
    }

    /** {@return the derivative of the boundary function along the ray} */
    public double boundarySlope() {
        if (domain.isBall()) {
            return -squaredRadiusSlope() / (domain.radius() * domain.radius());
        }
        double[] gradient = new double[coordinates.length];
        domain.boundaryGradient(this, gradient);
        return Vectors.dot(gradient, direction());
    }

    /**
     * {@return the derivative of a function along the ray} Any finite differences stay on the node's side of the
     * boundary.
     */
    public double slope(Field field, String name, double t) {
        double room = domain.contains(this) ? 100 * domain.distance(this) : domain.radius();
        return Checked.slope(field, name, coordinates(), t, Math.min(room, 0.1 * domain.radius()), direction());
    }

    @Override
    public double[] coordinates() {
        if (line == null) {
            return origin.coordinates();
        }
        if (!formed) {
            double[] x = origin.coordinates();
            double[] v = line.direction();
            for (int i = 0; i < coordinates.length; i++) {
                coordinates[i] = x[i] + distance * v[i];
            }
            formed = true;
        }
        return coordinates;
    }

    @Override
    public double squaredRadius() {
        return line == null
                ? origin.squaredRadius()
                : Math.max(0, origin.squaredRadius() + distance * (2 * line.radial() + distance));
    }
}
