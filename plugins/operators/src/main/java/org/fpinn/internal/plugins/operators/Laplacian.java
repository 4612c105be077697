package org.fpinn.internal.plugins.operators;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Stencil;

/** Minus the Laplacian, as differences of first derivatives along the axes of the stencil's frame. */
final class Laplacian implements LocalDiffusion {
    /** In radii. Over this step a difference errs by 1e-9 times the square of the wavenumber, and rounding by 1e-12. */
    private static final double STEP = 1e-4;

    /** A step keeps within this share of the distance from the boundary, where u has a power of that distance. */
    private static final double NEAR_BOUNDARY = 1e-2;

    /** Without a symmetry, a random run of so many axes stands for them all. */
    private static final int MOST_AXES = 128;

    /** Axes are shared by all points up to this dimension. Beyond it, each point makes about so many coordinates' worth. */
    private static final int MOST_KEPT = 1000;

    private static final int OWN_COORDINATES = 50_000;

    private final Domain domain;
    private final Map<Integer, double[][]> frames = new ConcurrentHashMap<>();

    Laplacian(Domain domain) {
        this.domain = domain;
    }

    @Override
    public void emit(Stencil stencil) {
        int size = stencil.frameOffset().length;
        int taken = size <= MOST_KEPT ? Math.min(size, MOST_AXES) : Math.max(1, OWN_COORDINATES / size);
        int first = taken < size ? stencil.random().nextInt(size) : 0;
        double step = Math.min(STEP * domain.radius(), NEAR_BOUNDARY * domain.distance(stencil.point()));
        for (int k = 0; k < taken; k++) {
            int axis = (first + k) % size;
            // Under a symmetry, the last axis stands for all that the frame leaves out.
            double count = axis == size - 1 ? stencil.point().coordinates().length - axis : 1;
            double weight = count * size / taken / (2 * step);
            Ray ray = stencil.frameRay(
                    size <= MOST_KEPT ? frames.computeIfAbsent(size, Laplacian::frame)[axis] : unit(size, axis));
            stencil.derivative(ray, step, -weight);
            stencil.derivative(ray, -step, weight);
        }
    }

    private static double[][] frame(int size) {
        return IntStream.range(0, size).mapToObj(axis -> unit(size, axis)).toArray(double[][]::new);
    }

    private static double[] unit(int size, int axis) {
        double[] unit = new double[size];
        unit[axis] = 1;
        return unit;
    }
}
