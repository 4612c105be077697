package org.fpinn.internal.plugins.splines.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * A box around a domain of up to three dimensions, divided into equal root cells, some of which are bisected
 * recursively.
 */
public final class CellTree {
    public static final int MOST_DIMENSIONS = 3;

    /**
     * The number of cells per side of the initial grid, by dimension. Such a grid is quick to solve, and the corners of
     * its cells coincide with those of many domains.
     */
    private static final int[] FIRST_CELLS = {16, 8, 4};

    /**
     * The most initial cells along one axis. A thin domain thus gets elongated cells instead of thousands of square
     * ones.
     */
    private static final int MOST_FIRST_CELLS = 64;

    /**
     * The smallest cell size relative to its coordinates. In a smaller cell, rounding would merge the quadrature nodes.
     */
    private static final double LEAST_SIZE = 1e-10;

    /**
     * The fractional bits of a fixed-point coordinate. They exceed the number of levels that {@link #LEAST_SIZE}
     * allows.
     */
    private static final int BITS = 48;

    private static final int ROW = 1 + MOST_DIMENSIONS;

    private final Domain domain;
    private final int dimension;
    private final double margin;
    private final double[] lower;
    private final double[] sides;
    private final double[] inverseSides;
    private final double[] leastSides;
    private final int[] counts;
    private final Set<Cell> split;
    private final List<Cell> leaves = new ArrayList<>();

    /**
     * For each tree node, the index of its first child or, for a leaf, the bitwise complement of its leaf number. The
     * roots come first.
     */
    private final int[] nodes;

    /** Makes the initial grid on the domain's bounding box. */
    public CellTree(Domain domain) {
        this(domain, 0);
    }

    /** Makes the initial grid on the domain's bounding box, widened by a margin that is a fraction of each side. */
    public CellTree(Domain domain, double margin) {
        this(domain, margin, firstCounts(domain), Set.of());
    }

