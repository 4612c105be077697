package org.fpinn.internal.runtime.formula;

import java.util.function.DoubleUnaryOperator;

/** A closed interval of real numbers, which may be infinite. A bound that would be NaN becomes infinite. */
record Span(double lower, double upper) {
    static final Span ALL = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    Span {
        lower = Double.isNaN(lower) ? Double.NEGATIVE_INFINITY : lower;
        upper = Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper;
    }

    static Span of(double value) {
        return new Span(value, value);
    }

    static Span between(double one, double other) {
        return new Span(Math.min(one, other), Math.max(one, other));
    }

    double width() {
        return isPoint() ? 0 : upper - lower;
    }

    boolean isPoint() {
        return lower == upper;
    }

    boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    Span hull(Span other) {
        return new Span(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    /** Returns the part of this interval that lies within two bounds, or the nearer bound if no part does. */
    Span clipped(double least, double most) {
        return new Span(Math.clamp(lower, least, most), Math.clamp(upper, least, most));
    }

    /** Returns the image under a function that is monotonic on this interval. */
    Span map(DoubleUnaryOperator function) {
        return between(function.applyAsDouble(lower), function.applyAsDouble(upper));
    }

    Span abs() {
        return contains(0) ? new Span(0, Math.max(-lower, upper)) : map(Math::abs);
    }

    Span negated() {
        return new Span(-upper, -lower);
    }

    Span plus(Span other) {
        return new Span(lower + other.lower, upper + other.upper);
    }

    Span times(Span other) {
        return between(product(lower, other.lower), product(lower, other.upper))
                .hull(between(product(upper, other.lower), product(upper, other.upper)));
    }

    /** An infinite bound is never reached, so its product with 0 is 0. */
    private static double product(double one, double other) {
        return one == 0 || other == 0 ? 0 : one * other;
    }

    Span inverse() {
        if (lower < 0 && upper > 0) {
            return ALL;
        }
        return upper > 0
                ? new Span(1 / upper, 1 / Math.abs(lower))
                : new Span(-1 / Math.abs(upper), lower == 0 ? Double.POSITIVE_INFINITY : 1 / lower);
    }

    /** Returns the logarithm of the ratio of the greatest magnitude to the least, which is infinite if 0 is inside. */
    double logRatio() {
        return isPoint() ? 0 : Math.log(abs().upper) - Math.log(abs().lower);
    }
}
