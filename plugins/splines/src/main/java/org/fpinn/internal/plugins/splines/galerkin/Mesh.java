package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.exterior.Lift;
import org.fpinn.internal.plugins.splines.grid.Breakpoints;
import org.fpinn.internal.plugins.splines.grid.Cell;
import org.fpinn.internal.plugins.splines.grid.CellRule;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.internal.plugins.splines.grid.LocalSplines;
import org.fpinn.internal.plugins.splines.grid.SplineBasis;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;

/** A grid with its basis, its Gauss points, and the matrix M of the trial functions' values at those points. */
public final class Mesh {
    /** The number of cells that one worker takes at a time. Fewer would not be worth waking a thread. */
    private static final int BATCH = 256;

    private final Workers workers;
    private final TrialBasis basis;
    private final List<Patch> patches;
    private final double[][] points;
    private final double[] weights;
    private final double[] factors;

    /** For each shape of the lift, its value at each point. */
    private final double[][] shapes;

    /**
     * The part of a leaf that is in the domain.
     *
     * @param first the index of its first quadrature point
     * @param functions the basis functions that are nonzero on the patch
     * @param values for each point, the value of each of these trial functions
     * @param tests for each point, the value of each corresponding test function
     */
    record Patch(
            Cell cell,
            CellRule rule,
            int first,
            int[] functions,
            double[][] values,
            double[][] tests,
            double greatestFactor) {
        int end() {
            return first + values.length;
        }
    }

    /** Makes a mesh whose trial functions are a boundary factor times each spline, followed by the shapes of a lift. */
    public Mesh(
            CellTree tree,
            BoundaryFactor boundary,
            Lift lift,
            Upwind upwind,
            Breakpoints breakpoints,
            Workers workers) {
        this.workers = workers;
        List<Cell> leaves = tree.leaves();
        CellRule[] rules = new CellRule[leaves.size()];
        workers.forEach(rules.length, (leaf, _) -> rules[leaf] = CellRule.of(tree, leaves.get(leaf), breakpoints));
        BitSet occupied = new BitSet();
        int[] firsts = new int[rules.length + 1];
        for (int leaf = 0; leaf < rules.length; leaf++) {
            occupied.set(leaf, rules[leaf].weights().length > 0);
            firsts[leaf + 1] = firsts[leaf] + rules[leaf].weights().length;
        }
        basis = new TrialBasis(new SplineBasis(tree, occupied), boundary, lift);
        points = Arrays.stream(rules)
                .flatMap(rule -> Arrays.stream(rule.points()))
                .toArray(double[][]::new);
        weights = Arrays.stream(rules)
                .flatMapToDouble(rule -> Arrays.stream(rule.weights()))
                .toArray();
        factors = new double[points.length];
        int[] used = occupied.stream().toArray();
        Patch[] made = new Patch[used.length];
        workers.forEach(used.length, (k, _) -> made[k] = patch(used[k], rules[used[k]], firsts[used[k]], upwind));
        patches = List.of(made);
        double[][] lifted = Arrays.stream(points).map(lift.inside()::at).toArray(double[][]::new);
        shapes = IntStream.range(0, lift.shapes().count())
                .mapToObj(shape ->
                        Arrays.stream(lifted).mapToDouble(each -> each[shape]).toArray())
                .toArray(double[][]::new);
    }

    private Patch patch(int leaf, CellRule rule, int first, Upwind upwind) {
        SplineNode node = new SplineNode(basis);
        double[][] onLocals = new double[rule.weights().length][];
        double greatest = 0;
        for (int p = 0; p < onLocals.length; p++) {
            factors[first + p] = node.at(points[first + p]).factor();
            onLocals[p] = node.splines().times(factors[first + p]);
            greatest = Math.max(greatest, factors[first + p]);
        }
        SplineBasis.Restriction own = basis.splines().restrict(leaf, onLocals);
        Cell cell = tree().leaves().get(leaf);
        var splines = new LocalSplines(basis.splines());
        for (int p = 0; p < onLocals.length && !upwind.isIdle(); p++) {
            double[] shift = upwind.shift(points[first + p], tree(), cell);
            double[] x = points[first + p];
            Vectors.scale(1 + basis.boundary().relativeSlope(node.at(x), shift), onLocals[p]);
            for (int axis = 0; axis < shift.length; axis++) {
                Vectors.addScaled(shift[axis], splines.slopesAt(x, axis).times(factors[first + p]), onLocals[p]);
            }
        }
        double[][] tests = upwind.isIdle()
                ? own.values()
                : basis.splines().restrict(leaf, onLocals).values();
        return new Patch(cell, rule, first, own.functions(), own.values(), tests, greatest);
    }

    public TrialBasis basis() {
        return basis;
    }

    public CellTree tree() {
        return basis.splines().tree();
    }

