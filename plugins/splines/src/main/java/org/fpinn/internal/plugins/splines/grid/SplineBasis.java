package org.fpinn.internal.plugins.splines.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Tensor;

/**
 * Truncated hierarchical B-splines of degree 5 on a tree of cells, after Giannelli, Juttler and Speleers.
 *
 * <p>On a leaf, every basis function is a linear combination of the leaf's own 6, 36 or 216 B-splines, here called
 * local splines. A stencil is accumulated on the local splines, at a cost that does not grow with the tree's depth.
 * Each local spline either is a basis function or inherits its coefficient from splines of the next coarser level, so
 * the stencil is then passed up the levels to the basis functions.
 */
public final class SplineBasis {
    public static final int SUPPORT = 6;

    /** The two-scale relation: a B-spline is the sum of seven B-splines of half its width, with these weights. */
    private static final double[] TWO_SCALE = {1 / 32.0, 6 / 32.0, 15 / 32.0, 20 / 32.0, 15 / 32.0, 6 / 32.0, 1 / 32.0};

    private final CellTree tree;
    private final BitSet occupied;

    /** The local splines and their ancestors, coarsest first. */
    private final Cell[] splines;

    private final Map<Cell, Integer> numbers = new HashMap<>();

    /**
     * For each leaf, the first index of each run of six local splines along the first axis. An unoccupied leaf has no
     * runs.
     */
    private final int[][] runs;

    /** For each basis function, the index of its local spline. */
    private final int[] functions;

    /**
     * For each local spline, the coarser splines from which it inherits its coefficient, with weights in
     * {@link #shares}. A basis function has no parents.
     */
    private final int[][] parents;

    private final double[][] shares;

    private record Parent(Cell spline, double share) {}

    /**
     * Makes the basis.
     *
     * @param occupied the numbers of the leaves on which the basis is needed
     */
    public SplineBasis(CellTree tree, BitSet occupied) {
        this.tree = tree;
        this.occupied = occupied;
        List<Cell> leaves = tree.leaves();
        Set<Cell> used = occupied.stream().mapToObj(leaves::get).collect(Collectors.toSet());
        Map<Cell, List<Parent>> found = new HashMap<>();
        Map<Cell, Boolean> coarser = new HashMap<>();
        Predicate<Cell> isInCoarserLeaf = place -> coarser.computeIfAbsent(place, cell -> {
            Cell leaf = tree.leafOver(cell);
            return leaf != null && leaf.level() < cell.level() && used.contains(leaf);
        });
        for (Cell leaf : used) {
            for (Cell spline : leaf.block(tree.dimension(), 0, SUPPORT - 1)) {
                find(spline, isInCoarserLeaf, found);
            }
        }
        splines = found.keySet().stream().sorted().toArray(Cell[]::new);
        IntStream.range(0, splines.length).forEach(local -> numbers.put(splines[local], local));
        parents = new int[splines.length][];
        shares = new double[splines.length][];
        for (int local = 0; local < splines.length; local++) {
            List<Parent> own = found.getOrDefault(splines[local], List.of());
            parents[local] =
                    own.stream().mapToInt(parent -> number(parent.spline)).toArray();
            shares[local] = own.stream().mapToDouble(Parent::share).toArray();
        }
        functions = IntStream.range(0, splines.length)
                .filter(local -> parents[local].length == 0)
                .toArray();
        runs = new int[leaves.size()][0];
        occupied.stream().forEach(leaf -> {
            Cell[] own = leaves.get(leaf).block(tree.dimension(), 0, SUPPORT - 1);
            runs[leaf] = IntStream.range(0, own.length / SUPPORT)
                    .map(run -> number(own[run * SUPPORT]))
                    .toArray();
        });
    }

    private int number(Cell spline) {
        return Objects.requireNonNull(numbers.get(spline));
    }

    /**
     * Records a spline and its ancestors. A spline is a basis function unless its support reaches into a coarser leaf.
     */
    private void find(Cell spline, Predicate<Cell> isInCoarserLeaf, Map<Cell, List<Parent>> found) {
        if (!found.containsKey(spline)) {
            boolean inherits = spline.level() > 0
                    && Arrays.stream(spline.block(tree.dimension(), 1 - SUPPORT, 0))
                            .anyMatch(isInCoarserLeaf);
            List<Parent> own = inherits ? parentsOf(spline) : List.of();
            found.put(spline, own);
            own.forEach(parent -> find(parent.spline, isInCoarserLeaf, found));
        }
    }

    private List<Parent> parentsOf(Cell spline) {
        List<Parent> found = new ArrayList<>();
        for (Cell parent : spline.parent().block(tree.dimension(), 0, SUPPORT / 2)) {
            double share = 1;
            for (int axis = 0; axis < tree.dimension(); axis++) {
                int place = (int) (spline.index(axis) - 2 * parent.index(axis)) + SUPPORT - 1;
                share *= place < 0 ? 0 : TWO_SCALE[place];
            }
            if (share > 0) {
                found.add(new Parent(parent, share));
            }
        }
        return found;
    }

