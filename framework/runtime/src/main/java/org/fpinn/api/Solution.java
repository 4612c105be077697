package org.fpinn.api;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.grid.Grid;
import org.fpinn.internal.runtime.grid.GridFile;
import org.fpinn.internal.runtime.grid.Readout;
import org.fpinn.internal.runtime.grid.TimeRange;
import org.fpinn.internal.runtime.report.Report;
import org.fpinn.internal.runtime.store.EndedRun;
import org.fpinn.internal.runtime.store.Status;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A solved problem: the function u, and how far to trust it. It is immutable, safe on any thread, and needs no closing.
 * Outside the domain, u is the exterior data.
 */
public final class Solution {
    private final EndedRun ended;
    private final int field;
    private final Model model;
    private final Supplier<ErrorMap> errors;

    Solution(EndedRun ended) {
        this(ended, 0, Suppliers.memoize(ended::errors));
    }

    private Solution(EndedRun ended, int field, Supplier<ErrorMap> errors) {
        this.ended = ended;
        this.field = field;
        this.errors = errors;
        model = ended.model().field(field);
    }

    /** {@return the names of the fields: {@code u}, those of a system, or {@code u1}, {@code u2} and so on for eigenfunctions} */
    @Experimental
    public List<String> fields() {
        return model.equations().names();
    }

    /**
     * {@return this solution, with the values, errors, gradients and grids of one field} Without this call they are the first field's.
     *
     * @param name one of the {@link #fields}
     * @throws IllegalArgumentException if there is no such field
     */
    @Experimental
    public Solution field(String name) {
        checkArgument(fields().contains(name), "there is no field %s; the fields are %s", name, fields());
        return new Solution(ended, fields().indexOf(name), errors);
    }

