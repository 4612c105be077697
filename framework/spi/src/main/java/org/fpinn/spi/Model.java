package org.fpinn.spi;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A solution, as the framework sees it. A model is immutable and safe on any thread. */
@Experimental
public interface Model {
    /** {@return the equations that were solved, with any unknowns at the values found} */
    Equations equations();

    /** {@return the problem of the field that this model evaluates} The default is the first field's. */
    default Problem problem() {
        return equations().first();
    }

    /**
     * {@return a model that evaluates another field of the same solution} A model of a system must override this.
     *
     * @param index the field, from 0
     */
    default Model field(int index) {
        if (index != 0) {
            throw new UnsupportedOperationException("the model " + getClass().getName() + " has no field " + index
                    + "; a model of a system must override Model.field");
        }
        return this;
    }

    /** {@return the eigenvalues, if the goal was to find some} */
    default Spectrum spectrum() {
        return Spectrum.NONE;
    }

    /**
     * {@return u at each point, or the exterior data at a point outside the domain}
     *
     * @param places the coordinates of each point; pass thousands at once for speed
     * @param times the time of each point, which is 0 in a steady problem
     * @throws IllegalArgumentException as {@link #requireInRange} does
     */
    double[] evaluate(double[][] places, double[] times);

    /**
     * {@return an estimate of the left-hand side minus the source at each point} The entry is NaN outside the domain, and
     * wherever the method has no pointwise residual.
     *
     * @param places the coordinates of each point
     * @param times the time of each point
     */
    default double[] residuals(double[][] places, double[] times) {
        return DoubleStream.generate(() -> Double.NaN).limit(places.length).toArray();
    }

    /** {@return how many residuals cost about as much as one step did, or 0 if the model gives no residuals} */
    default int residualsAStep() {
        return 0;
    }

    /** {@return the cost of one value, relative to that of a usual model} Plots of a costly model have fewer points. */
    default long costOfValue() {
        return 1;
    }

    /** {@return the cells of the mesh that meet the domain, for the report; empty if there is no mesh} */
    default List<Extent> cells() {
        return List.of();
    }

    /** {@return all that {@link MethodType#load} needs} Names that start with "error.", "probe." or "background" are taken. */
    Map<String, Tensor> tensors();

    /**
     * Refuses points at which a solution has no value.
     *
     * @param problem the problem that was solved
     * @param places the coordinates of each point
     * @param times the time of each point
     * @throws IllegalArgumentException if a place is malformed, or a time lies outside the solved range
     */
    static void requireInRange(Problem problem, double[][] places, double[] times) {
        if (places.length != times.length) {
            throw new IllegalArgumentException(places.length + " places were given with " + times.length + " times");
        }
        TimeDerivative time = problem.equation().time();
        double until = time == null ? 0 : time.until();
        int dimension = problem.domain().dimension();
        for (int i = 0; i < places.length; i++) {
            if (places[i].length != dimension || !isFinite(places[i])) {
                throw new IllegalArgumentException("a place must have " + dimension + " finite coordinates");
            }
            if (!(times[i] >= 0 && times[i] <= until)) {
                throw new IllegalArgumentException(
                        "t = " + times[i] + " lies outside the solved range from 0 to " + until);
            }
        }
    }

    private static boolean isFinite(double[] place) {
        for (double coordinate : place) {
            if (!Double.isFinite(coordinate)) {
                return false;
            }
        }
        return true;
    }

    /**
     * A cell of a mesh.
     *
     * @param lower the cell's least coordinates
     * @param upper the cell's greatest coordinates
     */
    @Experimental
    record Extent(double[] lower, double[] upper) {}
}
