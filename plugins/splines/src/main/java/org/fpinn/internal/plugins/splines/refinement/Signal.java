package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.List;
import org.fpinn.numerics.algebra.Lagrange;
import org.fpinn.spi.Field;

/**
 * A function sampled at a few points over the whole time interval. It keeps a long time step from skipping a short
 * pulse.
 */
final class Signal {
    /** The number of sampling intervals. Pulses shorter than one interval can be missed. */
    private static final int INTERVALS = 4096;

    /** A time span is quiet if a quartic interpolates the signal there to within this fraction of the signal's peak. */
    private static final double QUIET = 1e-3;

    private static final int DEGREE = 4;

    /** Even where the signal is quiet, a time step spans no more than this many intervals. */
    private static final int LONGEST = INTERVALS / 16;

    private final double until;
    private final double[][] signals;
    private final int[] quietLengths = new int[INTERVALS];
    private double greatest;
    private double loudest;

    Signal(Field field, List<double[]> places, double until) {
        this.until = until;
        signals = new double[places.size()][INTERVALS + 1];
        for (int k = 0; k < signals.length; k++) {
            for (int n = 0; n <= INTERVALS; n++) {
                // No time step evaluates the function at 0, where it may be infinite.
                double t = until * Math.max(n, 1) / INTERVALS;
                signals[k][n] = field.value(places.get(k), t);
                if (Math.abs(signals[k][n]) > greatest) {
                    greatest = Math.abs(signals[k][n]);
                    loudest = t;
                }
            }
        }
        for (int first = 0; first < INTERVALS; first += LONGEST) {
            divide(first, LONGEST);
        }
    }

    private void divide(int first, int length) {
        if (length == DEGREE || Arrays.stream(signals).allMatch(signal -> isQuiet(signal, first, length))) {
            Arrays.fill(quietLengths, first, first + length, length);
        } else {
            divide(first, length / 2);
            divide(first + length / 2, length / 2);
        }
    }

    private boolean isQuiet(double[] signal, int first, int length) {
        for (int n = 1; n < length; n++) {
            double quartic = 0;
            for (int k = 0; k <= DEGREE; k++) {
                double value = signal[first + k * length / DEGREE];
                quartic += Lagrange.term(value, k, DEGREE + 1, m -> m, (double) n * DEGREE / length);
            }
            if (Math.abs(signal[first + n] - quartic) > QUIET * greatest) {
                return false;
            }
        }
        return true;
    }

    /** {@return the time at which the function is largest} */
    double loudest() {
        return loudest > 0 ? loudest : until;
    }

    /** {@return whether a time step is short enough to resolve the signal during the step} */
    boolean allows(double t, double step) {
        for (int n = (int) (t / until * INTERVALS); n < Math.min(INTERVALS, (t + step) / until * INTERVALS); n++) {
            if (step > until / INTERVALS * quietLengths[n] / 2) {
                return false;
            }
        }
        return true;
    }
}
