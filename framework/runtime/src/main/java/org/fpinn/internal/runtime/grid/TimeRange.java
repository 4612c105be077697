package org.fpinn.internal.runtime.grid;

import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.text.Excerpt;
import org.fpinn.internal.runtime.text.Numbers;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;

/** The times that a problem covers, from 0 to a final time. A steady problem has only 0. */
public record TimeRange(boolean evolving, double until) {
    /** How far past the final time a sum such as 0.1 + 0.2 may land, as a fraction of it. */
    private static final double ROUNDING = 1e-12;

    public static TimeRange of(Problem problem) {
        TimeDerivative time = problem.equation().time();
        return new TimeRange(time != null, time == null ? 0 : time.until());
    }

    /** Returns a time that lies in the range, or refuses it at the given place. */
    public double within(double t, String place) {
        if (t < 0 || t > until * (1 + ROUNDING)) {
            throw new BadInputException(
                    place + ": t is " + Numbers.format(t) + ", outside the problem's range from 0 to "
                            + Numbers.format(until) + "; change it, or solve with a later equation.time.until");
        }
        return Math.min(t, until);
    }

    /** Reads a value of the option --time. */
    public double option(String text) {
        if (!evolving) {
            throw new BadInputException("--time was given, but the problem is steady; leave it out");
        }
        return within(
                Numbers.parse(text)
                        .orElseThrow(() -> new BadInputException(
                                "--time " + Excerpt.quoted(text) + " is not a number; write one such as 0.5")),
                "--time");
    }
}
