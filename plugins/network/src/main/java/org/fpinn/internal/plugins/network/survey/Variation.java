package org.fpinn.internal.plugins.network.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;

/**
 * Measures how fast a problem's data vary, by finite differences at given points. Points near the boundary get little
 * weight.
 */
final class Variation {
    /**
     * Step lengths, in radii of the domain. They are short compared with the fastest variation of the data, and long
     * enough for a second and a fourth difference.
     */
    private static final double STEP = 0.01;

    private static final double FOURTH_STEP = 0.03;

    /**
     * Points closer to the axes than this, in radii, are skipped: their steps would be so short that rounding would
     * dominate the differences.
     */
    private static final double LEAST_ROOM = 0.2;

    /**
     * The least ratio of {@code bend} to {@code slope}. Linear data have no curvature, but still need inputs stretched
     * enough to tell their values apart. That holds only over the few multiples of 1/sqrt(d) that random points span.
     */
    private static final double LEAST_BEND = 0.25;

    private static final double AXIAL_SPREAD = 9;

    private static final double[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

    /** The square root of the eighth moment of a standard normal variable. */
    private static final double NORMAL_FOURTH_POWER = Math.sqrt(105);

    private final Domain domain;
    private final List<SamplePoint> points;
    private final List<Field> data = new ArrayList<>();

    /**
     * Two wavenumbers, per radius of the domain. Each is the maximum over the data functions.
     *
     * @param slope the norm of the first derivative divided by the norm of the function
     * @param bend the norm of the second derivative divided by the norm of the first, but at most {@code slope} and not
     *     far below it
     */
    record Wavenumbers(double slope, double bend) {}

    Variation(Problem problem, List<SamplePoint> points) {
        this.points = points;
        domain = problem.domain();
        data.add(problem.source());
        if (problem.initial().constant().isEmpty()) {
            data.add((x, t) -> problem.initial().value(x, 0));
        }
        problem.equation().terms().forEach(term -> data.add(term.coefficient()));
        data.removeIf(field -> field.constant().isPresent());
    }

    Wavenumbers along(Function<SamplePoint, double[]> directions) {
        double slope = 0;
        double bend = 0;
        for (Field field : data) {
            double[] norms = norms(field, directions);
            double ratio = norms[1] / norms[0];
            if (ratio > 0 && Double.isFinite(ratio + norms[2])) {
                slope = Math.max(slope, ratio);
                double least = Math.min(ratio * LEAST_BEND, Math.max(2, Math.sqrt(domain.dimension()) / AXIAL_SPREAD));
                bend = Math.max(bend, Math.clamp(norms[2] / norms[1], least, ratio));
            }
        }
        return new Wavenumbers(slope, bend);
    }

    /**
     * {@return {@code |k| radius / sqrt(d)}, for the plane wave along the axes whose fourth derivative is as large as
     * the data's} The differences are taken at a constant distance from the ball's centre, so a radial factor times a
     * cubic gives 0.
     */
    double axial(List<double[]> axes, RandomGenerator random) {
        double greatest = 0;
        for (Field field : data) {
            double values = 0;
            double derivatives = 0;
            for (SamplePoint point : points) {
                double[] across = point.offset().clone();
                double room = Vectors.reject(across, axes) / domain.radius();
                if (room > LEAST_ROOM) {
                    double step = FOURTH_STEP * room;
                    double[] move = new double[across.length];
                    for (double[] axis : axes) {
                        Vectors.addScaled(
                                random.nextGaussian() * step * domain.radius() / Math.sqrt(move.length), axis, move);
                    }
                    double weight = Math.pow(domain.boundary(point), 2);
                    values = Math.hypot(values, weight * field.value(point.coordinates(), point.time()));
                    derivatives = Math.hypot(
                            derivatives, weight * fourthDifference(field, point, across, move) / Math.pow(step, 4));
                }
            }
            double wavenumber = Math.pow(derivatives / (NORMAL_FOURTH_POWER * values), 0.25);
            greatest = Double.isFinite(wavenumber) ? Math.max(greatest, wavenumber) : greatest;
        }
        return greatest;
    }

    /**
     * {@return the fourth difference along {@code move}} The component across the axes is rescaled to keep the radius
     * constant, and the result is 0 if that is impossible.
     */
    private static double fourthDifference(Field field, SamplePoint point, double[] across, double[] move) {
        double sum = 0;
        for (int k = -2; k <= 2; k++) {
            double growth = 2 * k * Vectors.dot(point.offset(), move) + k * k * Vectors.dot(move, move);
            double kept = 1 - growth / Vectors.dot(across, across);
            if (kept < 0) {
                return 0;
            }
            double[] x = point.coordinates().clone();
            Vectors.addScaled(k, move, x);
            Vectors.addScaled(Math.sqrt(kept) - 1, across, x);
            sum += FOURTH_DIFFERENCE[k + 2] * field.value(x, point.time());
        }
        return sum;
    }

    /** {@return the weighted norms of a function and of its first two derivatives} */
    private double[] norms(Field field, Function<SamplePoint, double[]> directions) {
        double[] norms = new double[3];
        double[] moved = new double[domain.dimension()];
        for (SamplePoint point : points) {
            double step = Math.min(0.5 * domain.distance(point), STEP * domain.radius());
            double[] direction = directions.apply(point);
            System.arraycopy(point.coordinates(), 0, moved, 0, moved.length);
            double here = field.value(moved, point.time());
            Vectors.addScaled(step, direction, moved);
            double ahead = field.value(moved, point.time());
            Vectors.addScaled(-2 * step, direction, moved);
            double behind = field.value(moved, point.time());
            double weight = Math.pow(domain.boundary(point), 2);
            double perRadius = domain.radius() / step;
            norms[0] = Math.hypot(norms[0], weight * here);
            norms[1] = Math.hypot(norms[1], weight * (ahead - behind) / 2 * perRadius);
            norms[2] = Math.hypot(norms[2], weight * (ahead - 2 * here + behind) * perRadius * perRadius);
        }
        return norms;
    }
}
