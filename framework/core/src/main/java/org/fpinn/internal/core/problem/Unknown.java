package org.fpinn.internal.core.problem;

/**
 * A parameter to be found from observations.
 *
 * @param min its least value, which may be minus infinity
 * @param max its greatest value, which may be infinite
 */
public record Unknown(String name, double guess, double min, double max) {
    /** An unknown that may pass through 0 keeps this share of its guess as its size. */
    private static final double LEAST_SHARE = 0.2;

    public Unknown guessedAs(double value) {
        return new Unknown(name, value, min, max);
    }

    /** {@return the scale on which the unknown varies, near a value} */
    public double size(double value) {
        double floor = guess != 0 ? LEAST_SHARE * Math.abs(guess) : Math.min((max - min) / 4, 1);
        return Math.max(Math.abs(value), min > 0 ? 0 : floor);
    }
}
