package org.fpinn.numerics.geometry;

import java.util.function.Supplier;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Stencil;
import org.jspecify.annotations.Nullable;

/**
 * A ray whose direction is {@code alongOffset * (x - center) + alongBase * base}. The direction's inner product with
 * the offset and its projection by the embedding are known without forming the d-vector.
 */
public final class StencilRay implements Ray {
    private final SamplePoint origin;
    private final double radial;
    private final double[] axial;
    private final double alongOffset;
    private final double alongBase;
    private final Supplier<double[]> base;
    private double @Nullable [] direction;

    /**
     * Creates the ray along a unit vector.
     *
     * @param axial the vector's projection by the embedding
     * @param base supplies the unit vector's d components on demand
     */
    public StencilRay(SamplePoint origin, double radial, double[] axial, Supplier<double[]> base) {
        this(origin, radial, axial, 0, 1, base);
    }

    private StencilRay(
            SamplePoint origin,
            double radial,
            double[] axial,
            double alongOffset,
            double alongBase,
            Supplier<double[]> base) {
        this.origin = origin;
        this.radial = radial;
        this.axial = axial;
        this.alongOffset = alongOffset;
        this.alongBase = alongBase;
        this.base = base;
    }

    /**
     * {@return the tilted ray that {@link Stencil#tilt} defines} At the domain's centre there is no radial direction,
     * so the ray is returned unchanged.
     */
    public StencilRay tilt(double cosine) {
        double length = Math.sqrt(origin.squaredRadius());
        if (length == 0) {
            return this;
        }
        double own = radial / length;
        double kept = Math.sqrt((1 - cosine * cosine) / (1 - own * own));
        if (!Double.isFinite(kept)) {
            throw new IllegalArgumentException(
                    "a ray along the radius cannot be tilted, nor any to the cosine " + cosine);
        }
        double added = (cosine - kept * own) / length;
        double[] tilted = new double[axial.length];
        for (int i = 0; i < tilted.length; i++) {
            tilted[i] = added * origin.axial()[i] + kept * axial[i];
        }
        return new StencilRay(origin, cosine * length, tilted, added + kept * alongOffset, kept * alongBase, base);
    }

    @Override
    public SamplePoint origin() {
        return origin;
    }

    @Override
    public double[] direction() {
        if (direction == null) {
            if (alongOffset == 0 && alongBase == 1) {
                direction = base.get();
            } else {
                direction = new double[origin.offset().length];
                Vectors.addScaled(alongOffset, origin.offset(), direction);
                Vectors.addScaled(alongBase, base.get(), direction);
            }
        }
        return direction;
    }

    @Override
    public double radial() {
        return radial;
    }

    public double[] axial() {
        return axial;
    }

    public double alongOffset() {
        return alongOffset;
    }

    public double alongBase() {
        return alongBase;
    }

    public double[] base() {
        return base.get();
    }
}
