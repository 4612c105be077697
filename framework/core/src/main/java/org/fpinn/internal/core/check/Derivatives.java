package org.fpinn.internal.core.check;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Model;
import org.fpinn.spi.Position;
import org.fpinn.spi.TimeDerivative;

/** The derivatives of any model, by finite differences whose steps shrink towards the boundary. */
public final class Derivatives {
    /**
     * The step as a fraction of the length or time scale. A second-order difference then has an error of about 1e-10,
     * mostly from rounding.
     */
    private static final double STEP = 2e-6;

    /** A step spans at least this many units in the last place of its coordinate. */
    private static final double LEAST_UNITS = 1e3;

    private Derivatives() {}

    /**
     * {@return the derivative along an axis at each place} The result is NaN on the boundary, where u is not
     * differentiable.
     */
    public static double[] along(int axis, Model model, double[][] places, double[] times) {
        Model.requireInRange(model.problem(), places, times);
        Domain domain = model.problem().domain();
        double[][] moved = new double[2 * places.length][];
        double[] when = new double[moved.length];
        for (int i = 0; i < places.length; i++) {
            Position x = Position.of(domain, places[i]);
            double step = Math.max(
                    STEP * (domain.contains(x) ? domain.distance(x) : domain.radius()),
                    LEAST_UNITS * Math.ulp(places[i][axis]));
            for (int side = 0; side < 2; side++) {
                moved[2 * i + side] = places[i].clone();
                moved[2 * i + side][axis] += side == 0 ? -step : step;
                when[2 * i + side] = times[i];
            }
        }
        double[] values = model.evaluate(moved, when);
        return IntStream.range(0, places.length)
                .mapToDouble(i -> {
                    double[] low = moved[2 * i];
                    double[] high = moved[2 * i + 1];
                    return domain.contains(Position.of(domain, low)) == domain.contains(Position.of(domain, high))
                            ? (values[2 * i + 1] - values[2 * i]) / (high[axis] - low[axis])
                            : Double.NaN;
                })
                .toArray();
    }

    /**
     * {@return the time derivative at each place} The difference is backward, so the end of a time step or a window
     * does not disturb the result. At t = 0 the difference is forward, or the result is NaN under a Caputo derivative
     * of order below 1, where u starts like a fractional power of t.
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
                // Skips t = 0, where a model returns the given initial data, which differ slightly from the computed
                // solution just after the start.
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