    /** {@return the lowest eigenvalues in rising order, each as often as it occurs} It is empty unless they were asked for. */
    @Experimental
    public double[] eigenvalues() {
        return model.spectrum().real().clone();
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
        if (model.problem().equation().time() != null) {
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
        return at(points, t, model::evaluate);
    }

    /**
     * {@return the estimated absolute error at many points} It is 0 outside the domain.
     *
     * @param points the d coordinates of each
     * @param t from 0 to the final time; 0 in a steady problem
     * @throws IllegalArgumentException as for {@link #values(double[][], double)}, or if the run did not complete and its
     *     error cannot be estimated
     */
    @Experimental
    public double[] errors(double[][] points, double t) {
        return at(points, t, (places, times) -> {
            Model.requireInRange(model.problem(), places, times);
            return errors.get().field(field).at(places, times);
        });
    }

    /**
     * {@return the derivatives at a point: one for each coordinate, and then the one in time if the problem evolves} They
     * are NaN on the boundary.
     *
     * @param x the d coordinates
     * @param t from 0 to the final time; 0 in a steady problem
     * @throws IllegalArgumentException as for {@link #value(double[], double)}
     */
    @Experimental
    public double[] gradient(double[] x, double t) {
        Readout readout = Readout.gradient(model, fields().get(field));
        return Arrays.stream(at(new double[][] {x}, t, readout::at))
                .mapToDouble(column -> column[0])
                .toArray();
    }

    private <T> T at(double[][] points, double t, BiFunction<double[][], double[], T> function) {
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
        return PublicExceptions.translate(() -> function.apply(points, times));
    }

    /** {@return the number of coordinates, d} */
    public int dimension() {
        return model.problem().domain().dimension();
    }

    /** {@return whether training ran to its end, rather than being cancelled or diverging} */
    public boolean isComplete() {
        return ended.result().status() == Status.COMPLETED;
    }

    /** {@return the number of training steps taken} */
    public int steps() {
        return ended.result().steps();
    }

    /** {@return the residual on fresh points, relative to the size of the data} Only a complete run has it. */
    public OptionalDouble relativeResidual() {
        return optional(ended.result().relativeResidual());
    }

    /** {@return the relative L2 error as the solver estimates it} A run that is not complete, or is of release 1.0, lacks it. */
    @Experimental
    public OptionalDouble estimatedError() {
        return optional(ended.result().estimatedError());
    }

    /** {@return whether the estimated error is within the accuracy, with no reason to doubt it} */
    @Experimental
    public boolean converged() {
        return Boolean.TRUE.equals(ended.result().converged());
    }

    /** {@return how far the solution lies from the observations of an inverse problem, relative to their size} */
    @Experimental
    public OptionalDouble misfit() {
        return optional(ended.result().misfit());
    }

    /** {@return the relative L2 error on 20,000 points, given an exact solution} */
    public OptionalDouble relativeError() {
        return optional(ended.result().relativeL2Error());
    }

    /** {@return the values found for an inverse problem's unknowns, by name} */
    public Map<String, Double> unknowns() {
        return Collections.unmodifiableMap(ended.result().unknowns());
    }

    /** {@return the standard errors of those unknowns for which one could be estimated, by name} */
    public Map<String, Double> standardErrors() {
        return Collections.unmodifiableMap(ended.result().standardErrors());
    }

    /** {@return what went wrong and what to try, such as for a run that stalled} It is empty if nothing did. */
    public List<String> warnings() {
        return List.copyOf(ended.result().warnings());
    }

    /**
     * Writes a run folder. Lambdas are code and are not stored: the folder names each one, and {@link Solver#load} takes
     * them again. A folder whose only lambdas are the source and the exact solution loads without them, unless its
     * source varies along so many directions that the solution is built from it.
     *
     * @param folder a new folder, or one that holds no run
     * @throws IllegalArgumentException if it holds a run, which is never overwritten
     * @throws UncheckedIOException if a file cannot be written
     */
    public void save(Path folder) {
        PublicExceptions.write(() -> ended.save(folder));
    }

    /**
     * Writes the report, as {@code report.html} and the files under {@code plots}, in place of any earlier one. A plot that
     * cannot be drawn is left out, and the page says why.
     *
     * @param folder any folder, such as the one that the solution was saved to
     * @throws UncheckedIOException if a file cannot be written
     */
    @Experimental
    public void saveReport(Path folder) {
        PublicExceptions.write(() -> Report.write(ended, folder));
    }

    /**
     * Writes u at the final time on a grid over the domain's box. Above three dimensions, the grid is the plane of the first
     * two coordinates through the centre.
     *
     * @param file ends in {@code .csv}, {@code .npy} or {@code .vti}, which sets the format; it is replaced
     * @param count the points along each axis
     * @throws IllegalArgumentException if the ending or the count cannot be used
     * @throws UncheckedIOException if the file cannot be written
     */
    @Experimental
    public void saveGrid(Path file, int count) {
        int[] axes = Grid.usualAxes(dimension(), Set.of()).stream()
                .mapToInt(axis -> axis)
                .toArray();
        saveGrid(file, count, axes, model.problem().domain().center());
    }

    /**
     * Writes u on a slice of the domain's box.
     *
     * @param file as for {@link #saveGrid(Path, int)}
     * @param count the points along each axis
     * @param axes one to three coordinates that vary, counted from 0
     * @param through a point that gives the other coordinates
     * @param times the final time if there are none
     * @throws IllegalArgumentException if an argument cannot be used
     * @throws UncheckedIOException if the file cannot be written
     */
    @Experimental
    public void saveGrid(Path file, int count, int[] axes, double[] through, double... times) {
        List<Integer> varying = Arrays.stream(axes)
                .filter(axis -> axis >= 0 && axis < dimension())
                .distinct()
                .boxed()
                .toList();
        checkArgument(
                varying.size() == axes.length && axes.length >= 1 && axes.length <= Grid.MAX_AXES,
                "the axes must be one to three different coordinates from 0 to %s",
                dimension() - 1);
        checkArgument(through.length == dimension(), "through must have %s coordinates", dimension());
        checkArgument(Arrays.stream(times).distinct().count() == times.length, "a time is given twice");
        checkArgument(GridFile.FORMATS.contains(GridFile.formatOf(file)), "%s must end in .csv, .npy or .vti", file);
        Problem problem = model.problem();
        double[] at = times.length == 0 ? new double[] {TimeRange.of(problem).until()} : times;
        PublicExceptions.write(() -> {
            GridFile grid = GridFile.of(
                    Grid.over(problem, "count", count, varying, through, at),
                    problem.domain(),
                    Readout.of(model, IntStream.of(field)),
                    false);
            Disk.replace(file, grid.writer(GridFile.formatOf(file)));
        });
    }

    /** {@return a line for people to read} */
    @Override
    public String toString() {
        return "Solution in " + dimension() + " dimensions, "
                + ended.result().status().word() + " after " + steps() + " steps";
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
