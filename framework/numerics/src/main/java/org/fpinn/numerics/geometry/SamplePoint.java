package org.fpinn.numerics.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.network.CollocationPoint;
import org.jspecify.annotations.Nullable;

/**
 * A place and time at which a residual or a value is wanted. The object is mutable, and is reused from step to step.
 */
public final class SamplePoint implements CollocationPoint {
    /** A batch of this many coordinates takes a few megabytes, in any dimension. */
    private static final int COORDINATES_IN_BATCH = 1_000_000;

    /** More points in a batch would gain no speed. */
    public static final int MOST_IN_BATCH = 2048;

    private final Embedding embedding;
    private final double[] coordinates;
    private final double[] offset;
    private double[] axial = new double[0];
    private double squaredRadius;
    private double time;
    private @Nullable List<double[]> frame;

    public SamplePoint(Embedding embedding) {
        this.embedding = embedding;
        coordinates = new double[embedding.domain().dimension()];
        offset = new double[coordinates.length];
    }

    /** {@return how many points to take at once} */
    public static int batchSize(Domain domain, int most) {
        return Math.clamp(COORDINATES_IN_BATCH / domain.dimension(), 8, most);
    }

    @Override
    public void moveTo(double[] x, double t) {
        double[] center = embedding.domain().center();
        System.arraycopy(x, 0, coordinates, 0, coordinates.length);
        for (int i = 0; i < offset.length; i++) {
            offset[i] = coordinates[i] - center[i];
        }
        squaredRadius = Vectors.dot(offset, offset);
        axial = embedding.project(offset);
        time = t;
        frame = null;
    }

    @Override
    public double[] coordinates() {
        return coordinates;
    }

    @Override
    public double squaredRadius() {
        return squaredRadius;
    }

    @Override
    public double time() {
        return time;
    }

    /** {@return the vector from the domain's centre} */
    public double[] offset() {
        return offset;
    }

    /** {@return the offset's components as given by {@link Embedding#project}} */
    public double[] axial() {
        return axial;
    }

    /** {@return the offset in the local frame, as {@link Stencil#frameOffset()} defines it} */
    public double[] frameOffset() {
        if (embedding.axes() == null) {
            return offset;
        }
        double[] components = Arrays.copyOf(axial, axial.length + 2);
        components[axial.length] = Math.sqrt(Math.max(0, squaredRadius - Vectors.dot(axial, axial)));
        return components;
    }

    /** {@return the d-vector with given components in the frame} */
    public double[] fromFrame(double[] components) {
        List<double[]> axes = embedding.axes();
        if (axes == null) {
            return components;
        }
        if (frame == null) {
            frame = new ArrayList<>(axes);
            frame.add(completion(frame, offset.clone()));
            frame.add(completion(frame, new double[offset.length]));
        }
        double[] vector = new double[offset.length];
        for (int i = 0; i < components.length; i++) {
            Vectors.addScaled(components[i], frame.get(i), vector);
        }
        return vector;
    }

    /**
     * {@return the normalized component of a candidate that is orthogonal to the axes} If that component vanishes, the
     * result is an arbitrary unit vector orthogonal to the axes.
     */
    private static double[] completion(List<double[]> axes, double[] candidate) {
        double least = 1e-9 * Vectors.norm(candidate);
        double length = Vectors.reject(candidate, axes);
        // After k axes are projected out, one of the first k + 1 coordinate vectors still has a squared length of at
        // least 1 / (k + 1).
        for (int i = 0; length <= least; i++) {
            Arrays.fill(candidate, 0);
            candidate[i] = 1;
            least = 0.5 / Math.sqrt(axes.size() + 1);
            length = Vectors.reject(candidate, axes);
        }
        Vectors.scale(1 / length, candidate);
        return candidate;
    }
}
