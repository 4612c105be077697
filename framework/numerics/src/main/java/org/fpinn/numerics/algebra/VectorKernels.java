package org.fpinn.numerics.algebra;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, at the machine's own width.
 *
 * <p>They avoid {@code reduceLanes} and the transcendental operators, whose bits change when the JIT compiles them. No
 * vector crosses a method's boundary, where a call that is not inlined would box it.
 */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > PADDING
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private static final VectorShuffle<Double> SWAP_ONES = swap(1);
    private static final VectorShuffle<Double> SWAP_TWOS = swap(2);
    private static final VectorShuffle<Double> SWAP_FOURS = swap(4);

    /** Beyond this, tanh rounds to 1. */
    private static final double SATURATION = 20;

    private static final double HALF_LN_2 = 0.34657359027997264;

    /** Adding this rounds to an integer k, and leaves the biased exponent of 2^k in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52 + Double.MAX_EXPONENT;

    private static VectorShuffle<Double> swap(int distance) {
        return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ distance) % LANES);
    }

    @Override
    public String description() {
        return SPECIES.vectorBitSize() + "-bit vectors";
    }

    @Override
    public void multiply(Product product, int rows, int columns, int terms) {
        VectorProducts.multiply(product, rows, columns, terms);
    }

    @Override
    public void tanh(double[] z, int length) {
        // Many short calls reach the optimizing compiler sooner than a few long ones.
        for (int from = 0; from < length; from += 512) {
            tanh(z, from, Math.min(length, from + 512));
        }
    }

    /**
     * With {@code x = k ln(2)/2 + r}, {@code s = 2^k} and the Pade form {@code tanh r = n/d}, the addition theorem
     * gives {@code tanh x = ((s-1)d + (s+1)n) / ((s+1)d + (s-1)n)}: one division, and no cancellation near 0, where s
     * is 1.
     */
    private static void tanh(double[] z, int from, int to) {
        DoubleVector rounder = DoubleVector.broadcast(SPECIES, ROUNDER);
        DoubleVector constant = DoubleVector.broadcast(SPECIES, 10395);
        for (int i = from; i < to; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, z, i);
            DoubleVector rounded = x.fma(DoubleVector.broadcast(SPECIES, 1 / HALF_LN_2), rounder);
            DoubleVector r = rounded.sub(rounder).fma(DoubleVector.broadcast(SPECIES, -HALF_LN_2), x);
            DoubleVector s = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            DoubleVector square = r.mul(r);
            DoubleVector n = square.fma(21, 1260).fma(square, constant).mul(r);
            DoubleVector d = square.add(210)
                    .fma(square, DoubleVector.broadcast(SPECIES, 4725))
                    .fma(square, constant);
            DoubleVector below = s.sub(1);
            DoubleVector above = s.add(1);
            // This loop is latency-bound, so large x is corrected last, where the comparisons delay nothing.
            below.fma(d, above.mul(n))
                    .div(above.fma(d, below.mul(n)))
                    .blend(1.0, x.compare(VectorOperators.GT, SATURATION))
                    .blend(-1.0, x.compare(VectorOperators.LT, -SATURATION))
                    .intoArray(z, i);
        }
    }

    @Override
    public void sineAndCosine(double[] z, double[] cosines, int length) {
        VectorSine.apply(z, cosines, length);
    }

    @Override
    public void timesSlope(double[] h, int hOffset, double[] g, int gOffset, int length) {
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
        for (int i = 0; i < length; i += LANES) {
            DoubleVector value = DoubleVector.fromArray(SPECIES, h, hOffset + i);
            DoubleVector.fromArray(SPECIES, g, gOffset + i)
                    .mul(one.sub(value.mul(value)))
                    .intoArray(g, gOffset + i);
        }
    }

    @Override
    public void addCurvature(double[] h, double[] g, int offset, int length) {
        for (int i = offset; i < offset + length; i += LANES) {
            DoubleVector.fromArray(SPECIES, h, i)
                    .mul(-2)
                    .mul(DoubleVector.fromArray(SPECIES, h, i + length))
                    .fma(DoubleVector.fromArray(SPECIES, g, i + length), DoubleVector.fromArray(SPECIES, g, i))
                    .intoArray(g, i);
        }
    }

    @Override
    public double dot(double[] a, int aOffset, double[] b, int bOffset, int length) {
        // Two accumulators hide the latency of the multiply-add behind its two loads.
        DoubleVector sum = DoubleVector.zero(SPECIES);
        DoubleVector other = sum;
        int i = 0;
        for (; i <= length - 2 * LANES; i += 2 * LANES) {
            sum = DoubleVector.fromArray(SPECIES, a, aOffset + i)
                    .fma(DoubleVector.fromArray(SPECIES, b, bOffset + i), sum);
            other = DoubleVector.fromArray(SPECIES, a, aOffset + i + LANES)
                    .fma(DoubleVector.fromArray(SPECIES, b, bOffset + i + LANES), other);
        }
        sum = sum.add(other);
        if (i <= length - LANES) {
            sum = DoubleVector.fromArray(SPECIES, a, aOffset + i)
                    .fma(DoubleVector.fromArray(SPECIES, b, bOffset + i), sum);
            i += LANES;
        }
        if (LANES > 4) {
            sum = sum.add(sum.rearrange(SWAP_FOURS));
        }
        if (LANES > 2) {
            sum = sum.add(sum.rearrange(SWAP_TWOS));
        }
        double total = sum.add(sum.rearrange(SWAP_ONES)).lane(0);
        for (; i < length; i++) {
            total = Math.fma(a[aOffset + i], b[bOffset + i], total);
        }
        return total;
    }

    @Override
    public void addScaled(double scale, double[] from, int fromOffset, double[] to, int toOffset, int length) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, from, fromOffset + i)
                    .fma(factor, DoubleVector.fromArray(SPECIES, to, toOffset + i))
                    .intoArray(to, toOffset + i);
        }
        for (; i < length; i++) {
            to[toOffset + i] = Math.fma(from[fromOffset + i], scale, to[toOffset + i]);
        }
    }
}
