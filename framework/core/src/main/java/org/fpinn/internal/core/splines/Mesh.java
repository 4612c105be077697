package org.fpinn.internal.core.splines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.cpu.Workers;

/** A grid with its basis, its Gauss points, and the matrix M of the trial functions' values at those points. */
public final class Mesh {
    private final SplineBasis basis;
    private final BoundaryFactor boundary;
    private final BitSet occupied = new BitSet();
    private final List<Patch> patches = new ArrayList<>();
    private final double[][] points;
    private final double[] weights;
    private final double[] factors;

    /**
     * The part of a leaf that is in the domain.
     *
     * @param first the number of its first point
     * @param functions those that are not zero on it
     * @param values for each point, the value of each of those
     */
    record Patch(Cell cell, CellRule rule, int first, int[] functions, double[][] values) {
        int end() {
            return first + values.length;
        }
    }

    /** Makes the mesh for the trial functions that are a boundary factor times a spline. */
    public Mesh(CellTree tree, BoundaryFactor boundary, Workers workers) {
        this.boundary = boundary;
        List<Cell> leaves = tree.leaves();
        CellRule[] rules = new CellRule[leaves.size()];
        workers.forEach(rules.length, (leaf, _) -> rules[leaf] = CellRule.of(tree, leaves.get(leaf)));
        IntStream.range(0, rules.length)
                .filter(leaf -> rules[leaf].weights().length > 0)
                .forEach(occupied::set);
        basis = new SplineBasis(tree, occupied);
        points = Arrays.stream(rules)
                .flatMap(rule -> Arrays.stream(rule.points()))
                .toArray(double[][]::new);
        weights = Arrays.stream(rules)
                .flatMapToDouble(rule -> Arrays.stream(rule.weights()))
                .toArray();
        factors = new double[points.length];
        SplineNode node = new SplineNode(basis, boundary);
        double[] local = new double[basis.localCount()];
        occupied.stream().forEach(leaf -> patches.add(patch(leaf, rules[leaf], node, local)));
    }

    private Patch patch(int leaf, CellRule rule, SplineNode node, double[] local) {
        int first = patches.isEmpty() ? 0 : patches.getLast().end();
        int[] locals = basis.locals(leaf);
        int[] functions = Arrays.stream(locals)
                .flatMap(index -> Arrays.stream(basis.shares(index).functions()))
                .sorted()
                .distinct()
                .toArray();
        double[][] values = new double[rule.weights().length][functions.length];
        for (int p = 0; p < values.length; p++) {
            factors[first + p] = node.at(points[first + p]).factor();
            node.addValues(1, local);
            for (int index : locals) {
                SplineBasis.Shares shares = basis.shares(index);
                for (int k = 0; k < shares.functions().length; k++) {
                    values[p][Arrays.binarySearch(functions, shares.functions()[k])] +=
                            local[index] * shares.values()[k];
                }
                local[index] = 0;
            }
        }
        return new Patch(basis.tree().leaves().get(leaf), rule, first, functions, values);
    }

    public SplineBasis basis() {
        return basis;
    }

    public int size() {
        return basis.size();
    }

    public double[][] points() {
        return points;
    }

    /** {@return the leaves that hold a part of the domain, in the order of every list of numbers by cell} */
    public List<Cell> cells() {
        return patches.stream().map(Patch::cell).toList();
    }

    BoundaryFactor boundary() {
        return boundary;
    }

    BitSet occupied() {
        return occupied;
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

    /** {@return {@code M c}, the values of a sum of the trial functions} */
    public double[] values(double[] coefficients) {
        double[] values = new double[points.length];
        for (Patch patch : patches) {
            for (int p = 0; p < patch.values.length; p++) {
                double[] row = patch.values[p];
                double sum = 0;
                for (int k = 0; k < row.length; k++) {
                    sum += row[k] * coefficients[patch.functions[k]];
                }
                values[patch.first + p] = sum;
            }
        }
        return values;
    }

    /** {@return {@code M^T W v}, the integral of some values times each trial function} */
    public double[] moments(double[] values) {
        double[] moments = new double[size()];
        for (Patch patch : patches) {
            for (int p = 0; p < patch.values.length; p++) {
                double[] row = patch.values[p];
                double weighted = weights[patch.first + p] * values[patch.first + p];
                for (int k = 0; k < row.length; k++) {
                    moments[patch.functions[k]] += weighted * row[k];
                }
            }
        }
        return moments;
    }

    /** {@return the L2 norm of some values} They are scaled first, so that data of 1e200 do not overflow. */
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

    /** {@return the size of the background plus some values} That is the lesser of its norms as it is and less its mean. */
    public double size(double[] values, double background) {
        double mean = Vectors.dot(weights, values) / Arrays.stream(weights).sum();
        return Math.min(norm(Vectors.plus(values, background)), norm(Vectors.plus(values, -mean)));
    }

    /** {@return the leaves that hold some places of the domain, and yet were found to be outside it} */
    public List<Cell> missed(double[][] places) {
        double[] shares = new double[2];
        return Arrays.stream(places)
                .mapToInt(x -> basis.tree().locate(x, shares))
                .filter(leaf -> !occupied.get(leaf))
                .mapToObj(basis.tree().leaves()::get)
                .toList();
    }
}
