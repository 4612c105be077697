package org.fpinn.numerics.algebra;

import static org.fpinn.numerics.algebra.VectorKernels.LANES;
import static org.fpinn.numerics.algebra.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The sine and the cosine on the Vector API, to an absolute error of a few times 1e-16. With {@code x = k pi + r} and
 * {@code |r| <= pi/2}, both are {@code (-1)^k} times their Taylor polynomials in r.
 */
final class VectorSine {
    /** The part of pi that its nearest double leaves out. */
    private static final double PI_REMAINDER = 1.2246467991473532e-16;

    /** Adding this number rounds to an integer k, and leaves the parity of k in the lowest bit. */
    private static final double ROUNDER = 0x1.8p52;

    /**
     * Up to this magnitude, k pi is the nearest multiple of pi, and pi split into two doubles gives r to full accuracy.
     */
    private static final double LARGEST = 1e9;

    /** At {@code r = pi/2}, the first term that is left out is below 1e-18. */
    private static final int TERMS = 12;

    private static final double[] SINE = taylorCoefficients(1);
    private static final double[] COSINE = taylorCoefficients(0);

    private VectorSine() {}

    /** {@return {@code (-1)^n / (2n + firstPower)!} for each term n} */
    private static double[] taylorCoefficients(int firstPower) {
        double[] coefficients = new double[TERMS];
        coefficients[0] = 1;
        for (int n = 1; n < TERMS; n++) {
            int power = 2 * n + firstPower;
            coefficients[n] = -coefficients[n - 1] / (power * (power - 1));
        }
        return coefficients;
    }

    static void apply(double[] z, double[] cosines, int length) {
        for (int i = 0; i < length; i += LANES) {
            applyToOneVector(z, cosines, i);
        }
    }

    private static void applyToOneVector(double[] z, double[] cosines, int offset) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, z, offset);
        if (x.abs().compare(VectorOperators.GT, LARGEST).anyTrue()) {
            for (int i = offset; i < offset + LANES; i++) {
                cosines[i] = StrictMath.cos(z[i]);
                z[i] = StrictMath.sin(z[i]);
            }
            return;
        }
        DoubleVector rounded = x.fma(1 / Math.PI, ROUNDER);
        DoubleVector k = rounded.sub(ROUNDER);
        DoubleVector r = k.fma(
                DoubleVector.broadcast(SPECIES, -PI_REMAINDER), k.fma(DoubleVector.broadcast(SPECIES, -Math.PI), x));
        DoubleVector sign = rounded.reinterpretAsLongs()
                .lanewise(VectorOperators.LSHL, Long.SIZE - 1)
                .or(Double.doubleToRawLongBits(1))
                .reinterpretAsDoubles();
        DoubleVector square = r.mul(r);
        DoubleVector sine = DoubleVector.broadcast(SPECIES, SINE[TERMS - 1]);
        DoubleVector cosine = DoubleVector.broadcast(SPECIES, COSINE[TERMS - 1]);
        for (int n = TERMS - 2; n >= 0; n--) {
            sine = sine.fma(square, DoubleVector.broadcast(SPECIES, SINE[n]));
            cosine = cosine.fma(square, DoubleVector.broadcast(SPECIES, COSINE[n]));
        }
        sine.mul(r).mul(sign).intoArray(z, offset);
        cosine.mul(sign).intoArray(cosines, offset);
    }
}
