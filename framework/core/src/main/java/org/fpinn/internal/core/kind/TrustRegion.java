package org.fpinn.internal.core.kind;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Model;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Repeatable;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Unknown;
import org.jspecify.annotations.Nullable;

/**
 * Gauss-Newton steps on the misfit of the observations, within a trust region whose radius adapts to the success of
 * earlier steps. The sensitivities are finite differences of whole solves, and are reused while the unknowns change
 * little.
 */
final class TrustRegion {
    /**
     * The finite-difference step of the sensitivities, as a fraction of an unknown's size. The sensitivities are reused
     * until an unknown has changed by the fraction {@code KEPT}.
     */
    private static final double NEARBY = 0.01;

    private static final double KEPT = 0.03;

    /**
     * The search has settled when each unknown's step is below this fraction of its standard error, or is as small as
     * rounding error.
     */
    private static final double SETTLED = 0.05;

    private static final double ROUNDING = 1e-10;

    /** The largest trust radius. In one step an unknown changes by at most the factor {@code exp(MOST_RADIUS)}. */
    private static final double MOST_RADIUS = 8;

    private static final String SEARCH = "search";

    private final Task task;
    private final int count;
    private final RealVector observed;
    private double[] values;

    /** The size below which each unknown counts as near zero. */
    private double[] floors;

    /**
     * The sensitivities per unit of each unknown's size, and the values of the unknowns at which they were computed.
     */
    private RealMatrix sensitivities;

    private double[] takenAt;
    private RealVector predicted;
    private double radius = LinearFit.LONGEST_STEP;

    TrustRegion(Task task) {
        this.task = task;
        count = task.unknowns().size();
        observed = LinearFit.observed(task);
        values = task.guesses();
        floors =
                task.unknowns().stream().mapToDouble(unknown -> unknown.size(0)).toArray();
        sensitivities = new Array2DRowRealMatrix(observed.getDimension(), count);
        takenAt = Vectors.filled(count, Double.NaN);
        predicted = new ArrayRealVector(observed.getDimension());
    }

    double[] values() {
        return values.clone();
    }

    private double size(int k) {
        return Math.max(Math.abs(values[k]), floors[k]);
    }

    /** {@return how far the unknowns lie from some other values, relative to their sizes} */
    double distance(double[] other) {
        return IntStream.range(0, count)
                .mapToDouble(k -> Math.abs(other[k] - values[k]) / size(k))
                .max()
                .orElseThrow();
    }

    /** Replaces the predictions by those of a new solution at the current values of the unknowns. */
    void rebase(Model model) {
        RealVector next = LinearFit.predicted(task, model);
        if (next.getDistance(predicted) > KEPT * next.getNorm()) {
            Arrays.fill(takenAt, Double.NaN);
        }
        predicted = next;
        radius = Math.max(radius, LinearFit.LONGEST_STEP);
    }

    /**
     * Takes a step that lowers the misfit.
     *
     * @param error the solver's relative error
     * @return the solution after the step, or null if the search has settled
     */
    @Nullable
    Model step(Repeatable solver, double error) {
        if (!(distance(takenAt) < KEPT)) {
            differentiate(solver);
        }
        double[] step = fit().step();
        double[] errors = relativeErrors(error);
        double least = Math.max(ROUNDING, SETTLED * error);
        while (IntStream.range(0, count)
                .anyMatch(k -> Math.min(Math.abs(step[k]), radius)
                        > Math.max(least, errors[k] < 1 ? SETTLED * errors[k] : 0))) {
            double longest = Arrays.stream(step).map(Math::abs).max().orElseThrow();
            double share = Math.min(1, radius / longest);
            Model found = attempt(solver, moved(step, share, true));
            if (found == null && share * longest > NEARBY) {
                found = attempt(solver, moved(step, share, false));
            }
            if (found != null) {
                radius = share < 1 ? Math.min(2 * radius, MOST_RADIUS) : radius;
                return found;
            }
            if (share * longest < NEARBY) {
                // A step this short can fail only because of noise in the solves or in the sensitivities.
                break;
            }
            radius = share * longest / 4;
        }
        return null;
    }

    /**
     * {@return the values after a fraction of a step} With {@code byRatios} the update is multiplicative, so an unknown
     * can cross orders of magnitude but cannot change sign.
     */
    private double[] moved(double[] step, double share, boolean byRatios) {
        double[] moved = new double[count];
        for (int k = 0; k < count; k++) {
            Unknown unknown = task.unknowns().get(k);
            boolean scales = byRatios && Math.abs(values[k]) >= floors[k];
            double next = scales
                    ? values[k] * Math.exp(share * step[k] * Math.signum(values[k]))
                    : values[k] + share * step[k] * size(k);
            moved[k] = Math.clamp(next, unknown.min(), unknown.max());
        }
        return moved;
    }

