package org.fpinn.internal.runtime.formula;

import java.util.function.DoubleUnaryOperator;

/** The range of each operation over intervals of its operands, and whether the operation is gentle on them. */
final class IntervalRules {
    /** A function such as exp or sin is close to a low polynomial over this change of its argument. */
    private static final double GENTLE_CHANGE = 2;

    /** The same holds for a root, a quotient or a logarithm over this change in the logarithm of its argument. */
    private static final double GENTLE_LOG_RATIO = 1;

    /** A whole power up to this exponent is a low polynomial itself. */
    private static final int LOW_DEGREE = 4;

    /** Where the gamma function has its minimum on the positive axis. */
    private static final double GAMMA_MINIMUM = 1.4616321449683622;

    private static final Span TRUE = Span.of(1);
    private static final Span FALSE = Span.of(0);
    private static final Span UNDECIDED = new Span(0, 1);

    private IntervalRules() {}

    /** Returns bounds on an operation, which ignores operands beyond its arity. */
    static Span range(Operation operation, Span a, Span b, Span c) {
        if (a.isPoint() && b.isPoint() && c.isPoint()) {
            return Span.of(operation.value(a.lower(), b.lower(), c.lower()));
        }
        DoubleUnaryOperator unary = x -> operation.value(x, x, x);
        double infinity = Double.POSITIVE_INFINITY;
        return switch (operation) {
            case CONSTANT, COORDINATE, TIME, STATE, SQUARED_NORM, DOT ->
                throw new IllegalStateException(operation + " is an input");
            case ADD -> a.plus(b);
            case SUBTRACT -> a.plus(b.negated());
            case MULTIPLY -> a.times(b);
            case DIVIDE -> b.isPoint() ? a.map(x -> x / b.lower()) : a.times(b.inverse());
            case WHOLE_POWER, POW -> power(a, b);
            case LESS -> truth(a.upper() < b.lower(), a.lower() >= b.upper());
            case AT_MOST -> truth(a.upper() <= b.lower(), a.lower() > b.upper());
            case GREATER -> range(Operation.LESS, b, a, c);
            case AT_LEAST -> range(Operation.AT_MOST, b, a, c);
            case EQUAL -> truth(false, a.upper() < b.lower() || b.upper() < a.lower());
            case UNEQUAL -> truth(a.upper() < b.lower() || b.upper() < a.lower(), false);
            case AND -> truth(!a.contains(0) && !b.contains(0), isZero(a) || isZero(b));
            case OR -> truth(!a.contains(0) || !b.contains(0), isZero(a) && isZero(b));
            case IF -> isZero(a) ? c : a.contains(0) ? b.hull(c) : b;
            case NEGATE, SIGN, FLOOR, CEIL, ROUND, CBRT, EXP, EXPM1, ATAN, SINH, TANH, ASINH, ERF, ERFC -> a.map(unary);
            case ABS, COSH, SECH -> a.abs().map(unary);
            case SQRT, LOG, LOG2, LOG10 -> a.clipped(0, infinity).map(unary);
            case LOG1P -> a.clipped(-1, infinity).map(unary);
            case ACOSH -> a.clipped(1, infinity).map(unary);
            case ASIN, ACOS, ATANH -> a.clipped(-1, 1).map(unary);
            case SIN -> wave(a, Math.PI / 2, unary);
            case COS -> wave(a, 0, unary);
            case TAN -> meets(a, Math.PI / 2, Math.PI) ? Span.ALL : a.map(unary);
            case GAMMA, LGAMMA -> gamma(a, unary);
            case MIN -> new Span(Math.min(a.lower(), b.lower()), Math.min(a.upper(), b.upper()));
            case MAX -> new Span(Math.max(a.lower(), b.lower()), Math.max(a.upper(), b.upper()));
            case MOD -> wraps(a, b) ? b.hull(FALSE) : a.map(x -> operation.value(x, b.lower(), 0));
            case HYPOT ->
                new Span(
                        Math.hypot(a.abs().lower(), b.abs().lower()),
                        Math.hypot(a.abs().upper(), b.abs().upper()));
            case ATAN2 -> angle(a, b);
            case BESSELJ -> bessel(a.lower(), b);
            case MITTAG_LEFFLER -> mittagLeffler(a.lower(), b.lower(), c);
        };
    }