    /** {@return the basis whose tensors have names that start with a prefix} */
    public static SplineBasis read(Domain domain, Map<String, Tensor> tensors, String prefix) {
        CellTree tree = CellTree.read(domain, Tensor.read(tensors, prefix + "cells", -1));
        double[] flags = Tensor.read(tensors, prefix + "occupied", tree.leaves().size());
        BitSet occupied = new BitSet();
        IntStream.range(0, flags.length).filter(leaf -> flags[leaf] != 0).forEach(occupied::set);
        return new SplineBasis(tree, occupied);
    }

    public Map<String, Tensor> tensors(String prefix) {
        double[] flags = IntStream.range(0, runs.length)
                .mapToDouble(leaf -> occupied.get(leaf) ? 1 : 0)
                .toArray();
        return Map.of(prefix + "cells", tree.tensor(), prefix + "occupied", Tensor.vector(flags));
    }

    public CellTree tree() {
        return tree;
    }

    /** {@return the number of basis functions} */
    public int size() {
        return functions.length;
    }

    public int localCount() {
        return splines.length;
    }

    public boolean isOccupied(int leaf) {
        return occupied.get(leaf);
    }

    int[] runs(int leaf) {
        return runs[leaf];
    }

    /** {@return the numbers of a leaf's local splines, with the first axis running fastest} */
    public int[] locals(int leaf) {
        return Arrays.stream(runs[leaf])
                .flatMap(first -> IntStream.range(first, first + SUPPORT))
                .toArray();
    }

    /** {@return the coefficients of the local splines, given those of the basis functions} */
    public double[] toLocal(double[] coefficients) {
        double[] local = new double[splines.length];
        for (int function = 0; function < functions.length; function++) {
            local[functions[function]] = coefficients[function];
        }
        for (int index = 0; index < local.length; index++) {
            for (int k = 0; k < parents[index].length; k++) {
                local[index] += shares[index][k] * local[parents[index][k]];
            }
        }
        return local;
    }

    /** {@return a spline's local coefficients in this basis, given its local coefficients in a coarser basis} */
    public double[] refinedFrom(SplineBasis coarse, double[] coarseLocal) {
        Map<Cell, Double> known = new HashMap<>();
        return Arrays.stream(splines)
                .mapToDouble(spline -> inherited(spline, coarse, coarseLocal, known))
                .toArray();
    }

    private double inherited(Cell spline, SplineBasis coarse, double[] coarseLocal, Map<Cell, Double> known) {
        Integer number = coarse.numbers.get(spline);
        if (number != null || spline.level() == 0) {
            return number == null ? 0 : coarseLocal[number];
        }
        Double sum = known.get(spline);
        if (sum == null) {
            sum = parentsOf(spline).stream()
                    .mapToDouble(parent -> parent.share * inherited(parent.spline, coarse, coarseLocal, known))
                    .sum();
            known.put(spline, sum);
        }
        return sum;
    }

    /**
     * {@return a linear functional's values on the basis functions, given its values on the local splines} The argument
     * is overwritten with zeros.
     */
    public double[] passOn(double[] local) {
        for (int index = splines.length - 1; index >= 0; index--) {
            double weight = local[index];
            if (weight != 0) {
                int[] own = parents[index];
                double[] ownShares = shares[index];
                for (int k = 0; k < own.length; k++) {
                    local[own[k]] += weight * ownShares[k];
                }
            }
        }
        double[] row = new double[functions.length];
        for (int function = 0; function < row.length; function++) {
            row[function] = local[functions[function]];
        }
        Arrays.fill(local, 0);
        return row;
    }

    /**
     * Linear functionals that involve only one leaf.
     *
     * @param functions the basis functions that are nonzero on the leaf, in increasing order
     * @param values for each functional, its value on each of these basis functions
     */
    public record Restriction(int[] functions, double[][] values) {}

    /** {@return linear functionals on the basis functions, given their values on each of a leaf's {@link #locals}} */
    public Restriction restrict(int leaf, double[][] onLocals) {
        int[] locals = locals(leaf);
        TreeMap<Integer, double[]> open = new TreeMap<>();
        for (int k = 0; k < locals.length; k++) {
            double[] column = new double[onLocals.length];
            for (int row = 0; row < column.length; row++) {
                column[row] = onLocals[row][k];
            }
            open.put(locals[k], column);
        }
        TreeMap<Integer, double[]> closed = new TreeMap<>();
        while (!open.isEmpty()) {
            Map.Entry<Integer, double[]> finest = open.pollLastEntry();
            int local = finest.getKey();
            if (parents[local].length == 0) {
                closed.put(Arrays.binarySearch(functions, local), finest.getValue());
            }
            for (int k = 0; k < parents[local].length; k++) {
                Vectors.addScaled(
                        shares[local][k],
                        finest.getValue(),
                        open.computeIfAbsent(parents[local][k], _ -> new double[onLocals.length]));
            }
        }
        double[][] columns = closed.values().toArray(double[][]::new);
        double[][] values = new double[onLocals.length][columns.length];
        for (int row = 0; row < values.length; row++) {
            for (int k = 0; k < columns.length; k++) {
                values[row][k] = columns[k][row];
            }
        }
        return new Restriction(closed.keySet().stream().mapToInt(k -> k).toArray(), values);
    }
}
