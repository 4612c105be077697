package org.fpinn.numerics.algebra;

import org.jspecify.annotations.Nullable;

/**
 * The operands of {@code C = S + A B}, as strided views of arrays. One thread reuses one instance for all its products.
 *
 * <p>B, C and S have contiguous rows, which are read and written up to the padded number of columns.
 */
public final class Product {
    private final Kernels kernels;
    private double[] zeros = {};
    private @Nullable PackedProducts packed;

    double[] a = {};
    int aOffset;
    int aRowStride;
    int aTermStride;
    double[] b = {};
    int bOffset;
    int bStride;
    double[] c = {};
    int cOffset;
    int cStride;
    double[] start = {};
    int startOffset;
    int startStride;

    public Product(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Sets A to a row-major matrix. */
    public Product left(double[] array, int offset, int stride) {
        a = array;
        aOffset = offset;
        aRowStride = stride;
        aTermStride = 1;
        return this;
    }

    /** Sets A to the transpose of a row-major matrix. */
    public Product leftTransposed(double[] array, int offset, int stride) {
        a = array;
        aOffset = offset;
        aRowStride = 1;
        aTermStride = stride;
        return this;
    }

    /** Sets B. */
    public Product right(double[] array, int offset, int stride) {
        b = array;
        bOffset = offset;
        bStride = stride;
        return this;
    }

    /** Sets C. */
    public Product into(double[] array, int offset, int stride) {
        c = array;
        cOffset = offset;
        cStride = stride;
        return this;
    }

    /** Forms {@code C = A B}. */
    public void set(int rows, int columns, int terms) {
        zeros = Scratch.atLeast(zeros, columns);
        setPlusRow(zeros, 0, rows, columns, terms);
    }

    /** Forms {@code C = A B} plus one vector in every row. */
    public void setPlusRow(double[] row, int offset, int rows, int columns, int terms) {
        startFrom(row, offset, 0);
        kernels.multiply(this, rows, columns, terms);
    }

    /** Forms {@code C = C + A B}. */
    public void add(int rows, int columns, int terms) {
        startFrom(c, cOffset, cStride);
        kernels.multiply(this, rows, columns, terms);
    }

    /**
     * Forms one block of a product that is split along its inner dimension. The first block sets C, and the others add
     * to C.
     */
    public void accumulate(boolean first, int rows, int columns, int terms) {
        if (first) {
            set(rows, columns, terms);
        } else {
            add(rows, columns, terms);
        }
    }

    /** {@return this thread's buffer for a copy of A} */
    PackedProducts packed() {
        if (packed == null) {
            packed = new PackedProducts();
        }
        return packed;
    }

    private void startFrom(double[] array, int offset, int stride) {
        start = array;
        startOffset = offset;
        startStride = stride;
    }
}
