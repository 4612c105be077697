package org.fpinn.internal.core.check;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Position;
import org.fpinn.spi.TimeDerivative;

/** The derivatives of any model, by differences over steps that shrink with the distance from the boundary. */
public final class Derivatives {
    /** Over this share of a length, a second-order difference errs by about 1e-10, mostly by rounding. */
    private static final double STEP = 2e-6;

    /** A step spans at least this many units in the last place of its coordinate. */
    private static final double LEAST_UNITS = 1e3;

    private static final int BATCH_COORDINATES = 1 << 20;

    private Derivatives() {}

    /** {@return for each axis, the derivative at each place} It is NaN on the boundary, where u has none. */
    public static double[][] inSpace(Model model, double[][] places, double[] times) {
        Model.requireInRange(model.problem(), places, times);
        Domain domain = model.problem().domain();
        int dimension = domain.dimension();
        double[] lengths = Arrays.stream(places)
                .map(x -> Position.of(domain, x))
                .mapToDouble(x -> domain.contains(x) ? domain.distance(x) : domain.radius())
                .toArray();
        double[][] slopes = new double[dimension][places.length];
        long all = (long) places.length * dimension;
        int most = Math.max(1, BATCH_COORDINATES / dimension / 2);
        for (long first = 0; first < all; first += most) {
            int count = (int) Math.min(most, all - first);
            double[][] moved = new double[2 * count][];
            double[] when = new double[2 * count];
            for (int k = 0; k < moved.length; k++) {
                int point = (int) ((first + k / 2) / dimension);
                int axis = (int) ((first + k / 2) % dimension);
                double step = Math.max(STEP * lengths[point], LEAST_UNITS * Math.ulp(places[point][axis]));
                moved[k] = places[point].clone();
                moved[k][axis] += k % 2 == 0 ? -step : step;
                when[k] = times[point];
            }
            double[] values = model.evaluate(moved, when);
            for (int k = 0; k < count; k++) {
                int axis = (int) ((first + k) % dimension);
                double[] low = moved[2 * k];
                double[] high = moved[2 * k + 1];
                slopes[axis][(int) ((first + k) / dimension)] =
                        domain.contains(Position.of(domain, low)) == domain.contains(Position.of(domain, high))
                                ? (values[2 * k + 1] - values[2 * k]) / (high[axis] - low[axis])
                                : Double.NaN;
            }
        }
        return slopes;
    }

    /**
     * {@return the derivative in time} It looks back, so that the end of a step or a window is no matter. At time 0 it
     * looks ahead, or is NaN under Caputo's derivative, where u starts like a root.
     */
    public static double[] inTime(Model model, double[][] places, double[] times) {
        TimeDerivative time = Objects.requireNonNull(model.problem().equation().time());
        double[][] values = new double[3][];
        double[] steps = Arrays.stream(times)
                .map(t -> STEP * (t > 0 ? -t : time.until()))
                .toArray();
        for (int k = 0; k < values.length; k++) {
            double[] when = new double[times.length];
            for (int i = 0; i < when.length; i++) {
                // The initial data stand as they are given, a little apart from the solution that starts from them.
                when[i] = times[i] + (times[i] > 0 ? k : k + 1) * steps[i];
            }
            values[k] = model.evaluate(places, when);
        }
        return IntStream.range(0, times.length)
                .mapToDouble(i -> times[i] == 0 && time.order() < 1
                        ? Double.NaN
                        : (4 * (values[1][i] - values[0][i]) - (values[2][i] - values[0][i])) / (2 * steps[i]))
                .toArray();
    }
}
