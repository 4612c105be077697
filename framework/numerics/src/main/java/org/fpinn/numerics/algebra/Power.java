package org.fpinn.numerics.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Raises many positive numbers to one fixed exponent, using tables. This is a few times faster than {@link Math#pow},
 * and accurate to 1e-15.
 */
public final class Power {
    /**
     * The leading bits of a mantissa pick its table entry. The relative remainder is below 2^-8, so six terms of the
     * binomial series suffice.
     */
    private static final int BITS = 7;

    private static final int TERMS = 6;

    /** Binary exponents beyond this are rare, and are left to {@link Math#pow}. */
    private static final int RANGE = 128;

    private static final int MANTISSA = Double.PRECISION - 1;
    private static final double[] INVERSES = IntStream.range(0, 1 << BITS)
            .mapToDouble(k -> 1 / (1 + (k + 0.5) / (1 << BITS)))
            .toArray();

    private final double exponent;
    private final double[] ofTwos = new double[2 * RANGE];
    private final double[] ofLeads = new double[1 << BITS];
    private final double[] series = new double[TERMS];

    /** Makes the tables, for an exponent of size up to about 4. */
    public Power(double exponent) {
        this.exponent = exponent;
        Arrays.setAll(ofTwos, k -> Math.pow(Math.scalb(1.0, k - RANGE), exponent));
        Arrays.setAll(ofLeads, k -> Math.pow(INVERSES[k], -exponent));
        Arrays.setAll(series, k -> (k == 0 ? 1 : series[k - 1]) * (exponent - k) / (k + 1));
    }

    public double exponent() {
        return exponent;
    }

    public double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int twos = (int) (bits >> MANTISSA) - Double.MAX_EXPONENT + RANGE;
        if (twos < 0 || twos >= ofTwos.length) {
            return Math.pow(x, exponent);
        }
        int lead = (int) (bits >> (MANTISSA - BITS)) & ((1 << BITS) - 1);
        double d = Double.longBitsToDouble((bits & ((1L << MANTISSA) - 1)) | Double.doubleToRawLongBits(1))
                        * INVERSES[lead]
                - 1;
        double square = d * d;
        double sum =
                series[0] + d * series[1] + square * (series[2] + d * series[3] + square * (series[4] + d * series[5]));
        return ofTwos[twos] * ofLeads[lead] * (1 + d * sum);
    }
}
