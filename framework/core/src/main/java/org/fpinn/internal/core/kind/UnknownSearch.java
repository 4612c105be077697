package org.fpinn.internal.core.kind;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Approximation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Model;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Unknown;

/**
 * Finds the unknowns of an inverse problem by Gauss-Newton on the misfit of the observations. Besides the solution at
 * the current values, the method computes one solution with each unknown perturbed, and finite differences of these
 * solutions give the sensitivities. The equation's residual is therefore never traded against noisy data, and any
 * optimizer can be used. If the observations can be fitted exactly, errors in the sensitivities slow the search but do
 * not change its limit.
 */
final class UnknownSearch {
    /**
     * The unknowns are updated only between these fractions of the run. The solutions need time to form before the
     * first update, and to adjust after the last.
     */
    private static final double FIRST_UPDATE = 0.06;

    private static final double LAST_UPDATE = 0.93;

    /**
     * The search starts when the residual falls below {@code ROUGH_RESIDUAL}, or at the latest at the fraction
     * {@code LATEST_START} of the run, so that a hard problem still gets its updates.
     */
    private static final double ROUGH_RESIDUAL = 0.1;

    private static final double LATEST_START = 0.3;

    /**
     * The solution operator smooths the residual, so during the search the relative error is taken to be the residual
     * divided by this factor.
     */
    private static final double RESIDUAL_OVER_ERROR = 3;

    /** The solutions lag behind the unknowns, so a whole step would overshoot. */
    private static final double STEP_SHARE = 0.8;

    private static final String SEARCH = "search";

    private final Task task;
    private final int count;

    private double[] values;
    private double[] errors;
    private double nextUpdate = FIRST_UPDATE;
    private double lastChange = Double.POSITIVE_INFINITY;
    private double conditioning = 1;

    UnknownSearch(Task task) {
        this.task = task;
        count = task.unknowns().size();
        values = task.guesses();
        errors = new double[count];
        Arrays.fill(errors, Double.NaN);
    }

    /**
     * {@return the problem at the present values, followed by one problem for each unknown with that unknown perturbed}
     */
    List<Equations> probes() {
        return IntStream.rangeClosed(0, count)
                .mapToObj(k -> task.family().apply(k == 0 ? values.clone() : task.nearby(values, k - 1)))
                .toList();
    }

    /** Sensitivities mean little until the solutions roughly solve their equations. */
    boolean isDue(double progress, double residual) {
        return progress >= nextUpdate
                && nextUpdate <= LAST_UPDATE
                && (residual < ROUGH_RESIDUAL || progress > LATEST_START);
    }

    /** Moves the unknowns, given a solution for each of {@link #probes()}. */
    void update(Approximation solutions, double progress) {
        double interval = solutions.settlingShare();
        LinearFit fit = fit(solutions.models());
        double[] relative = fit.errors(solutions.residual()
                * LinearFit.predicted(task, solutions.model()).getNorm()
                / RESIDUAL_OVER_ERROR);
        Arrays.setAll(errors, k -> relative[k] * size(k));
        conditioning = fit.conditioning();
        move(fit.step());
        nextUpdate = Math.max(nextUpdate, progress - interval / 2) + interval;
    }

    private LinearFit fit(List<Model> models) {
        RealVector predicted = LinearFit.predicted(task, models.getFirst());
        // Columns are per unit of each unknown's size, so that their norms can be compared.
        RealMatrix sensitivities = new Array2DRowRealMatrix(predicted.getDimension(), count);
        for (int k = 0; k < count; k++) {
            RealVector change = LinearFit.predicted(task, models.get(k + 1)).subtract(predicted);
            sensitivities.setColumnVector(k, change.mapMultiply(size(k) / (task.nearby(values, k)[k] - values[k])));
        }
        return new LinearFit(
                task, values, sensitivities, LinearFit.observed(task).subtract(predicted));
    }

    /** Takes a step, halved until the problem accepts the values. */
    private void move(double[] step) {
        double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
        for (double share = Math.min(STEP_SHARE, LinearFit.LONGEST_STEP / longest);
                share * longest > 1e-14;
                share /= 2) {
            double[] moved = values.clone();
            for (int k = 0; k < count; k++) {
                Unknown unknown = task.unknowns().get(k);
                moved[k] = Math.clamp(values[k] + share * step[k] * size(k), unknown.min(), unknown.max());
            }
            if (task.accepts(moved)) {
                lastChange = IntStream.range(0, count)
                        .mapToDouble(k -> Math.abs(moved[k] - values[k])
                                / Math.max(Double.isNaN(errors[k]) ? 0 : errors[k], LinearFit.NEGLIGIBLE * size(k)))
                        .max()
                        .orElse(0);
                values = moved;
                return;
            }
        }
        lastChange = longest < LinearFit.NEGLIGIBLE ? 0 : Double.POSITIVE_INFINITY;
    }

    private double size(int k) {
        return task.unknowns().get(k).size(values[k]);
    }

    Map<String, UncertainValue> estimates() {
        return LinearFit.estimates(task, values, errors);
    }

    /**
     * {@return the unknowns, with uncertainties that include the method's error at the observations and the remaining
     * Gauss-Newton step}
     */
    Map<String, UncertainValue> estimates(List<Model> models, ErrorMap solverErrors) {
        LinearFit fit = fit(models);
        double[] relative = fit.errors(
                LinearFit.at(task, field -> solverErrors.field(field)::at).getNorm());
        double[] step = fit.step();
        Arrays.setAll(relative, k -> Math.hypot(relative[k], step[k]) * size(k));
        return LinearFit.estimates(task, values, relative);
    }

    boolean hasSettled() {
        return lastChange <= 1;
    }

    List<String> warnings() {
        return LinearFit.warnings(
                task,
                values,
                IntStream.range(0, count).mapToDouble(k -> errors[k] / size(k)).toArray(),
                conditioning);
    }

    void putIn(Map<String, Tensor> state) {
        NamedEntries.in(state, SEARCH)
                .put("next-update", nextUpdate)
                .put("last-change", lastChange)
                .put("conditioning", conditioning)
                .put("values", values)
                .put("errors", errors);
    }

    void restore(Map<String, Tensor> state) {
        NamedEntries stored = NamedEntries.in(state, SEARCH)
                .orPacked(
                        List.of("next-update", "last-change", "conditioning", "values", "errors"),
                        1,
                        1,
                        1,
                        count,
                        count);
        nextUpdate = stored.number("next-update");
        lastChange = stored.number("last-change");
        conditioning = stored.number("conditioning");
        values = stored.numbers("values", count);
        errors = stored.numbers("errors", count);
    }
}
