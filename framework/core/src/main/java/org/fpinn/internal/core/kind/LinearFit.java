package org.fpinn.internal.core.kind;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fpinn.spi.Model;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Task;
import org.fpinn.spi.Unknown;

/**
 * The linearized least-squares problem for a change in the unknowns. Changes are in units of each unknown's size. Observed and
 * predicted values are in units of each observation's standard deviation, if the observations have those.
 */
record LinearFit(Task task, double[] values, RealMatrix sensitivities, RealVector misfit) {
    /** The linearization is valid for changes up to about this fraction of an unknown's size. */
    static final double LONGEST_STEP = 0.5;

    /** A relative effect below this is smaller than the error of the sensitivities. */
    static final double NEGLIGIBLE = 1e-3;

    static final String UNSETTLED =
            "the unknowns were still moving at the end, so the search has not settled; go on with --from";

    /** {@return a model's value for each observation} */
    static RealVector predicted(Task task, Model model) {
        return at(task, field -> model.field(field)::evaluate);
    }

    static RealVector at(Task task, IntFunction<BiFunction<double[][], double[], double[]>> functions) {
        List<Observation> all = task.observations();
        RealVector values = new ArrayRealVector(all.size());
        IntStream.range(0, all.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> all.get(i).field()))
                .forEach((field, own) -> {
                    double[] found = functions
                            .apply(field)
                            .apply(
                                    own.stream().map(i -> all.get(i).x()).toArray(double[][]::new),
                                    own.stream()
                                            .mapToDouble(i -> all.get(i).t())
                                            .toArray());
                    IntStream.range(0, found.length).forEach(k -> values.setEntry(own.get(k), found[k]));
                });
        return values.ebeMultiply(weights(task));
    }

    static boolean hasSigmas(Task task) {
        return task.observations().stream().noneMatch(one -> Double.isNaN(one.sigma()));
    }

    static RealVector weights(Task task) {
        boolean hasSigmas = hasSigmas(task);
        return new ArrayRealVector(task.observations().stream()
                .mapToDouble(one -> hasSigmas ? 1 / one.sigma() : 1)
                .toArray());
    }

    static RealVector observed(Task task) {
        return new ArrayRealVector(
                        task.observations().stream().mapToDouble(Observation::u).toArray())
                .ebeMultiply(weights(task));
    }

    /**
     * {@return the least-squares step, in which an unknown is held fixed if it lies on a bound that the step would
     * cross}
     */
    double[] step() {
        RealMatrix free = sensitivities.copy();
        double[] step = new double[values.length];
        for (int round = 0; round <= values.length; round++) {
            step = new SingularValueDecomposition(free)
                    .getSolver()
                    .solve(misfit)
                    .toArray();
            boolean held = false;
            for (int k = 0; k < values.length; k++) {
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

    /**
     * {@return the standard errors} The covariance is {@code s^2 (A^T A)^-1}, where A holds the sensitivities and s^2
     * is the variance of the residual after the least-squares step. The method's own error does not average out over
     * the observations, so its whole norm is added to s in quadrature. If the observations state their standard
     * deviations, s is at least 1.
     */
    double[] errors(double solverError) {
        var decomposition = new SingularValueDecomposition(sensitivities);
        double left = misfit.subtract(
                        sensitivities.operate(decomposition.getSolver().solve(misfit)))
                .getNorm();
        int freedom = misfit.getDimension() - values.length;
        double scatter = freedom == 0 ? Double.NaN : left / Math.sqrt(freedom);
        double deviation = Math.hypot(hasSigmas(task) && !(scatter > 1) ? 1 : scatter, solverError);
        double[] singular = decomposition.getSingularValues();
        double[] errors = new double[values.length];
        for (int k = 0; k < errors.length; k++) {
            double norm = 0;
            for (int j = 0; j < errors.length; j++) {
                double entry = decomposition.getV().getEntry(k, j);
                norm = Math.hypot(norm, entry == 0 ? 0 : entry / singular[j]);
            }
            errors[k] = deviation * norm;
        }
        return errors;
    }

    /** {@return the inverse condition number of the sensitivities: their smallest singular value over their largest} */
    double conditioning() {
        return new SingularValueDecomposition(sensitivities).getInverseConditionNumber();
    }

    /** {@return the unknowns by name} */
    static Map<String, UncertainValue> estimates(Task task, double[] values, double[] errors) {
        Map<String, UncertainValue> estimates = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            estimates.put(task.unknowns().get(k).name(), new UncertainValue(values[k], errors[k]));
        }
        return estimates;
    }

    /** {@return warnings about fitted values, given each standard error as a fraction of its unknown's size} */
    static List<String> warnings(Task task, double[] values, double[] relativeErrors, double conditioning) {
        List<String> warnings = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            Unknown unknown = task.unknowns().get(k);
            if (values[k] == unknown.min() || values[k] == unknown.max()) {
                warnings.add("the unknown " + unknown.name() + " ended on its bound " + values[k]
                        + "; widen its range or check the model");
            } else if (relativeErrors[k] > LONGEST_STEP) {
                warnings.add("the observations hardly determine the unknown " + unknown.name()
                        + "; observe elsewhere, or fix another unknown");
            }
        }
        if (task.observations().size() == values.length && !hasSigmas(task)) {
            warnings.add(
                    "the observations are too few for an uncertainty, since they are no more than the unknowns; add observations, or give their standard deviations in a column sigma");
        }
        if (!(conditioning > NEGLIGIBLE)) {
            warnings.add(
                    "the observations cannot tell the unknowns apart, since a combination of them has almost no effect, so their values and uncertainties are not to be trusted; fix one of them");
        }
        return warnings;
    }
}
