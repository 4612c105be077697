package org.fpinn.internal.core.splines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Truncated hierarchical B-splines of degree 5 on a tree of cells, after Giannelli, Juttler and Speleers.
 *
 * <p>On a leaf, every function of the basis is a sum of the leaf's own 6 or 36 B-splines, which are here called local. A
 * stencil is gathered on the local ones, at a cost that does not grow with the tree's depth, and is then passed on to the
 * basis.
 */
public final class SplineBasis {
    static final int SUPPORT = 6;

    /** A B-spline is this sum of the seven of half its width. */
    private static final double[] TWO_SCALE = {1 / 32.0, 6 / 32.0, 15 / 32.0, 20 / 32.0, 15 / 32.0, 6 / 32.0, 1 / 32.0};

    private final CellTree tree;
    private final int across;
    private final int size;

    /** For each leaf, the numbers of its local splines; none if it lies outside the domain. */
    private final int[][] locals;

    /** For each local spline, its share in each function of the basis. */
    private final Shares[] shares;

    /** The same in one stretch, with where each local spline's part starts, for the hot loop. */
    private final Shares allShares;

    private final int[] starts;

    record Shares(int[] functions, double[] values) {}

    /**
     * Makes the basis.
     *
     * @param occupied the numbers of the leaves that hold a part of the domain
     */
    public SplineBasis(CellTree tree, BitSet occupied) {
        this.tree = tree;
        across = tree.dimension() == 1 ? 1 : SUPPORT;
        List<Cell> leaves = tree.leaves();
        var numbering = new Numbering(occupied.stream().mapToObj(leaves::get).collect(Collectors.toSet()));
        Map<Cell, Integer> numbers = new HashMap<>();
        List<Shares> found = new ArrayList<>();
        locals = new int[leaves.size()][];
        for (int leaf = 0; leaf < locals.length; leaf++) {
            locals[leaf] = new int[occupied.get(leaf) ? SUPPORT * across : 0];
            for (int k = 0; k < locals[leaf].length; k++) {
                locals[leaf][k] = numbers.computeIfAbsent(leaves.get(leaf).shifted(k / across, k % across), spline -> {
                    found.add(numbering.sharesOf(spline));
                    return found.size() - 1;
                });
            }
        }
        shares = found.toArray(Shares[]::new);
        size = numbering.count;
        allShares = new Shares(
                found.stream().flatMapToInt(own -> Arrays.stream(own.functions)).toArray(),
                found.stream().flatMapToDouble(own -> Arrays.stream(own.values)).toArray());
        starts = new int[shares.length + 1];
        for (int local = 0; local < shares.length; local++) {
            starts[local + 1] = starts[local] + shares[local].functions.length;
        }
    }

    /** Finds which B-splines are in the basis, and passes the coarser ones down to those that are not. */
    private final class Numbering {
        private final Set<Cell> occupied;
        private final Map<Cell, Shares> known = new HashMap<>();
        private int count;

        Numbering(Set<Cell> occupied) {
            this.occupied = occupied;
        }

        Shares sharesOf(Cell spline) {
            Shares found = known.get(spline);
            if (found == null) {
                found = liesInItsLevel(spline) ? new Shares(new int[] {count++}, new double[] {1}) : inherited(spline);
                known.put(spline, found);
            }
            return found;
        }

        private boolean liesInItsLevel(Cell spline) {
            for (int k = 0; k < SUPPORT * across; k++) {
                Cell leaf = tree.leafOver(spline.shifted(-(k / across), -(k % across)));
                if (leaf != null && leaf.level() < spline.level() && occupied.contains(leaf)) {
                    return false;
                }
            }
            return true;
        }

        private Shares inherited(Cell spline) {
            Map<Integer, Double> sum = new TreeMap<>();
            for (int p = (int) (~spline.i() & 1); p < TWO_SCALE.length; p += 2) {
                for (int q = across == 1 ? 0 : (int) (~spline.j() & 1);
                        q < (across == 1 ? 1 : TWO_SCALE.length);
                        q += 2) {
                    Shares parent = sharesOf(spline.shifted(SUPPORT - 1 - p, across == 1 ? 0 : SUPPORT - 1 - q)
                            .parent());
                    double share = TWO_SCALE[p] * (across == 1 ? 1 : TWO_SCALE[q]);
                    for (int k = 0; k < parent.functions.length; k++) {
                        sum.merge(parent.functions[k], share * parent.values[k], Double::sum);
                    }
                }
            }
            return new Shares(
                    sum.keySet().stream().mapToInt(k -> k).toArray(),
                    sum.values().stream().mapToDouble(v -> v).toArray());
        }
    }

    public CellTree tree() {
        return tree;
    }

    /** {@return the number of functions} */
    public int size() {
        return size;
    }

    int localCount() {
        return shares.length;
    }

    int[] locals(int leaf) {
        return locals[leaf];
    }

    Shares shares(int local) {
        return shares[local];
    }

    /** {@return a local spline's coefficient in a sum of the basis} */
    double localCoefficient(int local, double[] coefficients) {
        Shares own = shares[local];
        double sum = 0;
        for (int k = 0; k < own.functions.length; k++) {
            sum += own.values[k] * coefficients[own.functions[k]];
        }
        return sum;
    }

    /** {@return a functional of the basis, from the same of the local splines} That is left as zeros. */
    double[] passOn(double[] local) {
        double[] row = new double[size];
        int[] functions = allShares.functions;
        double[] values = allShares.values;
        for (int index = 0; index < local.length; index++) {
            double weight = local[index];
            if (weight != 0) {
                local[index] = 0;
                for (int k = starts[index]; k < starts[index + 1]; k++) {
                    row[functions[k]] += weight * values[k];
                }
            }
        }
        return row;
    }

    /** Writes the six B-splines at a share t of the way across their cell. */
    static void values(double t, double[] values) {
        double s = 1 - t;
        values[0] = s * s * s * s * s * (1 / 120.0);
        values[1] = (1 + s * (5 + s * (10 + s * (10 + s * (5 - 5 * s))))) * (1 / 120.0);
        values[2] = (66 + t * t * (-60 + t * t * (30 - 10 * t))) * (1 / 120.0);
        values[3] = (66 + s * s * (-60 + s * s * (30 - 10 * s))) * (1 / 120.0);
        values[4] = (1 + t * (5 + t * (10 + t * (10 + t * (5 - 5 * t))))) * (1 / 120.0);
        values[5] = t * t * t * t * t * (1 / 120.0);
    }

    /** Writes their derivatives in t. */
    static void slopes(double t, double[] slopes) {
        double s = 1 - t;
        slopes[0] = -s * s * s * s / 24;
        slopes[1] = -(1 + s * (4 + s * (6 + s * (4 - 5 * s)))) / 24;
        slopes[2] = t * (-24 + t * t * (24 - 10 * t)) / 24;
        slopes[3] = -s * (-24 + s * s * (24 - 10 * s)) / 24;
        slopes[4] = (1 + t * (4 + t * (6 + t * (4 - 5 * t)))) / 24;
        slopes[5] = t * t * t * t / 24;
    }
}
