package org.fpinn.internal.core.kind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fpinn.internal.core.base.UncertainValue;
import org.fpinn.internal.core.problem.Observation;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.problem.Unknown;
import org.fpinn.internal.core.solver.Approximation;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;

/**
 * Finds the unknowns of an inverse problem by Gauss-Newton on the misfit of the observations. Beside the solution for the
 * present values, one is made for a nearby value of each unknown; their differences are the
 * sensitivities. So the equation is never traded against noisy data, and any optimizer serves. Where the observations
 * can be met exactly, errors in the sensitivities slow the search but do not move its end.
 */
public final class UnknownSearch {
    /** The unknowns move between these shares of the run: the solutions must form first, and follow the last move. */
    private static final double FIRST_UPDATE = 0.06;

    private static final double LAST_UPDATE = 0.93;

    /** The search starts at this residual, or at this share of the run so that a hard problem still gets its moves. */
    private static final double ROUGH_RESIDUAL = 0.1;

    private static final double LATEST_START = 0.3;

    /** A solve smooths its residual, so the relative error is taken as this much smaller. */
    private static final double RESIDUAL_OVER_ERROR = 3;

    /** The solutions lag behind the unknowns, so a whole step would overshoot. */
    private static final double STEP_SHARE = 0.8;

    /** The sensitivities hold over about this share of an unknown's size. */
    private static final double LONGEST_STEP = 0.5;

    /** A relative change below this is lost in the solver's own error. */
    private static final double NEGLIGIBLE = 1e-3;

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

    static void validate(Task task) {
        if (task.observations().size() < task.unknowns().size()) {
            throw new InvalidOptionException(
                    "observations",
                    "there are " + task.observations().size() + " observations for "
                            + task.unknowns().size() + " unknowns; give at least as many");
        }
        TimeDerivative time = task.problem().equation().time();
        double until = time == null ? 0 : time.until();
        for (Observation observation : task.observations()) {
            if (!(observation.t() >= 0 && observation.t() <= until)) {
                throw new InvalidOptionException(
                        "observations",
                        "an observation has t = " + observation.t() + ", outside the solved range from 0 to " + until);
            }
        }
    }

    /** {@return the problem at the present values, and then with one change for each unknown} */
    List<Problem> probes() {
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
        List<Model> models = solutions.models();
        double interval = solutions.settlingShare();
        double[][] places = task.observations().stream().map(Observation::x).toArray(double[][]::new);
        double[] times =
                task.observations().stream().mapToDouble(Observation::t).toArray();
        RealVector predicted = new ArrayRealVector(models.getFirst().evaluate(places, times));
        RealVector misfit = new ArrayRealVector(
                        task.observations().stream().mapToDouble(Observation::u).toArray())
                .subtract(predicted);
        // Columns are per unit of each unknown's size, so that their norms can be compared.
        RealMatrix sensitivities = new Array2DRowRealMatrix(places.length, count);
        for (int k = 0; k < count; k++) {
            RealVector change = new ArrayRealVector(models.get(k + 1).evaluate(places, times)).subtract(predicted);
            sensitivities.setColumnVector(k, change.mapMultiply(size(k) / (task.nearby(values, k)[k] - values[k])));
        }
        estimateErrors(sensitivities, misfit, solutions.residual() * predicted.getNorm() / RESIDUAL_OVER_ERROR);
        move(step(sensitivities, misfit));
        nextUpdate = Math.max(nextUpdate, progress - interval / 2) + interval;
    }

    /** {@return the least-squares step, in which an unknown that presses against its bound stays there} */
    private double[] step(RealMatrix sensitivities, RealVector misfit) {
        RealMatrix free = sensitivities.copy();
        double[] step = new double[count];
        for (int round = 0; round <= count; round++) {
            step = new SingularValueDecomposition(free)
                    .getSolver()
                    .solve(misfit)
                    .toArray();
            boolean held = false;
            for (int k = 0; k < count; k++) {
                Unknown unknown = task.unknowns().get(k);
                if (Math.abs(step[k]) > 1e-12 && values[k] == (step[k] < 0 ? unknown.min() : unknown.max())) {
                    free.setColumn(k, new double[free.getRowDimension()]);
                    held = true;
                }
            }
            if (!held) {
                break;
            }
        }
        return step;
    }

