package org.fpinn.internal.runtime.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fpinn.spi.Model;

/** How a solution changes in time, as far as choosing what to show of it needs: the times of snapshots, and places to follow. */
final class Course {
    private static final int SNAPSHOTS = 4;
    private static final int FOLLOWED = 3;

    /** Curves that differ by less than this share of their variation would hide each other. */
    private static final double ALIKE = 0.01;

    /** Half of the times that are tried are evenly spaced. The others halve again and again, for what happens early. */
    private static final int EVEN_TIMES = 40;

    private final List<double[]> places;
    private final double[] times;

    /** For each time, u at each place. */
    private final double[][] values;

    Course(Model model, List<double[]> places, double until) {
        this.places = places;
        times = IntStream.range(0, EVEN_TIMES)
                .mapToObj(k -> DoubleStream.of(until * (k / (double) EVEN_TIMES), until * Math.pow(2, -k / 2.0)))
                .flatMapToDouble(pair -> pair)
                .distinct()
                .sorted()
                .toArray();
        double[][] at = places.toArray(double[][]::new);
        values = Arrays.stream(times)
                .mapToObj(t -> model.evaluate(at, Section.repeated(t, at.length)))
                .toArray(double[][]::new);
    }

    /** {@return the first time, the last, and those between which u changes by equal amounts, to two digits} */
    double[] snapshots() {
        double until = times[times.length - 1];
        double[] travelled = new double[times.length];
        for (int k = 1; k < times.length; k++) {
            travelled[k] = travelled[k - 1] + MathArrays.distance(values[k], values[k - 1]);
        }
        double total = travelled[times.length - 1];
        DoubleStream between = IntStream.range(1, SNAPSHOTS - 1).mapToDouble(i -> {
            double share = i / (SNAPSHOTS - 1.0);
            int k = IntStream.range(1, times.length)
                    .filter(later -> travelled[later] > share * total)
                    .findFirst()
                    .orElse(0);
            double t = k == 0
                    ? share * until
                    : times[k - 1]
                            + (times[k] - times[k - 1])
                                    * (share * total - travelled[k - 1])
                                    / (travelled[k] - travelled[k - 1]);
            return Math.min(
                    until, BigDecimal.valueOf(t).round(new MathContext(2)).doubleValue());
        });
        return DoubleStream.concat(DoubleStream.of(0, until), between)
                .distinct()
                .sorted()
                .toArray();
    }

    /** {@return the place where u varies most, and then those whose courses are least like the ones before} */
    List<double[]> followed() {
        double[][] courses = IntStream.range(0, places.size())
                .mapToObj(i -> Arrays.stream(values).mapToDouble(row -> row[i]).toArray())
                .toArray(double[][]::new);
        List<Integer> chosen = new ArrayList<>();
        while (chosen.size() < Math.min(FOLLOWED, courses.length)) {
            ToDoubleFunction<Integer> novelty = i -> chosen.stream()
                    .mapToDouble(other -> MathArrays.distance(courses[i], courses[other]))
                    .min()
                    .orElseGet(() -> StatUtils.variance(courses[i]));
            int next = IntStream.range(0, courses.length)
                    .boxed()
                    .max(Comparator.comparingDouble(novelty))
                    .orElseThrow();
            if (!chosen.isEmpty()
                    && novelty.applyAsDouble(next)
                            <= ALIKE * Math.sqrt(times.length * StatUtils.variance(courses[chosen.getFirst()]))) {
                break;
            }
            chosen.add(next);
        }
        return chosen.stream().map(places::get).toList();
    }
}