    /** Returns whether a few samples of an operation describe it over some intervals, on which it is not constant. */
    static boolean isGentle(Operation operation, Span a, Span b, Span c) {
        return switch (operation) {
            case CONSTANT, COORDINATE, TIME, STATE, SQUARED_NORM, DOT, NEGATE, ADD, SUBTRACT, MULTIPLY -> true;
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, AND, OR, SIGN, FLOOR, CEIL, ROUND -> false;
            case IF -> isZero(a) || !a.contains(0);
            case ABS -> a.lower() >= 0 || a.upper() <= 0;
            case MIN, MAX -> a.upper() <= b.lower() || b.upper() <= a.lower();
            case MOD -> !wraps(a, b);
            case DIVIDE -> b.logRatio() < GENTLE_LOG_RATIO;
            case WHOLE_POWER -> b.lower() <= LOW_DEGREE || a.logRatio() * b.lower() < LOW_DEGREE;
            case POW ->
                a.logRatio() * Math.max(1, b.abs().upper() / LOW_DEGREE) < GENTLE_LOG_RATIO
                        && (b.isPoint() || b.width() * a.map(Math::log).abs().upper() < GENTLE_CHANGE);
            case SQRT, CBRT, LOG, LOG2, LOG10 -> a.logRatio() < GENTLE_LOG_RATIO;
            case LOG1P -> a.plus(TRUE).logRatio() < GENTLE_LOG_RATIO;
            case ASIN, ACOS, ATANH, ACOSH -> a.abs().plus(TRUE.negated()).logRatio() < GENTLE_LOG_RATIO;
            case ATAN, ASINH -> a.width() < Math.max(1, a.abs().lower());
            case HYPOT ->
                a.width() + b.width() < Math.hypot(a.abs().lower(), b.abs().lower());
            case ATAN2 -> angle(a, b).width() < 1;
            case TAN -> wave(a, 0, Math::cos).logRatio() < GENTLE_LOG_RATIO;
            case GAMMA, LGAMMA -> a.lower() > 0 && a.width() < Math.min(1, a.lower());
            case EXP, EXPM1, SIN, COS, SINH, COSH, TANH, SECH, ERF, ERFC -> a.width() < GENTLE_CHANGE;
            case BESSELJ -> b.width() < GENTLE_CHANGE;
            case MITTAG_LEFFLER -> c.width() < Math.max(1, a.lower() <= 1 ? -c.upper() : 0);
        };
    }

    private static boolean isZero(Span span) {
        return span.isPoint() && span.lower() == 0;
    }

    private static Span truth(boolean always, boolean never) {
        return always ? TRUE : never ? FALSE : UNDECIDED;
    }

    private static Span power(Span base, Span exponent) {
        double p = exponent.lower();
        if (!exponent.isPoint()) {
            return base.lower() < 0
                    ? Span.ALL
                    : exponent.times(base.map(Math::log)).map(Math::exp);
        }
        if (p != Math.rint(p)) {
            return base.clipped(0, Double.POSITIVE_INFINITY).map(x -> Math.pow(x, p));
        }
        Span positive = (p % 2 == 0 ? base.abs() : base).map(x -> Math.pow(x, Math.abs(p)));
        return p < 0 ? positive.inverse() : positive;
    }

    /** Returns whether an interval holds {@code first + k period} for some whole k. */
    private static boolean meets(Span span, double first, double period) {
        return !(Math.ceil((span.lower() - first) / period) > Math.floor((span.upper() - first) / period));
    }

    private static Span wave(Span phase, double crest, DoubleUnaryOperator function) {
        Span ends = phase.map(function);
        return new Span(
                meets(phase, crest + Math.PI, 2 * Math.PI) ? -1 : ends.lower(),
                meets(phase, crest, 2 * Math.PI) ? 1 : ends.upper());
    }

    private static boolean wraps(Span a, Span divisor) {
        double period = divisor.lower();
        return !divisor.isPoint()
                || !(a.width() < Math.abs(period))
                || SpecialFunctions.modulo(a.lower(), period) > SpecialFunctions.modulo(a.upper(), period);
    }

    private static Span gamma(Span a, DoubleUnaryOperator function) {
        if (a.lower() <= 0) {
            return Span.ALL;
        }
        return a.map(function).hull(Span.of(function.applyAsDouble(Math.clamp(GAMMA_MINIMUM, a.lower(), a.upper()))));
    }

    private static Span angle(Span y, Span x) {
        if (y.contains(0) && x.lower() <= 0) {
            return new Span(-Math.PI, Math.PI);
        }
        return y.map(one -> Math.atan2(one, x.lower())).hull(y.map(one -> Math.atan2(one, x.upper())));
    }

    /** The magnitude of J is at most 1, and so is that of its slope, but for an order between 0 and 1. */
    private static Span bessel(double order, Span x) {
        Span reach = new Span(-x.width(), x.width());
        return order == 0 || order >= 1
                ? x.map(one -> SpecialFunctions.besselJ(order, one)).plus(reach).clipped(-1, 1)
                : new Span(-1, 1);
    }

    /** The function is monotonic for a positive argument, and for any argument if {@code alpha <= min(1, beta)}. */
    private static Span mittagLeffler(double alpha, double beta, Span z) {
        return beta > 0 && (z.lower() >= 0 || alpha <= Math.min(1, beta))
                ? z.map(one -> MittagLeffler.value(alpha, beta, one))
                : Span.ALL;
    }
}
