package org.fpinn.numerics.algebra;

/** One worker's reusable buffers. Their contents last for one item of work. */
public final class Scratch {
    /** The longest array that every JVM allocates. */
    public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    public final Product product;
    private double[] operand = {};
    private double[] result = {};

    Scratch(Kernels kernels) {
        product = new Product(kernels);
    }

    /** {@return a buffer for a rearranged operand} */
    public double[] operand(long length) {
        operand = atLeast(operand, length);
        return operand;
    }

    /** {@return a buffer for a padded result} */
    public double[] result(long length) {
        result = atLeast(result, length);
        return result;
    }

    /**
     * {@return the array if it is long enough, or else a new one of zeros} A new array has spare capacity, so that a
     * slowly growing size does not reallocate every time.
     */
    public static double[] atLeast(double[] array, long length) {
        if (array.length >= length) {
            return array;
        }
        if (length > LONGEST_ARRAY) {
            throw new OutOfMemoryError(
                    "a product needs " + length + " numbers in one array; use fewer points or fewer unknowns");
        }
        return new double[Math.clamp(array.length + array.length / 8L, (int) length, LONGEST_ARRAY)];
    }
}