    /** {@return the number of unknowns} */
    public int size() {
        return basis.splines().size();
    }

    public double[][] points() {
        return points;
    }

    /** {@return the leaves that contain part of the domain} Every array of values by cell has this order. */
    public List<Cell> cells() {
        return patches.stream().map(Patch::cell).toList();
    }

    List<Patch> patches() {
        return patches;
    }

    double weight(int point) {
        return weights[point];
    }

    /** {@return the boundary factor at a point} */
    public double factor(int point) {
        return factors[point];
    }

    /** {@return {@code M c}, the values at the Gauss points of a linear combination of the trial functions} */
    public double[] values(double[] coefficients) {
        double[] values = new double[points.length];
        workers.forEach(Math.ceilDiv(patches.size(), BATCH), (batch, _) -> {
            for (Patch patch : patches.subList(batch * BATCH, Math.min(patches.size(), (batch + 1) * BATCH))) {
                double[] own = new double[patch.functions.length];
                for (int k = 0; k < own.length; k++) {
                    own[k] = coefficients[patch.functions[k]];
                }
                for (int p = 0; p < patch.values.length; p++) {
                    values[patch.first + p] = Vectors.dot(own, patch.values[p]);
                }
            }
        });
        for (int shape = 0; shape < shapes.length; shape++) {
            Vectors.addScaled(coefficients[size() + shape], shapes[shape], values);
        }
        return values;
    }

    /** {@return {@code M^T W v}, the integral of the point values v times each test function} */
    public double[] moments(double[] values) {
        double[][] parts = new double[patches.size()][];
        workers.forEach(Math.ceilDiv(parts.length, BATCH), (batch, _) -> {
            for (int cell = batch * BATCH; cell < Math.min(parts.length, (batch + 1) * BATCH); cell++) {
                Patch patch = patches.get(cell);
                parts[cell] = new double[patch.functions.length];
                for (int p = 0; p < patch.tests.length; p++) {
                    Vectors.addScaled(weights[patch.first + p] * values[patch.first + p], patch.tests[p], parts[cell]);
                }
            }
        });
        double[] moments = new double[size()];
        for (int cell = 0; cell < parts.length; cell++) {
            int[] functions = patches.get(cell).functions;
            for (int k = 0; k < functions.length; k++) {
                moments[functions[k]] += parts[cell][k];
            }
        }
        return moments;
    }

    /** {@return the L2 norm of point values} They are scaled first, so that data of 1e200 do not overflow. */
    public double norm(double[] values) {
        double greatest = 0;
        for (double value : values) {
            greatest = Math.max(greatest, Math.abs(value));
        }
        double sum = 0;
        for (int p = 0; p < values.length && greatest > 0; p++) {
            sum += weights[p] * (values[p] / greatest) * (values[p] / greatest);
        }
        return greatest * Math.sqrt(sum);
    }

    /** {@return the L2 norm of point values over each cell} */
    public double[] cellNorms(double[] values) {
        double whole = Math.max(norm(values), Double.MIN_NORMAL);
        return patches.stream()
                .mapToDouble(patch -> whole
                        * Math.sqrt(IntStream.range(patch.first, patch.end())
                                .mapToDouble(p -> weights[p] * (values[p] / whole) * (values[p] / whole))
                                .sum()))
                .toArray();
    }

    /** {@return the L2 inner product of a function with each of several others} */
    public double[] inner(List<double[]> others, double[] values) {
        double[] weighted = Vectors.times(weights, values);
        return others.stream()
                .mapToDouble(other -> Vectors.dot(other, weighted))
                .toArray();
    }

    public double mean(double[] values) {
        return Vectors.dot(weights, values) / Arrays.stream(weights).sum();
    }

    /**
     * {@return the L2 norm of point values minus their mean} A constant background thus does not count towards a
     * solution's size.
     */
    public double size(double[] values) {
        return norm(Vectors.plus(values, -mean(values)));
    }

    /**
     * {@return the leaves that contain one of the given points of the domain, although their quadrature rule is empty}
     */
    public List<Cell> missed(double[][] places) {
        double[] shares = new double[CellTree.MOST_DIMENSIONS];
        return Arrays.stream(places)
                .mapToInt(x -> tree().locate(x, shares))
                .filter(leaf -> !basis.splines().isOccupied(leaf))
                .mapToObj(tree().leaves()::get)
                .toList();
    }

    /**
     * {@return the L2 norm of an error over a cell} The error is weighted by the boundary factor, so it counts less
     * next to the boundary.
     */
    double damped(Patch patch, IntToDoubleFunction error) {
        double sum = 0;
        for (int p = patch.first; p < patch.end(); p++) {
            double value = error.applyAsDouble(p) * factors[p] / patch.greatestFactor;
            sum += weights[p] * value * value;
        }
        return Math.sqrt(sum);
    }
}
