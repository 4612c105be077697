package org.fpinn.numerics.algebra;

/**
 * The innermost loops, with a SIMD and a scalar provider.
 *
 * <p>A provider's result depends on its arguments alone: not on the thread, and not on whether the JIT has compiled it.
 */
public interface Kernels {
    /**
     * The number of doubles in the widest vector. A "padded" length is a multiple of this number, so that loops need no
     * scalar remainder.
     */
    int PADDING = 8;

    /** {@return a length rounded up to a multiple of {@link #PADDING}} */
    static int padded(int length) {
        return Math.ceilDiv(length, PADDING) * PADDING;
    }

    /** {@return the kernels in plain Java, for JVMs on which the Vector API is missing or slow} */
    static Kernels scalar() {
        return new ScalarKernels("they were asked for");
    }

    /** {@return the fastest kernels that this JVM can run} */
    static Kernels best() {
        return KernelChoice.BEST;
    }

    /** {@return a description of these kernels, such as their vector width} */
    String description();

    /**
     * Forms a product with a padded number of columns. Each element adds its terms in order, so cutting a product into
     * blocks, along any of its three sizes, does not change a bit.
     */
    void multiply(Product product, int rows, int columns, int terms);

    /** Replaces the first {@code length} entries of z by {@code tanh z}. The length must be padded. NaN stays NaN. */
    void tanh(double[] z, int length);

    /**
     * Replaces the first {@code length} entries of z by {@code sin z}, and writes {@code cos z} to {@code cosines}. The
     * length must be padded.
     */
    void sineAndCosine(double[] z, double[] cosines, int length);

    /** Multiplies g by {@code 1 - h^2}, the derivative of tanh where its value is h. The length must be padded. */
    void timesSlope(double[] h, int hOffset, double[] g, int gOffset, int length);

    /**
     * Adds {@code -2 h h' g'} to g. In backpropagation through tanh, this term arises because the derivative of tanh is
     * a factor of the unit's forward tangent h'. The primed numbers lie {@code length} entries further on in the same
     * arrays. The length must be padded.
     */
    void addCurvature(double[] h, double[] g, int offset, int length);

    /** {@return the inner product, of any length} */
    double dot(double[] a, int aOffset, double[] b, int bOffset, int length);

    /** Adds a multiple of one vector, of any length, to another. */
    void addScaled(double scale, double[] from, int fromOffset, double[] to, int toOffset, int length);
}
