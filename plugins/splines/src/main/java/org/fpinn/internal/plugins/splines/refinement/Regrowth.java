package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import org.fpinn.spi.NotFiniteException;

/** How much the reactions can amplify a small solution from each time on. Diffusion is left out, so this is an upper bound. */
final class Regrowth {
    /** The growth rate is sampled at this many times. */
    private static final int INTERVALS = 64;

    private final double until;

    /** For the start of each interval, the greatest integral of the growth rate from then to any later time. */
    private final double[] exponents = new double[INTERVALS + 1];

    /** Measures the growth rate at the zero solution, which is a vector of some length. */
    Regrowth(Pointwise pointwise, int length, double until) {
        this.until = until;
        double[] zero = new double[length];
        for (int k = INTERVALS - 1; k >= 0 && pointwise.hasReaction(); k--) {
            exponents[k] = Math.max(
                    0, exponents[k + 1] + rate(pointwise, zero, (k + 0.5) * until / INTERVALS) * until / INTERVALS);
        }
    }

    private static double rate(Pointwise pointwise, double[] zero, double t) {
        try {
            return -Arrays.stream(pointwise.slope(zero, t).diagonal()).min().orElse(0);
        } catch (NotFiniteException undefinedAtZero) {
            return 0;
        }
    }

    /** {@return the greatest factor by which a small error that is made at a time can grow} */
    double after(double t) {
        int interval = Math.clamp((long) (t / until * INTERVALS), 0, INTERVALS - 1);
        return Math.exp(Math.max(exponents[interval], exponents[interval + 1]));
    }
}