    /** Takes a step, halved until the problem accepts the values. */
    private void move(double[] step) {
        double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
        for (double share = Math.min(STEP_SHARE, LONGEST_STEP / longest); share * longest > 1e-14; share /= 2) {
            double[] moved = values.clone();
            for (int k = 0; k < count; k++) {
                Unknown unknown = task.unknowns().get(k);
                moved[k] = Math.clamp(values[k] + share * step[k] * size(k), unknown.min(), unknown.max());
            }
            if (task.accepts(moved)) {
                lastChange = IntStream.range(0, count)
                        .mapToDouble(k -> Math.abs(moved[k] - values[k]) / Math.max(errors[k], NEGLIGIBLE * size(k)))
                        .max()
                        .orElse(0);
                values = moved;
                return;
            }
        }
        lastChange = longest < NEGLIGIBLE ? 0 : Double.POSITIVE_INFINITY;
    }

    /**
     * The covariance is {@code s^2 (A^T A)^-1}, with the variance s^2 of the misfit that the best step leaves. The
     * solver's own error does not average out over the observations, so its whole norm is added to s.
     */
    private void estimateErrors(RealMatrix sensitivities, RealVector misfit, double solverError) {
        SingularValueDecomposition decomposition = new SingularValueDecomposition(sensitivities);
        double left = misfit.subtract(
                        sensitivities.operate(decomposition.getSolver().solve(misfit)))
                .getNorm();
        int freedom = misfit.getDimension() - count;
        double deviation = freedom == 0 ? Double.NaN : Math.hypot(left / Math.sqrt(freedom), solverError);
        double[] singular = decomposition.getSingularValues();
        errors = new double[count];
        for (int k = 0; k < count; k++) {
            double norm = 0;
            for (int j = 0; j < count; j++) {
                double entry = decomposition.getV().getEntry(k, j);
                norm = Math.hypot(norm, entry == 0 ? 0 : entry / singular[j]);
            }
            errors[k] = deviation * norm * size(k);
        }
        conditioning = singular[count - 1] / singular[0];
    }

    private double size(int k) {
        return task.unknowns().get(k).size(values[k]);
    }

    Map<String, UncertainValue> estimates() {
        Map<String, UncertainValue> estimates = new LinkedHashMap<>();
        for (int k = 0; k < count; k++) {
            estimates.put(task.unknowns().get(k).name(), new UncertainValue(values[k], errors[k]));
        }
        return estimates;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Unknown unknown = task.unknowns().get(k);
            if (values[k] == unknown.min() || values[k] == unknown.max()) {
                warnings.add("the unknown " + unknown.name() + " ended on its bound " + values[k]
                        + "; widen its range or check the model");
            } else if (errors[k] > LONGEST_STEP * size(k)) {
                warnings.add("the observations hardly determine the unknown " + unknown.name()
                        + "; observe elsewhere, or fix another unknown");
            }
        }
        if (!(conditioning > NEGLIGIBLE)) {
            warnings.add(
                    "a combination of the unknowns has almost no effect on the observations, so their values and uncertainties are not to be trusted; fix one of them");
        }
        if (lastChange > 1) {
            warnings.add(
                    "the unknowns were still moving at the end; raise training.steps, or start from the values found");
        }
        return warnings;
    }

    double[] state() {
        return DoubleStream.concat(
                        DoubleStream.of(nextUpdate, lastChange, conditioning),
                        DoubleStream.concat(Arrays.stream(values), Arrays.stream(errors)))
                .toArray();
    }

    void restore(double[] state) {
        nextUpdate = state[0];
        lastChange = state[1];
        conditioning = state[2];
        values = Arrays.copyOfRange(state, 3, 3 + count);
        errors = Arrays.copyOfRange(state, 3 + count, 3 + 2 * count);
    }
}
