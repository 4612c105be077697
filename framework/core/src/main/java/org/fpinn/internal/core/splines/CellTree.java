package org.fpinn.internal.core.splines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.spi.Domain;
import org.jspecify.annotations.Nullable;

/** The box around a domain of one or two dimensions, cut into equal cells of which some are halved again and again. */
public final class CellTree {
    /** A first grid with this many cells along a side is solved at once, and its corners meet those of many outlines. */
    private static final int FIRST_CELLS = 8;

    /** A sliver gets long cells, and not thousands of square ones. */
    private static final int MOST_FIRST_CELLS = 64;

    /** A cell must be this large, as a share of its coordinates, for rounding to leave its nodes apart. */
    private static final double LEAST_SIZE = 1e-10;

    /** More than the levels that this allows. */
    private static final int BITS = 48;

    private final Domain domain;
    private final int dimension;
    private final double[] lower;
    private final double[] sides;
    private final double[] inverseSides;
    private final double[] leastSides;
    private final int[] counts = {1, 1};
    private final Set<Cell> split;
    private final List<Cell> leaves = new ArrayList<>();

    /** For each node, its first child, or the complement of its number among the leaves. The first nodes are the roots. */
    private final int[] nodes;

    /** Makes the first grid. */
    public CellTree(Domain domain) {
        this(domain, Set.of());
    }

    private CellTree(Domain domain, Set<Cell> split) {
        this.domain = domain;
        this.split = split;
        dimension = domain.dimension();
        lower = new double[dimension];
        sides = new double[dimension];
        domain.bounds(lower, sides);
        Arrays.setAll(sides, axis -> sides[axis] - lower[axis]);
        for (int axis = 0; axis < dimension; axis++) {
            // A power of two keeps the cells' edges on the halves and quarters of the box.
            double wanted = dimension == 1 ? 2 * FIRST_CELLS : FIRST_CELLS * Math.sqrt(sides[axis] / sides[1 - axis]);
            counts[axis] = Math.clamp(Long.highestOneBit((long) (wanted * Math.sqrt(2))), 2, MOST_FIRST_CELLS);
        }
        Arrays.setAll(sides, axis -> sides[axis] / counts[axis]);
        List<Cell> queue = new ArrayList<>();
        for (int root = 0; root < counts[0] * counts[1]; root++) {
            queue.add(new Cell(0, root / counts[1], root % counts[1]));
        }
        nodes = new int[queue.size() + (split.size() << dimension)];
        for (int node = 0; node < queue.size(); node++) {
            Cell cell = queue.get(node);
            if (split.contains(cell)) {
                nodes[node] = queue.size();
                IntStream.range(0, 1 << dimension).mapToObj(cell::child).forEach(queue::add);
            } else {
                nodes[node] = ~leaves.size();
                leaves.add(cell);
            }
        }
        if (queue.size() != nodes.length) {
            throw new IllegalArgumentException("the cells do not form a grid on this domain");
        }
        inverseSides = Arrays.stream(sides).map(side -> 1 / side).toArray();
        leastSides = leaves.stream()
                .mapToDouble(leaf -> Math.min(side(leaf.level(), 0), side(leaf.level(), dimension - 1)))
                .toArray();
    }

    /** {@return the grid that gave this tensor's numbers} */
    public static CellTree read(Domain domain, double[] numbers) {
        Set<Cell> split = new HashSet<>();
        for (int at = 0; at + 2 < numbers.length; at += 3) {
            split.add(new Cell((int) numbers[at], (long) numbers[at + 1], (long) numbers[at + 2]));
        }
        return new CellTree(domain, split);
    }

    /** {@return the level and the two indices of each cell that is split} */
    public Tensor tensor() {
        double[] numbers = split.stream()
                .sorted(Comparator.comparingInt(Cell::level)
                        .thenComparingLong(Cell::i)
                        .thenComparingLong(Cell::j))
                .flatMapToDouble(cell -> DoubleStream.of(cell.level(), (double) cell.i(), (double) cell.j()))
                .toArray();
        return new Tensor(new int[] {split.size(), 3}, numbers);
    }

