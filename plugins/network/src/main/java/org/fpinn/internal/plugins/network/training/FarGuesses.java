package org.fpinn.internal.plugins.network.training;

import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.survey.Calibration;
import org.fpinn.internal.plugins.network.survey.Scales;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Goal;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Task;
import org.fpinn.spi.Unknown;

/**
 * Rescales initial guesses of unknowns that are wrong by orders of magnitude, because the network's search changes a
 * value by only about half at a time. No solve is needed: the guesses are judged by the sizes that planning expects of
 * u and of the terms.
 */
public final class FarGuesses {
    /** The expected size of u is only accurate to about a factor of 4. Sizes are compared by their logarithms. */
    private static final double NEAR = Math.log(4);

    private static final int MOST_DECADES = 20;

    /**
     * If doubling an unknown changes the scales by less than the fraction {@code UNFELT}, its effect is lost in the
     * noise of training. The unknown is then rescaled to have an effect of about {@code FELT}.
     */
    private static final double UNFELT = 1e-4;

    private static final double FELT = 0.1;

    private FarGuesses() {}

    /**
     * {@return the task, with its guesses multiplied by powers of ten where that brings the expected size of u clearly
     * closer to the observed size}
     */
    public static Task moved(Task task, Settings settings) {
        if (task.unknowns().isEmpty() || !settings.trial().scaling()) {
            return task;
        }
        double[] values = task.guesses();
        for (int k = 0; k < values.length; k++) {
            values = felt(task, settings, values, k);
        }
        double gap = gap(task, settings, values);
        for (int k = 0; k < values.length && gap > NEAR; k++) {

            double[] start = values;
            for (int decades = 1; decades <= 2 * MOST_DECADES && gap > NEAR / 2; decades++) {
                double[] tried = times(start, k, Math.pow(10, decades % 2 == 0 ? -decades / 2.0 : (decades + 1) / 2.0));
                double other = gap(task, settings, tried);
                if (other < gap - NEAR / 2) {
                    gap = other;
                    values = tried;
                }
            }
        }
        double[] found = values;
        List<Unknown> moved = IntStream.range(0, found.length)
                .mapToObj(k -> {
                    Unknown unknown = task.unknowns().get(k);
                    return new Unknown(unknown.name(), found[k], unknown.min(), unknown.max());
                })
                .toList();
        return task.with(task.family(), new Goal.Inverse(moved, task.observations()));
    }

    /** {@return the values, with value k rescaled to have a noticeable effect if it has almost none} */
    private static double[] felt(Task task, Settings settings, double[] values, int k) {
        double effect = effect(task, settings, values, k);
        for (int sign = 1; sign >= -1 && effect > 0 && effect < UNFELT; sign -= 2) {
            double[] tried = times(values, k, Math.pow(10, sign * Math.rint(Math.log10(FELT / effect))));
            if (Math.abs(Math.log10(effect(task, settings, tried, k) / FELT)) < 1) {
                return tried;
            }
        }
        return values;
    }

    private static double effect(Task task, Settings settings, double[] values, int k) {
        Scales one = scales(task, settings, values, List.of());
        Scales other = scales(task, settings, times(values, k, 2), List.of());
        return Math.hypot(Math.log(other.solution() / one.solution()), Math.log(other.rate() / one.rate()));
    }

    private static double gap(Task task, Settings settings, double[] values) {
        return Math.abs(Math.log(scales(task, settings, values, List.of()).solution()
                / scales(task, settings, values, task.observations()).solution()));
    }

    private static double[] times(double[] values, int k, double factor) {
        double[] moved = values.clone();
        moved[k] *= factor;
        return moved;
    }

    /** {@return the scales for given values of the unknowns, or scales of NaN if the values are not allowed} */
    private static Scales scales(Task task, Settings settings, double[] values, List<Observation> observations) {
        int field = task.observations().getFirst().field();
        boolean allowed = IntStream.range(0, values.length)
                .allMatch(k -> values[k] >= task.unknowns().get(k).min()
                        && values[k] <= task.unknowns().get(k).max());
        try (var alone = new Workers(1)) {
            if (allowed && task.accepts(values)) {
                return new Calibration(Likeness.of(task.family().apply(values), field), null, new Streams(0), alone)
                        .scales(
                                settings.auditScheme(),
                                observations.stream()
                                        .filter(one -> one.field() == field)
                                        .toList());
            }
        } catch (NotFiniteException | InvalidOptionException unusable) {
            // If the guesses themselves cause this failure, planning reports it later.
        }
        return new Scales(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, 0);
    }
}
