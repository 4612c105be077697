package org.fpinn.spi;

/**
 * A parameter that is to be found from observations.
 *
 * @param name its name in the run file
 * @param guess its first value
 * @param min its least value, which may be minus infinity
 * @param max its greatest value, which may be infinite
 */
@Experimental
public record Unknown(String name, double guess, double min, double max) {
    /** The size of an unknown that may pass through 0 never falls below this fraction of its guess. */
    private static final double LEAST_SHARE = 0.2;

    /**
     * {@return the scale on which the unknown varies}
     *
     * @param value the unknown's present value
     */
    public double size(double value) {
        double floor = guess != 0 ? LEAST_SHARE * Math.abs(guess) : Math.min((max - min) / 4, 1);
        return Math.max(Math.abs(value), min > 0 ? 0 : floor);
    }
}
