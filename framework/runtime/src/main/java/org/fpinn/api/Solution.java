package org.fpinn.api;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.fpinn.internal.runtime.run.Outcome;
import org.fpinn.internal.runtime.run.Status;
import org.jspecify.annotations.Nullable;

/**
 * A solved problem: the function u, and how far to trust it. It is immutable, safe on any thread, and needs no closing.
 * Outside the domain, u is the exterior data.
 */
public final class Solution {
    private final Outcome outcome;

    Solution(Outcome outcome) {
        this.outcome = outcome;
    }

    /**
     * {@return the solution in a run folder} One that needs lambdas or outside plugins is loaded by {@link
     * Solver#load}.
     *
     * @param folder what {@link #save} or {@code fpinn run} wrote
     * @throws IllegalArgumentException if the folder is damaged or edited, or needs something that is not in it
     */
    public static Solution load(Path folder) {
        return new Solver().load(folder);
    }

    /**
     * {@return u at a point of a steady problem}
     *
     * @param x the d coordinates
     * @throws IllegalArgumentException if the problem depends on time, or x is not d finite numbers
     */
    public double value(double... x) {
        return values(new double[][] {x})[0];
    }

    /**
     * {@return u at a point and a time}
     *
     * @param x the d coordinates
     * @param t from 0 to the final time; 0 in a steady problem
     * @throws IllegalArgumentException if t is outside that range, or x is not d finite numbers
     */
    public double value(double[] x, double t) {
        return values(new double[][] {x}, t)[0];
    }

    /**
     * {@return u at many points of a steady problem} This is much faster than one call a point.
     *
     * @param points the d coordinates of each
     * @throws IllegalArgumentException if the problem depends on time, or a point is not d finite numbers
     */
    public double[] values(double[][] points) {
        if (outcome.model().problem().equation().time() != null) {
            throw new IllegalArgumentException(
                    "this solution depends on time; give the time after the coordinates' array");
        }
        return values(points, 0);
    }

    /**
     * {@return u at many points and one time} This is much faster than one call a point.
     *
     * @param points the d coordinates of each
     * @param t from 0 to the final time; 0 in a steady problem
     * @throws IllegalArgumentException if t is outside that range, or a point is not d finite numbers
     */
    public double[] values(double[][] points, double t) {
        int dimension = dimension();
        for (int i = 0; i < points.length; i++) {
            if (points[i].length != dimension) {
                throw new IllegalArgumentException(
                        "point " + i + " has " + points[i].length + " coordinates, and the domain has " + dimension);
            }
            if (!Arrays.stream(points[i]).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("point " + i + " has a coordinate that is NaN or infinite");
            }
        }
        double[] times = new double[points.length];
        Arrays.fill(times, t);
        return Failures.translate(() -> outcome.model().evaluate(points, times));
    }

    /** {@return the number of coordinates, d} */
    public int dimension() {
        return outcome.model().problem().domain().dimension();
    }

    /** {@return whether training ran to its end, rather than being cancelled or diverging} */
    public boolean isComplete() {
        return outcome.result().status() == Status.COMPLETED;
    }

    /** {@return the number of training steps taken} */
    public int steps() {
        return outcome.result().steps();
    }

    /** {@return the residual on fresh points, over that of a wholly wrong solution} Only a complete run has it. */
    public OptionalDouble relativeResidual() {
        return optional(outcome.result().relativeResidual());
    }

    /** {@return the relative L2 error on 20,000 points, given an exact solution} */
    public OptionalDouble relativeError() {
        return optional(outcome.result().relativeL2Error());
    }

    /** {@return the values found for an inverse problem's unknowns, by name} */
    public Map<String, Double> unknowns() {
        return Collections.unmodifiableMap(outcome.result().unknowns());
    }

    /** {@return the standard errors of those unknowns for which one could be estimated, by name} */
    public Map<String, Double> standardErrors() {
        return Collections.unmodifiableMap(outcome.result().standardErrors());
    }

    /** {@return what went wrong and what to try, such as for a run that stalled} It is empty if nothing did. */
    public List<String> warnings() {
        return List.copyOf(outcome.result().warnings());
    }

    /**
     * Writes a run folder. Lambdas are code and are not stored: the folder names each one, and {@link Solver#load} takes
     * them again. A folder whose only lambdas are the source and the exact solution loads without them.
     *
     * @param folder a new folder, or one that holds no run
     * @throws IllegalArgumentException if it holds a run, which is never overwritten
     * @throws UncheckedIOException if a file cannot be written
     */
    public void save(Path folder) {
        Failures.translate(() -> {
            outcome.save(folder);
            return folder;
        });
    }

    /** {@return a line for people to read} */
    @Override
    public String toString() {
        return "Solution in " + dimension() + " dimensions, "
                + outcome.result().status().word() + " after " + steps() + " steps";
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
