package org.fpinn.numerics.algebra;

/** The kernels in plain Java: the fallback, and the reference against which the SIMD kernels are tested. */
final class ScalarKernels implements Kernels {
    private final String reason;

    /** Creates the kernels, given the reason why they are used instead of SIMD, with the remedy. */
    ScalarKernels(String reason) {
        this.reason = reason;
    }

    @Override
    public String description() {
        return "scalar kernels, several times slower than SIMD, because " + reason;
    }

    @Override
    public void multiply(Product product, int rows, int columns, int terms) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column += 4) {
                multiplyFour(product, row, column, terms);
            }
        }
    }

    // No Math.fma here: without the instruction, the JDK emulates it with BigDecimal.
    private static void multiplyFour(Product p, int row, int column, int terms) {
        double[] a = p.a;
        double[] b = p.b;
        int s = p.startOffset + row * p.startStride + column;
        double c0 = p.start[s];
        double c1 = p.start[s + 1];
        double c2 = p.start[s + 2];
        double c3 = p.start[s + 3];
        int i = p.aOffset + row * p.aRowStride;
        int j = p.bOffset + column;
        for (int k = 0; k < terms; k++, i += p.aTermStride, j += p.bStride) {
            c0 += a[i] * b[j];
            c1 += a[i] * b[j + 1];
            c2 += a[i] * b[j + 2];
            c3 += a[i] * b[j + 3];
        }
        int o = p.cOffset + row * p.cStride + column;
        p.c[o] = c0;
        p.c[o + 1] = c1;
        p.c[o + 2] = c2;
        p.c[o + 3] = c3;
    }

    @Override
    public void tanh(double[] z, int length) {
        for (int i = 0; i < length; i++) {
            z[i] = StrictMath.tanh(z[i]);
        }
    }

    @Override
    public void sineAndCosine(double[] z, double[] cosines, int length) {
        for (int i = 0; i < length; i++) {
            cosines[i] = StrictMath.cos(z[i]);
            z[i] = StrictMath.sin(z[i]);
        }
    }

    @Override
    public void timesSlope(double[] h, int hOffset, double[] g, int gOffset, int length) {
        for (int i = 0; i < length; i++) {
            g[gOffset + i] *= 1 - h[hOffset + i] * h[hOffset + i];
        }
    }

    @Override
    public void addCurvature(double[] h, double[] g, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            g[i] -= 2 * h[i] * h[i + length] * g[i + length];
        }
    }

    @Override
    public double dot(double[] a, int aOffset, double[] b, int bOffset, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[aOffset + i] * b[bOffset + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double scale, double[] from, int fromOffset, double[] to, int toOffset, int length) {
        for (int i = 0; i < length; i++) {
            to[toOffset + i] += scale * from[fromOffset + i];
        }
    }
}
