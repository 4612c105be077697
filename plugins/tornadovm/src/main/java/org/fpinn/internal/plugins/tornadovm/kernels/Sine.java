package org.fpinn.internal.plugins.tornadovm.kernels;

/**
 * The sine and the cosine, from sums and products alone. Up to {@link #LIMIT} they err by a few units in the last place,
 * also next to their zeros, whether or not a driver fuses products with sums. Beyond it they are NaN.
 *
 * <p>The argument is written as {@code z = k pi/2 + r} with {@code |r| <= pi/4}, by the method of Cody and Waite.
 */
public final class Sine {
    /** The largest size of an argument. Up to here k has at most 20 bits, so its product with 33 bits is exact. */
    public static final double LIMIT = 0x1p20;

    // These add up to pi/2, and the first three have 33 bits each. The fourth matters only next to a zero.
    private static final double HALF_PI_1 = 0x1.921fb544p0;
    private static final double HALF_PI_2 = 0x1.0b4611a6p-34;
    private static final double HALF_PI_3 = 0x1.3198a2ep-69;
    private static final double HALF_PI_4 = 0x1.b839a252049c1p-104;

    /** A product with this overflows exactly if the other factor is beyond the limit. */
    private static final double OVERFLOW = Double.MAX_VALUE / LIMIT;

    private Sine() {}

    static double sin(double z) {
        return shifted(z, 0);
    }

    static double cos(double z) {
        return shifted(z, 1);
    }

    /** Returns {@code sin(z + quarters pi/2)}. */
    private static double shifted(double z, int quarters) {
        // TornadoVM cannot write NaN as a constant. This is 0 within the limit, and infinity times 0 beyond it.
        double zeroOrNan = z * OVERFLOW * 0.0;
        double nearest = z * (2 / Math.PI) + (z < 0 ? -0.5 : 0.5);
        int k = (int) nearest;
        double r = z - k * HALF_PI_1 - k * HALF_PI_2 - k * HALF_PI_3 - k * HALF_PI_4 + zeroOrNan;
        int quadrant = k + quarters;
        double sine = reducedSine(r);
        double cosine = reducedCosine(r);
        return (1 - (quadrant & 2)) * ((quadrant & 1) == 0 ? sine : cosine);
    }

    /** Taylor's series up to {@code r^17}. The next term is below 1e-19. */
    private static double reducedSine(double r) {
        double s = r * r;
        double tail = 1.0 / 6227020800L - s * (1.0 / 1307674368000L - s * (1.0 / 355687428096000L));
        tail = 1.0 / 5040 - s * (1.0 / 362880 - s * (1.0 / 39916800 - s * tail));
        return r - r * s * (1.0 / 6 - s * (1.0 / 120 - s * tail));
    }

    /** Taylor's series up to {@code r^16}. The next term is below 3e-18. */
    private static double reducedCosine(double r) {
        double s = r * r;
        double tail = 1.0 / 479001600 - s * (1.0 / 87178291200L - s * (1.0 / 20922789888000L));
        tail = 1.0 / 720 - s * (1.0 / 40320 - s * (1.0 / 3628800 - s * tail));
        return 1 - s * (1.0 / 2 - s * (1.0 / 24 - s * tail));
    }
}
