package org.fpinn.numerics.geometry;

import java.util.List;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Symbol;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/**
 * The time-dependent factor of a trial function, which rises from 0 like {@code t^gamma}, where gamma is the order of
 * the time derivative. With a rate lambda the factor is {@code s / (1 + s)} for {@code s = lambda t^gamma}, which
 * levels off as the equation's slowest mode does. With rate 0 the factor is {@code (t / until)^gamma}, as in the paper.
 */
public record TimeFactor(double order, double start, double until, double rate) {
    public static @Nullable TimeFactor of(Equation equation, double rate) {
        TimeDerivative time = equation.time();
        return time == null
                ? null
                : new TimeFactor(
                        time.order(), time instanceof TimeWindow window ? window.start() : 0, time.until(), rate);
    }

    /** {@return the number of the trial function's inputs that describe time} */
    public int inputs() {
        return rate == 0 || start > 0 ? 1 : 3;
    }

    /** {@return the factor, followed by the inputs that describe time} */
    public Dual[] at(Dual t) {
        if (start > 0) {
            // In a later time window the loss enforces the starting values, so that no window's trial function has to
            // evaluate that of another window.
            return new Dual[] {
                Dual.ONE, t.plus(-start).times(2 / (until - start)).plus(-1)
            };
        }
        Dual share = t.times(1 / until);
        Dual power = share.pow(order);
        if (rate == 0) {
            return new Dual[] {power, share};
        }
        Dual elapsed = power.times(last());
        Dual factor = elapsed.over(elapsed.plus(1));
        return new Dual[] {
            factor,
            share.times(2).plus(-1),
            power.times(2).plus(-1),
            factor.times(2 + 2 / last()).plus(-1)
        };
    }

    /** {@return the factor and the inputs of {@link #at(Dual)}, as symbolic expressions} */
    public List<Symbol> at(Symbol t) {
        if (start > 0) {
            return List.of(
                    Symbol.of(1), t.plus(-start).times(2 / (until - start)).plus(-1));
        }
        Symbol share = t.times(1 / until);
        Symbol power = share.pow(order);
        if (rate == 0) {
            return List.of(power, share);
        }
        Symbol elapsed = power.times(last());
        Symbol factor = elapsed.over(elapsed.plus(1));
        return List.of(
                factor,
                share.times(2).plus(-1),
                power.times(2).plus(-1),
                factor.times(2 + 2 / last()).plus(-1));
    }

    /** {@return the time at which the factor has reached a given fraction of its final value} */
    public double timeAt(double share) {
        double power = rate == 0 ? share : share / (1 + last() * (1 - share));
        return until * Math.max(Math.pow(power, 1 / order), 1e-100);
    }

    /** {@return the scale of the time derivative over the whole interval, {@code (until - start)^-gamma}} */
    public double slowest() {
        return Math.pow(until - start, -order);
    }

    private double last() {
        return rate * Math.pow(until, order);
    }
}
