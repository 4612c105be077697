package org.fpinn.numerics.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Arithmetic on whole d-vectors. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return Products.dot(a, 0, b, 0, a.length);
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static void addScaled(double scale, double[] from, double[] to) {
        Products.addScaled(scale, from, 0, to, 0, to.length);
    }

    public static void scale(double scale, double[] a) {
        for (int i = 0; i < a.length; i++) {
            a[i] *= scale;
        }
    }

    public static double meanSquare(double[] a) {
        return dot(a, a) / a.length;
    }

    public static boolean isFinite(double[] a) {
        // Zero times anything but a finite number is NaN.
        double sum = 0;
        for (double value : a) {
            sum += 0 * value;
        }
        return !Double.isNaN(sum);
    }

    /**
     * Orthogonalizes a vector against orthonormal axes, and returns its remaining length. Gram-Schmidt is applied
     * twice, to remove rounding errors.
     */
    public static double reject(double[] vector, List<double[]> axes) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] axis : axes) {
                addScaled(-dot(axis, vector), axis, vector);
            }
        }
        return norm(vector);
    }

    /** Draws a unit vector, uniformly among those perpendicular to some orthonormal axes. */
    public static void drawUnit(RandomGenerator random, List<double[]> axes, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] = random.nextGaussian();
        }
        scale(1 / reject(vector, axes), vector);
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double[] plus(double[] a, double constant) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + constant);
        return sum;
    }

    public static double[] minus(double[] a, double[] b) {
        double[] difference = a.clone();
        addScaled(-1, b, difference);
        return difference;
    }

    /** {@return the norm of numbers whose squares may overflow or underflow} */
    public static double safeNorm(double[] a) {
        return Arrays.stream(a).reduce(0, Math::hypot);
    }

    public static double[] joined(List<double[]> parts) {
        double[] all = new double[parts.stream().mapToInt(part -> part.length).sum()];
        int start = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, all, start, part.length);
            start += part.length;
        }
        return all;
    }

    /** {@return the products, entry by entry} */
    public static double[] times(double[] a, double[] b) {
        double[] products = new double[a.length];
        for (int i = 0; i < products.length; i++) {
            products[i] = a[i] * b[i];
        }
        return products;
    }
}