    public Domain domain() {
        return domain;
    }

    int dimension() {
        return dimension;
    }

    /** {@return the cells that are not split} */
    public List<Cell> leaves() {
        return leaves;
    }

    double side(int level, int axis) {
        return Math.scalb(sides[axis], -level);
    }

    /** {@return a coordinate at some share of the way across a cell} */
    double coordinate(Cell cell, int axis, double share) {
        return lower[axis] + (cell.index(axis) + share) * side(cell.level(), axis);
    }

    /** {@return whether a cell is large enough to be split} */
    public boolean canSplit(Cell cell) {
        return side(cell.level(), 0) > LEAST_SIZE * (domain.radius() + Vectors.norm(domain.center()));
    }

    /** {@return the number of the leaf that holds a place} It writes how far across the leaf that lies, along two axes. */
    int locate(double[] x, double[] shares) {
        double first = inFirstCells(x, 0);
        double second = dimension == 1 ? 0 : inFirstCells(x, 1);
        // Each bit of a coordinate picks a child.
        long i = (long) (first * (1L << BITS));
        long j = (long) (second * (1L << BITS));
        int bit = BITS;
        int node = nodes[(int) (i >> bit) * counts[1] + (int) (j >> bit)];
        while (node >= 0) {
            bit--;
            node = nodes[node + (int) ((i >> bit & 1) + 2 * (j >> bit & 1))];
        }
        double scale = (double) (1L << (BITS - bit));
        shares[0] = first * scale - (double) (i >> bit);
        shares[1] = second * scale - (double) (j >> bit);
        return ~node;
    }

    private double inFirstCells(double[] x, int axis) {
        double cells = (x[axis] - lower[axis]) * inverseSides[axis];
        return cells < 0 ? 0 : cells < counts[axis] ? cells : Math.nextDown((double) counts[axis]);
    }

    /** {@return the least side of a leaf} */
    double leastSide(int leaf) {
        return leastSides[leaf];
    }

    /** {@return the leaf that a cell is part of, or null if the cell is split or lies outside the box} */
    @Nullable
    Cell leafOver(Cell cell) {
        if (!isInBox(cell) || split.contains(cell)) {
            return null;
        }
        Cell leaf = cell;
        while (leaf.level() > 0 && !split.contains(leaf.parent())) {
            leaf = leaf.parent();
        }
        return leaf;
    }

    private boolean isInBox(Cell cell) {
        return cell.i() >= 0
                && cell.j() >= 0
                && cell.i() >> cell.level() < counts[0]
                && cell.j() >> cell.level() < counts[1];
    }

    /**
     * {@return the grid with some leaves split} So are their neighbours, since a finer spline needs three whole cells along
     * each axis, and enough coarser cells that no cell touches one of four times its size.
     */
    public CellTree refined(Collection<Cell> marked) {
        Set<Cell> more = new HashSet<>(split);
        for (Cell cell : marked) {
            if (canSplit(cell)) {
                splitAround(cell, dimension == 1 ? 2 : 1, more);
            }
        }
        return new CellTree(domain, more);
    }

    private void splitAround(Cell middle, int reach, Set<Cell> more) {
        for (int i = -reach; i <= reach; i++) {
            for (int j = -reach * (dimension - 1); j <= reach * (dimension - 1); j++) {
                split(middle.shifted(i, j), more);
            }
        }
    }

    private void split(Cell cell, Set<Cell> more) {
        if (isInBox(cell) && more.add(cell) && cell.level() > 0) {
            for (int i = -1; i <= 1; i++) {
                for (int j = 1 - dimension; j < dimension; j++) {
                    split(cell.shifted(i, j).parent(), more);
                }
            }
        }
    }
}
