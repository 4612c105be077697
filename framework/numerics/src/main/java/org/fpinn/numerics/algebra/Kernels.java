package org.fpinn.numerics.algebra;

/**
 * The innermost loops, with a SIMD and a scalar provider.
 *
 * <p>A provider's result depends on its arguments alone: not on the thread, and not on whether the JIT has compiled it.
 */
public interface Kernels {
    /** Doubles in the widest vector. Lengths said to be padded are multiples of this, so their loops have no tail. */
    int PADDING = 8;

    /** {@return the least padded length that holds this one} */
    static int padded(int length) {
        return Math.ceilDiv(length, PADDING) * PADDING;
    }

    /** {@return the kernels in plain Java, which serve where the Vector API does not} */
    static Kernels scalar() {
        return new ScalarKernels("they were asked for");
    }

    /** {@return the fastest kernels that this JVM can run} */
    static Kernels best() {
        return KernelChoice.BEST;
    }

    /** {@return what these kernels run on} */
    String description();

    /**
     * Forms a product with a padded number of columns. Each element adds its terms in order, so cutting a product into
     * blocks, along any of its three sizes, does not change a bit.
     */
    void multiply(Product product, int rows, int columns, int terms);

    /** Replaces a padded length of z by {@code tanh z}. NaN stays NaN. */
    void tanh(double[] z, int length);

    /** Replaces a padded length of z by {@code sin z}, and writes {@code cos z} to another array. */
    void sineAndCosine(double[] z, double[] cosines, int length);

    /** Multiplies a padded length of g by {@code 1 - h^2}, the slope of tanh where its value is h. */
    void timesSlope(double[] h, int hOffset, double[] g, int gOffset, int length);

    /**
     * Adds {@code -2 h h' g'} to a padded length of g: what flows back to a unit through the slope in its own tangent h'.
     * The primed numbers lie {@code length} further on in the same arrays.
     */
    void addCurvature(double[] h, double[] g, int offset, int length);

    /** {@return the inner product, of any length} */
    double dot(double[] a, int aOffset, double[] b, int bOffset, int length);

    /** Adds a multiple of one vector, of any length, to another. */
    void addScaled(double scale, double[] from, int fromOffset, double[] to, int toOffset, int length);
}