    private CellTree(Domain domain, double margin, int[] counts, Set<Cell> split) {
        this.domain = domain;
        this.margin = margin;
        this.counts = counts;
        this.split = split;
        dimension = domain.dimension();
        lower = new double[dimension];
        sides = new double[dimension];
        domain.bounds(lower, sides);
        for (int axis = 0; axis < dimension; axis++) {
            double side = sides[axis] - lower[axis];
            lower[axis] -= margin * side;
            sides[axis] = side * (1 + 2 * margin) / counts[axis];
        }
        List<Cell> queue = new ArrayList<>();
        for (int root = 0; root < counts[0] * counts[1] * counts[2]; root++) {
            queue.add(new Cell(0, root % counts[0], root / counts[0] % counts[1], root / counts[0] / counts[1]));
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
        double least = Arrays.stream(sides).min().orElseThrow();
        leastSides = leaves.stream()
                .mapToDouble(leaf -> Math.scalb(least, -leaf.level()))
                .toArray();
    }

    private static int[] firstCounts(Domain domain) {
        int dimension = domain.dimension();
        double[] lower = new double[dimension];
        double[] upper = new double[dimension];
        domain.bounds(lower, upper);
        double[] sides = Vectors.minus(upper, lower);
        double mean = Math.exp(Arrays.stream(sides).map(Math::log).sum() / dimension);
        int[] counts = {1, 1, 1};
        for (int axis = 0; axis < dimension; axis++) {
            // A power of two keeps the cells' edges on the halves and quarters of the box.
            long wanted = (long) (FIRST_CELLS[dimension - 1] * sides[axis] / mean * Math.sqrt(2));
            counts[axis] = Math.clamp(Long.highestOneBit(wanted), 2, MOST_FIRST_CELLS);
        }
        return counts;
    }

    /** {@return the grid stored by {@link #tensor}} The grid is stretched to the bounding box of the given domain. */
    public static CellTree read(Domain domain, double[] numbers) {
        if (numbers.length < ROW || !(numbers[0] >= 0 && numbers[0] < 1) || domain.dimension() > MOST_DIMENSIONS) {
            throw new IllegalArgumentException("the cells do not form a grid on this domain");
        }
        int[] counts = new int[MOST_DIMENSIONS];
        Arrays.setAll(
                counts,
                axis -> axis < domain.dimension() ? Math.clamp((long) numbers[1 + axis], 1, MOST_FIRST_CELLS) : 1);
        Set<Cell> split = new HashSet<>();
        for (int at = ROW; at + ROW <= numbers.length; at += ROW) {
            split.add(new Cell(
                    (int) numbers[at], (long) numbers[at + 1], (long) numbers[at + 2], (long) numbers[at + 3]));
        }
        return new CellTree(domain, numbers[0], counts, split);
    }

    /** {@return the margin and the numbers of root cells, followed by the level and indices of each split cell} */
    public Tensor tensor() {
        DoubleStream cells = split.stream()
                .sorted()
                .flatMapToDouble(cell -> LongStream.of(cell.level(), cell.i(), cell.j(), cell.k())
                        .asDoubleStream());
        return new Tensor(
                new int[] {1 + split.size(), ROW},
                DoubleStream.concat(DoubleStream.of(margin, counts[0], counts[1], counts[2]), cells)
                        .toArray());
    }

    public Domain domain() {
        return domain;
    }

    public int dimension() {
        return dimension;
    }

    /** {@return the cells that are not split} */
    public List<Cell> leaves() {
        return leaves;
    }

    public double side(int level, int axis) {
        return Math.scalb(sides[axis], -level);
    }

    /** {@return the coordinate along an axis of a point with a local coordinate, from 0 to 1, in a cell} */
    public double coordinate(Cell cell, int axis, double share) {
        return lower[axis] + (cell.index(axis) + share) * side(cell.level(), axis);
    }

    /** {@return the point with given local coordinates, from 0 to 1, in a cell} */
    public double[] place(Cell cell, double[] shares) {
        double[] x = new double[dimension];
        Arrays.setAll(x, axis -> coordinate(cell, axis, shares[axis]));
        return x;
    }

    /** {@return whether a cell is large enough to be split} */
    public boolean canSplit(Cell cell) {
        return side(cell.level(), 0) > LEAST_SIZE * (domain.radius() + Vectors.norm(domain.center()));
    }

    /**
     * {@return the number of the leaf that contains a point} The point's three local coordinates in the leaf are
     * written to {@code shares}.
     */
    public int locate(double[] x, double[] shares) {
        double first = inFirstCells(x, 0);
        double second = dimension > 1 ? inFirstCells(x, 1) : 0;
        double third = dimension > 2 ? inFirstCells(x, 2) : 0;
        // Each bit of a coordinate picks a child.
        long i = (long) (first * (1L << BITS));
        long j = (long) (second * (1L << BITS));
        long k = (long) (third * (1L << BITS));
        int bit = BITS;
        int node = nodes[(int) ((i >> bit) + counts[0] * ((j >> bit) + counts[1] * (k >> bit)))];
        while (node >= 0) {
            bit--;
            node = nodes[node + (int) ((i >> bit & 1) + 2 * (j >> bit & 1) + 4 * (k >> bit & 1))];
        }
        double scale = (double) (1L << (BITS - bit));
        shares[0] = first * scale - (double) (i >> bit);
        shares[1] = second * scale - (double) (j >> bit);
        shares[2] = third * scale - (double) (k >> bit);
        return ~node;
    }

    private double inFirstCells(double[] x, int axis) {
        double cells = (x[axis] - lower[axis]) * inverseSides[axis];
        return cells < 0 ? 0 : cells < counts[axis] ? cells : Math.nextDown((double) counts[axis]);
    }

    /** {@return whether a point lies in the box} */
    public boolean holds(double[] x) {
        return IntStream.range(0, dimension)
                .allMatch(axis -> x[axis] >= lower[axis] && x[axis] <= lower[axis] + counts[axis] * sides[axis]);
    }

    /** {@return the shortest side of a leaf} */
    public double leastSide(int leaf) {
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
        for (int axis = 0; axis < dimension; axis++) {
            if (cell.index(axis) < 0 || cell.index(axis) >> cell.level() >= counts[axis]) {
                return false;
            }
        }
        return true;
    }

    /**
     * {@return the grid with the marked leaves split} Their neighbours are split too, since a finer spline needs three
     * whole cells along each axis. Coarser cells are split as needed, so that no cell touches one of four times its
     * size.
     */
    public CellTree refined(Collection<Cell> marked) {
        Set<Cell> more = new HashSet<>(split);
        int reach = dimension == 1 ? 2 : 1;
        for (Cell cell : marked) {
            if (canSplit(cell)) {
                Arrays.stream(cell.block(dimension, -reach, reach)).forEach(near -> split(near, more));
            }
        }
        return new CellTree(domain, margin, counts, more);
    }

    /** {@return the grid without the last split of each branch} */
    public CellTree coarsened() {
        Set<Cell> fewer = new HashSet<>();
        split.stream().filter(cell -> cell.level() > 0).forEach(cell -> split(cell.parent(), fewer));
        return new CellTree(domain, margin, counts, fewer);
    }

    private void split(Cell cell, Set<Cell> more) {
        if (isInBox(cell) && more.add(cell) && cell.level() > 0) {
            for (Cell near : cell.block(dimension, -1, 1)) {
                split(near.parent(), more);
            }
        }
    }
}
