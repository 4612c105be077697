package org.fpinn.internal.runtime.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A range of numbers with round ticks, on a linear or a logarithmic scale. */
record Axis(double low, double high, boolean logarithmic, List<Tick> ticks) {
    /** Larger magnitudes, which only a diverged run has, would overflow a range. They are left out like NaN. */
    private static final double LARGEST = 1e300;

    record Tick(double value, Label label) {}

    /** {@return whether a value has a place on this kind of scale} */
    static boolean shows(double value, boolean logarithmic) {
        return Math.abs(value) <= LARGEST && (!logarithmic || value >= 1 / LARGEST);
    }

    /** {@return a linear axis over the values and a share more at each end} */
    static Axis linear(DoubleStream values, double margin, int mostTicks) {
        DoubleSummaryStatistics range =
                values.filter(value -> shows(value, false)).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double size = Math.max(Math.abs(low), Math.abs(high));
        double extra = margin * (high - low);
        if (size < 1 / LARGEST) {
            extra = 1;
        } else if (high - low <= 1e-12 * size) {
            extra = size / 10;
        }
        return new Axis(low - extra, high + extra, false, linearTicks(low - extra, high + extra, mostTicks));
    }

    /** {@return an axis of whole decades over the positive values} */
    static Axis logarithmic(DoubleStream values) {
        DoubleSummaryStatistics range =
                values.filter(value -> shows(value, true)).map(Math::log10).summaryStatistics();
        int low = range.getCount() == 0 ? 0 : (int) Math.floor(range.getMin());
        int high = range.getCount() == 0 ? 1 : Math.max(low + 1, (int) Math.ceil(range.getMax()));
        int step = Math.ceilDiv(high - low, 7);
        List<Tick> ticks = IntStream.rangeClosed(low, high)
                .filter(power -> power % step == 0)
                .mapToObj(power -> new Tick(Math.pow(10, power), Label.of("10").sup(signed(Integer.toString(power)))))
                .toList();
        return new Axis(Math.pow(10, low), Math.pow(10, high), true, ticks);
    }

    private static List<Tick> linearTicks(double low, double high, int most) {
        double least = (high - low) / most;
        int power = (int) Math.floor(Math.log10(least));
        int digit = IntStream.of(1, 2, 5)
                .filter(m -> m * Math.pow(10, power) >= least)
                .findFirst()
                .orElse(10);
        BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(power).stripTrailingZeros();
        int exponent = exponent(low, high);
        long first = (long) Math.ceil(low / step.doubleValue() - 1e-9);
        long last = (long) Math.floor(high / step.doubleValue() + 1e-9);
        return LongStream.rangeClosed(first, last)
                .mapToObj(k -> step.multiply(BigDecimal.valueOf(k)))
                .map(value -> new Tick(value.doubleValue(), label(value, exponent)))
                .toList();
    }

    private static int exponent(double low, double high) {
        int magnitude = (int) Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
        return magnitude < -3 || magnitude > 6 ? magnitude : 0;
    }

    /** {@return a linear axis with ticks at its ends, to a thousandth of its range or so, and none within a share of them} */
    Axis withEnds(double clearance) {
        int decimals = 2 - (int) Math.floor(Math.log10(high - low));
        DoubleFunction<Tick> end = value -> new Tick(
                value,
                label(
                        BigDecimal.valueOf(value)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .stripTrailingZeros(),
                        exponent(low, high)));
        Stream<Tick> inner = ticks.stream().filter(tick -> Math.abs(share(tick.value) - 0.5) < 0.5 - clearance);
        return new Axis(
                low,
                high,
                false,
                Stream.concat(inner, Stream.of(end.apply(low), end.apply(high))).toList());
    }

    private static Label label(BigDecimal value, int exponent) {
        if (value.signum() == 0) {
            return Label.of("0");
        }
        Label digits = Label.of(signed(value.scaleByPowerOfTen(-exponent).toPlainString()));
        return exponent == 0 ? digits : digits.then("×10").sup(signed(Integer.toString(exponent)));
    }

    private static String signed(String number) {
        return number.replace('-', '−');
    }

    /** {@return where a value lies, from 0 at the low end to 1 at the high one} */
    double share(double value) {
        return logarithmic
                ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
                : (value - low) / (high - low);
    }

    double labelWidth() {
        return ticks.stream().mapToDouble(tick -> tick.label.width()).max().orElse(0);
    }

    /** {@return a linear axis with as many ticks as have room side by side along a length} */
    Axis fitted(double length) {
        int most = Math.clamp((int) (length / (labelWidth() + 10)), 2, 7);
        return new Axis(low, high, false, linearTicks(low, high, most));
    }
}