    private @Nullable Model attempt(Repeatable solver, double[] moved) {
        Model model = Arrays.equals(moved, values) ? null : solve(solver, moved);
        if (model != null) {
            RealVector next = LinearFit.predicted(task, model);
            // The change in the squared misfit, in a form that avoids cancellation when the predictions are far smaller
            // than the observations.
            if (next.subtract(predicted).dotProduct(next.add(predicted).subtract(observed.mapMultiply(2))) < 0) {
                values = moved;
                predicted = next;
                return model;
            }
        }
        return null;
    }

    private @Nullable Model solve(Repeatable solver, double[] at) {
        try {
            return task.accepts(at) ? solver.repeat(task.family().apply(at)) : null;
        } catch (NotFiniteException | InvalidOptionException unsolvable) {
            return null;
        }
    }

    private void differentiate(Repeatable solver) {
        RealMatrix columns = sensitivities.copy();
        double[] lowered = floors.clone();
        for (int k = 0; k < count; k++) {
            RealVector slope = slope(solver, k);
            // Lowers the floor: an unknown does not count as near zero if changing it by its own size changes the
            // solution completely.
            double telling = NEARBY * predicted.getNorm() / slope.getNorm() / KEPT;
            lowered[k] = telling > 0 ? Math.min(floors[k], telling) : floors[k];
            columns.setColumnVector(k, slope.mapMultiply(Math.max(Math.abs(values[k]), lowered[k])));
        }
        floors = lowered;
        sensitivities = columns;
        takenAt = values.clone();
    }

    private RealVector slope(Repeatable solver, int k) {
        Unknown unknown = task.unknowns().get(k);
        for (int sign = 1; sign >= -1; sign -= 2) {
            double[] moved = values.clone();
            moved[k] += sign * Math.min(NEARBY * size(k), (unknown.max() - unknown.min()) / 2);
            Model model = moved[k] >= unknown.min() && moved[k] <= unknown.max() ? solve(solver, moved) : null;
            if (model != null) {
                return LinearFit.predicted(task, model).subtract(predicted).mapDivide(moved[k] - values[k]);
            }
        }
        throw new NotFiniteException(
                "the problem has no solution on either side of " + unknown.name() + " = " + values[k]);
    }

    private LinearFit fit() {
        return new LinearFit(task, values, sensitivities, observed.subtract(predicted));
    }

    private double[] relativeErrors(double error) {
        return Double.isNaN(takenAt[0]) ? Vectors.filled(count, Double.NaN) : fit().errors(error * predicted.getNorm());
    }

    Map<String, UncertainValue> estimates(double error) {
        double[] relative = relativeErrors(error);
        return LinearFit.estimates(
                task,
                values,
                IntStream.range(0, count)
                        .mapToDouble(k -> relative[k] * size(k))
                        .toArray());
    }

    List<String> warnings(double error) {
        return LinearFit.warnings(
                task, values, relativeErrors(error), Double.isNaN(takenAt[0]) ? 1 : fit().conditioning());
    }

    void putIn(Map<String, Tensor> state) {
        NamedEntries.in(state, SEARCH)
                .put("radius", radius)
                .put("values", values)
                .put("floors", floors)
                .put("taken-at", takenAt)
                .put("predicted", predicted.toArray())
                .put("sensitivities", Vectors.joined(List.of(sensitivities.getData())));
    }

    void restore(Map<String, Tensor> state) {
        int rows = observed.getDimension();
        NamedEntries stored = NamedEntries.in(state, SEARCH)
                .orPacked(
                        List.of("radius", "values", "floors", "taken-at", "predicted", "sensitivities"),
                        1,
                        count,
                        count,
                        count,
                        rows,
                        rows * count);
        radius = stored.number("radius");
        values = stored.numbers("values", count);
        floors = stored.numbers("floors", count);
        takenAt = stored.numbers("taken-at", count);
        predicted = new ArrayRealVector(stored.numbers("predicted", rows));
        double[] entries = stored.numbers("sensitivities", rows * count);
        sensitivities = new Array2DRowRealMatrix(IntStream.range(0, rows)
                .mapToObj(row -> Arrays.copyOfRange(entries, row * count, (row + 1) * count))
                .toArray(double[][]::new));
        if (state.containsKey(SEARCH)) {
            // Formats 1 and 2, which packed the search into one tensor, did not weigh the observations.
            RealVector weights = LinearFit.weights(task);
            predicted = predicted.ebeMultiply(weights);
            IntStream.range(0, count)
                    .forEach(k -> sensitivities.setColumnVector(
                            k, sensitivities.getColumnVector(k).ebeMultiply(weights)));
        }
    }
}
