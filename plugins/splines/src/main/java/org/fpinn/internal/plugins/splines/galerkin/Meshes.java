package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;

/**
 * A mesh for each field, all on one grid. Vectors of coefficients, and vectors of point values, hold the fields one
 * after another.
 */
public final class Meshes {
    /**
     * A field below this fraction of the largest field may be that field's rounding error, so it is measured against
     * this fraction of the largest.
     */
    private static final double LEAST_UNIT = 1e-8;

    private final List<Mesh> meshes;

    /** The unit by which each field is divided in a norm. */
    private final double[] units;

    private final int[] starts;

    public Meshes(List<Mesh> meshes) {
        this(meshes, Vectors.filled(meshes.size(), 1));
    }

    private Meshes(List<Mesh> meshes, double[] units) {
        this.meshes = meshes;
        this.units = units;
        starts = new int[meshes.size() + 1];
        for (int field = 0; field < meshes.size(); field++) {
            starts[field + 1] = starts[field] + meshes.get(field).basis().length();
        }
    }

    /** {@return the same meshes, with norms that give equal weight to fields of the given sizes} */
    public Meshes forSizes(double[] sizes) {
        double greatest = Arrays.stream(sizes).max().orElseThrow();
        return greatest > 0
                ? new Meshes(
                        meshes,
                        Arrays.stream(measurable(sizes))
                                .map(size -> size / greatest)
                                .toArray())
                : this;
    }

    /** {@return the sizes that the fields' errors are relative to} */
    public static double[] measurable(double[] sizes) {
        double least = LEAST_UNIT * Arrays.stream(sizes).max().orElseThrow();
        return Arrays.stream(sizes).map(size -> Math.max(size, least)).toArray();
    }

    public int count() {
        return meshes.size();
    }

    /** {@return a field's mesh} All eigenfunctions share a single mesh. */
    public Mesh get(int field) {
        return meshes.get(Math.min(field, meshes.size() - 1));
    }

    public Mesh first() {
        return meshes.getFirst();
    }

    double unit(int field) {
        return units[field];
    }

    /** {@return the number of unknowns} */
    public int size() {
        return count() * first().size();
    }

    /** {@return the length of a vector of coefficients} */
    public int length() {
        return starts[count()];
    }

    /** {@return the index at which a field's coefficients start in a vector of coefficients} */
    public int start(int field) {
        return starts[field];
    }

    /** {@return the number of points} */
    public int points() {
        return first().points().length;
    }

    public double[] coefficientsOf(int field, double[] all) {
        return count() == 1 ? all : Arrays.copyOfRange(all, starts[field], starts[field + 1]);
    }

    public double[] valuesOf(int field, double[] all) {
        return count() == 1 ? all : Arrays.copyOfRange(all, field * points(), (field + 1) * points());
    }

    /** {@return the concatenation of one vector for each field} */
    public double[] joined(IntFunction<double[]> each) {
        return count() == 1
                ? each.apply(0)
                : Vectors.joined(IntStream.range(0, count()).mapToObj(each).toList());
    }

    /** {@return point values that are constant within each field, given one number for each field} */
    public double[] spread(double[] numbers) {
        return joined(field -> Vectors.filled(points(), numbers[field]));
    }

    public double[] values(double[] coefficients) {
        return joined(field -> get(field).values(coefficientsOf(field, coefficients)));
    }

    /** {@return the coefficients of the lifts alone at a time} */
    public double[] liftAt(double t) {
        return joined(field -> get(field).basis().liftAt(t));
    }

    /** {@return the spline coefficients of the first vector, combined with the lift coefficients of the second} */
    public double[] withLift(double[] coefficients, double[] lift) {
        double[] both = lift.clone();
        for (int field = 0; field < count(); field++) {
            System.arraycopy(coefficients, starts[field], both, starts[field], first().size());
        }
        return both;
    }

    /** Writes each field's value at a point, its background included. */
    public void state(double[] values, int point, double[] state) {
        for (int field = 0; field < state.length; field++) {
            state[field] = values[field * points() + point]
                    + get(field).basis().shapes().background();
        }
    }

    public double norm(double[] values) {
        return combined(values, Mesh::norm);
    }

    /** {@return the norm of the fields, after subtracting each field's mean} */
    public double size(double[] values) {
        return combined(values, Mesh::size);
    }

    /**
     * {@return the norm of point values times the boundary factor} A residual is unbounded at the boundary, but matters
     * little there.
     */
    public double weightedNorm(double[] values) {
        return combined(
                values,
                (mesh, own) -> mesh.norm(IntStream.range(0, own.length)
                        .mapToDouble(p -> own[p] * mesh.factor(p))
                        .toArray()));
    }

    private double combined(double[] values, ToDoubleBiFunction<Mesh, double[]> norm) {
        double sum = 0;
        for (int field = 0; field < count(); field++) {
            sum = Math.hypot(sum, norm.applyAsDouble(get(field), valuesOf(field, values)) / units[field]);
        }
        return sum;
    }
}
